import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const acos: OperationWithQuotients = {
  name: "acos",
  arity: 1,
  enclose: elementary.acos,
  approximate: (a) => nearly(elementary.acos, a),
  invert: reverse.acosReverse,
  quotients: /* @__PURE__ */ quotients("acosSlope", 2, slopes.acosSlope),
};

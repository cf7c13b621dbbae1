import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const tan: OperationWithQuotients = {
  name: "tan",
  arity: 1,
  enclose: elementary.tan,
  approximate: (a) => nearly(elementary.tan, a),
  invert: reverse.tanReverse,
  quotients: /* @__PURE__ */ quotients("tanSlope", 2, slopes.tanSlope),
};

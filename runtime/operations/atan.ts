import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const atan: OperationWithQuotients = {
  name: "atan",
  arity: 1,
  enclose: elementary.atan,
  approximate: (a) => nearly(elementary.atan, a),
  invert: reverse.atanReverse,
  quotients: /* @__PURE__ */ quotients("atanSlope", 2, slopes.atanSlope),
  total: true,
};

import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const cosh: OperationWithQuotients = {
  name: "cosh",
  arity: 1,
  enclose: elementary.cosh,
  approximate: (a) => nearly(elementary.cosh, a),
  invert: reverse.coshReverse,
  quotients: /* @__PURE__ */ quotients("coshSlope", 2, slopes.coshSlope),
  total: true,
  asymptote: "even exponential",
};

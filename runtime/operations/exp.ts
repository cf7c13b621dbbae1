import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const exp: OperationWithQuotients = {
  name: "exp",
  arity: 1,
  enclose: elementary.exp,
  approximate: (a) => nearly(elementary.exp, a),
  invert: reverse.expReverse,
  quotients: /* @__PURE__ */ quotients("expSlope", 2, slopes.expSlope),
  total: true,
  asymptote: "exponential",
};

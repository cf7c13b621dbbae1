import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const cos: OperationWithQuotients = {
  name: "cos",
  arity: 1,
  enclose: elementary.cos,
  approximate: (a) => nearly(elementary.cos, a),
  invert: reverse.cosReverse,
  quotients: /* @__PURE__ */ quotients("cosSlope", 2, slopes.cosSlope),
  total: true,
};

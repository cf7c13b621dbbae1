import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const asin: OperationWithQuotients = {
  name: "asin",
  arity: 1,
  enclose: elementary.asin,
  approximate: (a) => nearly(elementary.asin, a),
  invert: reverse.asinReverse,
  quotients: /* @__PURE__ */ quotients("asinSlope", 2, slopes.asinSlope),
};

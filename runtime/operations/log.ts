import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const log: OperationWithQuotients = {
  name: "log",
  arity: 1,
  enclose: elementary.log,
  approximate: (a) => nearly(elementary.log, a),
  invert: reverse.logReverse,
  quotients: /* @__PURE__ */ quotients("logSlope", 2, slopes.logSlope),
  asymptote: "logarithm",
};

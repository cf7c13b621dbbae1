import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const sin: OperationWithQuotients = {
  name: "sin",
  arity: 1,
  enclose: elementary.sin,
  approximate: (a) => nearly(elementary.sin, a),
  invert: reverse.sinReverse,
  quotients: /* @__PURE__ */ quotients("sinSlope", 2, slopes.sinSlope),
  total: true,
};

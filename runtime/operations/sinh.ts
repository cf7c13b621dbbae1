import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const sinh: OperationWithQuotients = {
  name: "sinh",
  arity: 1,
  enclose: elementary.sinh,
  approximate: (a) => nearly(elementary.sinh, a),
  invert: reverse.sinhReverse,
  quotients: /* @__PURE__ */ quotients("sinhSlope", 2, slopes.sinhSlope),
  total: true,
  asymptote: "odd exponential",
};

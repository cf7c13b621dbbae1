import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import type { OperationWithQuotients } from "./operation.js";

export const tanh: OperationWithQuotients = {
  name: "tanh",
  arity: 1,
  enclose: elementary.tanh,
  approximate: (a) => nearly(elementary.tanh, a),
  invert: reverse.tanhReverse,
  quotients: /* @__PURE__ */ quotients("tanhSlope", 2, slopes.tanhSlope),
  total: true,
};

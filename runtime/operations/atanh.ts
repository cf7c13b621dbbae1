import { smooth } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { CONCAVE_THEN_CONVEX } from "./shared/bends.js";
import { ATANH, tanhAt } from "./tanh.js";

export const atanh: UnaryOperation = /* @__PURE__ */ smooth({
  name: "atanh",
  ...ATANH,
  trend: "increasing",
  bend: CONCAVE_THEN_CONVEX,
  derivative: (algebra, u) =>
    algebra.divide(algebra.integer(1), algebra.subtract(algebra.integer(1), algebra.square(u))),
  inverse: { at: tanhAt },
});

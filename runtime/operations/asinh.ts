import { smooth } from "./define.js";
import { hypot } from "./hypot.js";
import type { UnaryOperation } from "./operation.js";
import { CONVEX_THEN_CONCAVE } from "./shared/bends.js";
import { asinhAt, sinhAt } from "./sinh.js";

export const asinh: UnaryOperation = /* @__PURE__ */ smooth({
  name: "asinh",
  at: asinhAt,
  trend: "increasing",
  bend: CONVEX_THEN_CONCAVE,
  derivative: (algebra, u) => algebra.divide(algebra.integer(1), algebra.apply(hypot, algebra.integer(1), u)),
  inverse: { at: sinhAt },
});

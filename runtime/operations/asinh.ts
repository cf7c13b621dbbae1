import { smooth } from "./define.js";
import { hypot } from "./hypot.js";
import type { UnaryOperation } from "./operation.js";
import { asinhAt, sinhAt } from "./sinh.js";

export const asinh: UnaryOperation = /* @__PURE__ */ smooth({
  name: "asinh",
  at: asinhAt,
  trend: "increasing",
  bend: "convex, then concave",
  derivative: (algebra, u) => algebra.divide(algebra.integer(1), algebra.apply(hypot, algebra.integer(1), u)),
  inverse: { at: sinhAt },
});

import { ACOSH } from "./cosh.js";
import { smooth } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { CONCAVE } from "./shared/bends.js";
import { coshAt } from "./shared/exponential.js";
import { inverseRoot } from "./sqrt.js";

export const acosh: UnaryOperation = /* @__PURE__ */ smooth({
  name: "acosh",
  ...ACOSH,
  trend: "increasing",
  bend: CONCAVE,
  derivative: (algebra, u) => inverseRoot(algebra, algebra.subtract(algebra.square(u), algebra.integer(1))),
  inverse: { at: coshAt, domain: { from: 0, to: Infinity, open: false } },
});

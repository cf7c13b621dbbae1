import { smooth } from "./define.js";
import { expm1At, LOG1P } from "./expm1.js";
import type { UnaryOperation } from "./operation.js";
import { CONCAVE } from "./shared/bends.js";

export const log1p: UnaryOperation = /* @__PURE__ */ smooth({
  name: "log1p",
  ...LOG1P,
  trend: "increasing",
  bend: CONCAVE,
  derivative: (algebra, u) => algebra.divide(algebra.integer(1), algebra.add(algebra.integer(1), u)),
  inverse: { at: expm1At },
});

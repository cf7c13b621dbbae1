import { smooth } from "./define.js";
import { expAt } from "./exp.js";
import type { Invert, UnaryOperation } from "./operation.js";
import { invertByShape } from "./shape-inverse.js";
import type { Algebra } from "./shared/algebra.js";
import { CONCAVE } from "./shared/bends.js";
import { logAt } from "./shared/logarithm.js";
import { type EncloseRange, POSITIVE, rangeOf } from "./shared/monotone.js";

/** Apart from the operation, so that a bundle can have it without the rest. */
export const encloseLogarithm: EncloseRange = /* @__PURE__ */ rangeOf(
  { at: logAt, domain: POSITIVE },
  "increasing",
);

export const log: UnaryOperation = /* @__PURE__ */ smooth({
  name: "log",
  spellings: ["log", "ln"],
  at: logAt,
  domain: POSITIVE,
  trend: "increasing",
  bend: CONCAVE,
  derivative: (algebra, u) => algebra.divide(algebra.integer(1), u),
  asymptote: "logarithm",
});

export const invertLogarithm: Invert = /* @__PURE__ */ invertByShape({
  at: logAt,
  domain: POSITIVE,
  trend: "increasing",
  inverse: { at: expAt },
});

/** The derivative of the logarithm to an integer base. */
export function logarithmRate<T>(algebra: Algebra<T>, u: T, base: number): T {
  return algebra.divide(algebra.divide(algebra.integer(1), algebra.apply(log, algebra.integer(base))), u);
}

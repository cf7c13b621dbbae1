import { meet } from "../arithmetic/slots.js";
import { smooth } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import type { Algebra } from "./shared/algebra.js";
import { angleAt, clipAngle } from "./shared/angle.js";
import { CONCAVE_THEN_CONVEX } from "./shared/bends.js";
import { type EncloseRange, rangeOf, UP_TO_ONE_IN_SIZE } from "./shared/monotone.js";
import { wave } from "./shared/waves.js";
import { operands, terms } from "./shared/workspace.js";
import { inverseRoot } from "./sqrt.js";

/** √((1 − x)(1 + x)) is within 2.5u. */
export function asinAt(w: Float64Array, at: number): void {
  const x = w[at];
  operands[0] = x;
  operands[1] = Math.sqrt((1 - x) * (1 + x));
  angleAt(3);
}

/** Apart from the operation, so that a bundle can invert sin without the rest. */
export const encloseArcsine: EncloseRange = /* @__PURE__ */ rangeOf(
  { at: asinAt, domain: UP_TO_ONE_IN_SIZE },
  "increasing",
);

export const asin: UnaryOperation = /* @__PURE__ */ smooth({
  name: "asin",
  spellings: ["asin", "arcsin"],
  at: asinAt,
  domain: UP_TO_ONE_IN_SIZE,
  trend: "increasing",
  bend: CONCAVE_THEN_CONVEX,
  derivative: arcsineRate,
  invert(w, y, x) {
    clipAngle(0, w, y, -1, 1);
    wave(terms, 0, 0, 0);
    return meet(w, x, terms, 0);
  },
});

export function arcsineRate<T>(algebra: Algebra<T>, u: T): T {
  return inverseRoot(algebra, algebra.subtract(algebra.integer(1), algebra.square(u)));
}

import { MAX } from "../arithmetic/constants.js";
import { add, div, sqr, sqrt, sub } from "../arithmetic/intervals.js";
import { copy, isEmpty, meet, setEmpty } from "../arithmetic/slots.js";
import { quotientsOperation } from "./define.js";
import type { Operation } from "./operation.js";
import { POWERS_OF_TWO } from "./shared/constants.js";
import { widen } from "./shared/image.js";
import { FIXED, QUOTIENT, SLOPE, SPARE, X, Z } from "./shared/layout.js";
import { nearly } from "./shared/nearly.js";
import { meetMagnitude, nonNegativePart } from "./shared/preimages.js";
import { beginHolding } from "./shared/quotients.js";
import { image, operands, terms, work } from "./shared/workspace.js";

/**
 * Encloses √(a² + b²) for the `operands` a, b ≥ 0. They are scaled by a power of two so that the greater square is above
 * 1e-300 and finite, and the lesser's underflow is no matter. The sum is within 2u, and so its root within u + u.
 * Scaling back may underflow.
 */
function hypotAt(): void {
  const most = Math.max(operands[0], operands[1]);
  const least = Math.min(operands[0], operands[1]);
  const shift = most > 1e150 ? -600 : most < 1e-150 ? 600 : 0;
  const a = most * POWERS_OF_TWO[1024 + shift];
  const b = least * POWERS_OF_TWO[1024 + shift];
  const sum = a * a + b * b;
  const root = Math.sqrt(sum);
  // Numbers of single precision have exact squares, and sum − a² is exact since a ≥ b (Dekker).
  const isShort = Math.fround(most) === most && Math.fround(least) === least && Math.fround(root) === root;
  const isExact = isShort && sum - a * a === b * b && root * root === sum;
  image[0] = image[1] = root * POWERS_OF_TWO[1024 - shift];
  if (!isExact) widen(4);
  if (most <= MAX) image[0] = Math.max(image[0], most);
  if (least === 0) image[1] = most;
}

/** It rises with |a| and with |b|. */
function enclose(w: Float64Array, out: number, a: number, b: number): boolean {
  if (isEmpty(w, a) || isEmpty(w, b)) return setEmpty(w, out);
  operands[0] = Math.max(w[a], -w[a + 1], 0);
  operands[1] = Math.max(w[b], -w[b + 1], 0);
  hypotAt();
  const lower = image[0];
  operands[0] = Math.max(0 - w[a], w[a + 1]);
  operands[1] = Math.max(0 - w[b], w[b + 1]);
  hypotAt();
  w[out] = lower;
  w[out + 1] = image[1];
  return true;
}

/**
 * The quotient of t ↦ hypot(t, p) is (y + c)/(hypot(y, p) + hypot(c, p)), which is at most 1 in size. The function is
 * convex, so for each p the quotient is least at the lower ends of x and z, and greatest at the upper ends.
 */
export const hypotSlope: Operation = /* @__PURE__ */ quotientsOperation(
  "hypotSlope",
  3,
  (w, out, x, z, other) => {
    if (!beginHolding(w, out, x, z, other)) return false;
    for (let end = 0; end < 2; end++) {
      const outward = 2 * end - 1;
      w[out + end] = outward;
      if (!Number.isFinite(work[X + end] + work[Z + end])) continue;
      work[QUOTIENT] = work[QUOTIENT + 1] = work[X + end];
      work[SPARE] = work[SPARE + 1] = work[Z + end];
      add(work, SLOPE, QUOTIENT, SPARE);
      enclose(work, QUOTIENT, QUOTIENT, FIXED);
      enclose(work, SPARE, SPARE, FIXED);
      add(work, QUOTIENT, QUOTIENT, SPARE);
      if (div(work, SLOPE, SLOPE, QUOTIENT) && outward * work[SLOPE + end] < 1)
        w[out + end] = work[SLOPE + end];
    }
    return true;
  },
);

/** x² = y² − other², and |x| ≤ y, which still cuts where the squares overflow. */
function meetLeg(w: Float64Array, y: number, other: number, x: number): boolean {
  nonNegativePart(terms, 0, w, y);
  copy(terms, 2, w, other);
  sqr(terms, 4, 0);
  sqr(terms, 2, 2);
  sub(terms, 4, 4, 2);
  sqrt(terms, 4, 4);
  terms[0] = 0;
  return meet(terms, 4, terms, 0) && meetMagnitude(w, x, terms, 4);
}

export const hypot: Operation = {
  name: "hypot",
  spellings: ["hypot"],
  arity: 2,
  enclose,
  approximate: (a, b) => nearly(enclose, a, b),
  total: true,
  derivatives: [
    (algebra, a, b) => algebra.divide(a, algebra.apply(hypot, a, b)),
    (algebra, a, b) => algebra.divide(b, algebra.apply(hypot, a, b)),
  ],
  partialQuotients: [hypotSlope, hypotSlope],
  invert: (w, y, a, b) => meetLeg(w, y, b, a) && meetLeg(w, y, a, b),
  homogeneous: true,
};

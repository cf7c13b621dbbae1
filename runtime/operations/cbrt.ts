import { MAX } from "../arithmetic/constants.js";
import { productErrorInRange } from "../arithmetic/rounding.js";
import { smooth } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { pownAt } from "./pown.js";
import { CONVEX_THEN_CONCAVE } from "./shared/bends.js";
import { POWERS_OF_TWO } from "./shared/constants.js";
import { negateImage, widen } from "./shared/image.js";
import { splitExponent } from "./shared/logarithm.js";
import { exactRoot } from "./shared/ratios.js";
import { image } from "./shared/workspace.js";

/** 2¹⁸. A number above ½ with more than 18 bits after the point has a cube that is no double. */
const EXACT_ROOT_SCALE = 262144;

/**
 * |x| = 8^q·t with 0.707 < t < 5.66, where the line is within 7% of the root. A step of Newton's method takes a
 * relative error e to under 1.1e², so four leave under 0.01u. In the last, the quotient is within 2u and the difference
 * is exact; a third of that, and u for the last difference, make 1.7u. Scaling is exact.
 */
function cbrtAt(w: Float64Array, at: number): void {
  const negative = w[at] < 0;
  image[0] = Math.abs(w[at]);
  if (image[0] === 0 || image[0] > MAX) {
    widen(2);
  } else {
    const k = splitExponent(image, 0);
    const q = Math.floor(k / 3);
    const t = (1 + image[0]) * (1 << (k - 3 * q));
    let root = 0.8 + 0.19 * t;
    for (let step = 0; step < 4; step++) root -= (root - t / (root * root)) / 3;
    // Its square is exact.
    const short = Math.round(root * EXACT_ROOT_SCALE) / EXACT_ROOT_SCALE;
    const isExact = short * short * short === t && productErrorInRange(short * short, short, t) === 0;
    image[0] = image[1] = (isExact ? short : root) * POWERS_OF_TWO[1024 + q];
    if (!isExact) widen(3);
  }
  if (negative) negateImage();
}

export const cbrt: UnaryOperation = /* @__PURE__ */ smooth({
  name: "cbrt",
  at: cbrtAt,
  trend: "increasing",
  bend: CONVEX_THEN_CONCAVE,
  derivative(algebra, u) {
    const square = algebra.square(algebra.apply(cbrt, u));
    return algebra.divide(
      algebra.steep(algebra.divide(algebra.integer(1), square), square),
      algebra.integer(3),
    );
  },
  inverse: { at: (w, at) => pownAt(w, at, 3) },
  exact: (a) => exactRoot(a, 3n, (part) => cbrt.approximate(part)),
  degree: (i) => i / 3,
});

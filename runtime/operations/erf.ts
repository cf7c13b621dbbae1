import { smooth } from "./define.js";
import { bell, tailAt } from "./erfc.js";
import type { UnaryOperation } from "./operation.js";
import { CONVEX_THEN_CONCAVE } from "./shared/bends.js";
import { negateImage, subtractImageFrom, widen } from "./shared/image.js";
import { image } from "./shared/workspace.js";

/** 2/√π, within 0.13u. */
const HEIGHT = 1.1283791670955126;
/** The next term is under 0.003u. */
const LAST_TERM = 18;

/**
 * Beyond 1, erf is 1 − erfc. Up to there it is (2/√π)·x·h₀, where hₙ = 1/(2n + 1) − x²·hₙ₊₁/(n + 1) lies in (0, 1/(2n + 1)].
 *
 * The absolute error of hₙ is eₙ ≤ 2u/(2n + 1) + (3u·hₙ₊₁ + eₙ₊₁)/(n + 1), which gives e₃ < 0.46u, e₂ < 0.7u and e₁ < 1.32u.
 * For h₀ > 0.746, the 1 and the divisor are exact: (2u/3 + e₁)/0.746 + u < 3.7u. The constant and two products make 5.9u.
 */
function erfAt(w: Float64Array, at: number): void {
  const negative = w[at] < 0;
  const x = Math.abs(w[at]);
  if (x > 1) {
    tailAt(w, at);
    subtractImageFrom(1);
    if (image[1] > 1) image[1] = 1;
  } else {
    let series = 0;
    for (let n = LAST_TERM; n >= 0; n--) series = 1 / (2 * n + 1) - ((x * x) / (n + 1)) * series;
    image[0] = HEIGHT * series * x;
    widen(7);
  }
  if (negative) negateImage();
}

export const erf: UnaryOperation = /* @__PURE__ */ smooth({
  name: "erf",
  at: erfAt,
  trend: "increasing",
  bend: CONVEX_THEN_CONCAVE,
  derivative: bell,
});

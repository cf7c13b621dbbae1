// The exponential and hyperbolic functions all come from x = k·ln 2 + r and the series of sinh r and cosh r.
import type { Applicable } from "./algebra.js";
import { LN2_HEAD, LN2_TAIL, POWERS_OF_TWO } from "./constants.js";
import { widen } from "./image.js";
import { rangeOf } from "./monotone.js";
import { hyperbolic, image, parts } from "./workspace.js";

/**
 * Returns k for x = `parts[0]`, and leaves s = sinh r and c = cosh r − 1 in `parts`.
 * Beyond ±750 every function here has reached its limit in doubles, so x is cut there.
 *
 * x − k·LN2_HEAD is exact and |r| < 0.3467, so r is off by 0.26u at most. Then, in absolute terms,
 *   s is within 0.6u:  0.28u from r, 0.25u from the last sum, 0.04u from the series (of size 0.007);
 *   c is within 0.35u: 0.1u from r, 0.19u from roundings (3.1u of 0.061), 0.04u from the terms left out.
 * For k = 0, r is x and s is within 1.2u of its own size.
 */
export function reduceByLn2(): number {
  const x = parts[0] > 750 ? 750 : parts[0] < -750 ? -750 : parts[0];
  const k = Math.floor(x * 1.4426950408889634 + 0.5);
  const r = x - k * LN2_HEAD - k * LN2_TAIL;
  const z = r * r;
  const odd =
    1 / 6 + z * (1 / 120 + z * (1 / 5040 + z * (1 / 362880 + z * (1 / 39916800 + z * (1 / 6227020800)))));
  const even =
    1 / 2 + z * (1 / 24 + z * (1 / 720 + z * (1 / 40320 + z * (1 / 3628800 + z * (1 / 479001600)))));
  parts[0] = r + r * z * odd;
  parts[1] = z * even;
  return k | 0;
}

/** Multiplies `image[0]` by 2ᵏ, in two steps of which only the second can round. */
export function scaleImage(k: number): void {
  const half = k >> 1;
  image[0] = image[0] * POWERS_OF_TWO[1024 + half] * POWERS_OF_TWO[1024 + k - half];
}

/**
 * Replaces `image[0]` by its exponential, 2ᵏ(1 + (s + c)). The inner sum is within 0.6u + 0.35u + 0.25u and eʳ > 0.707:
 * 1.7u, and 2.7u after the outer.
 */
export function approximateExp(): void {
  parts[0] = image[0];
  const k = reduceByLn2();
  image[0] = 1 + (parts[0] + parts[1]);
  scaleImage(k);
}

/**
 * Returns k, and leaves 2¹⁻ᵏ times sinh |x|, cosh |x| and exp(−|x|) in `hyperbolic`.
 * With a = 1 − 4⁻ᵏ and b = 1 + 4⁻ᵏ, the scaled sinh is a + (a·c + b·s) and the scaled cosh b + (b·c + a·s).
 *   k = 0: a is 0, so sinh is within 1.2u and cosh within 1.4u.
 *   k = 1: the brackets are within 1.6u, on results above 0.353 and 1.06: 5.6u and 2.6u with the outer sum.
 *   k > 1: they are within 1.6u on results above 0.618, and a and b may round, which adds u: 4.6u for both.
 */
export function reduceHyperbolic(w: Float64Array, at: number): number {
  parts[0] = Math.abs(w[at]);
  const k = reduceByLn2();
  const s = parts[0];
  const c = parts[1];
  // Holding 4⁻ᵏ at 2⁻¹²⁰ changes no result by as much as 0.01u.
  const small = POWERS_OF_TWO[1024 - 2 * Math.min(k, 60)];
  const a = 1 - small;
  const b = 1 + small;
  hyperbolic[0] = a + (a * c + b * s);
  hyperbolic[1] = b + (b * c + a * s);
  hyperbolic[2] = 2 * small * (1 + (c - s));
  return k;
}

export function coshAt(w: Float64Array, at: number): void {
  const zero = w[at] === 0;
  const k = reduceHyperbolic(w, at);
  image[0] = hyperbolic[1];
  scaleImage(k - 1);
  widen(k > 1 ? 6 : 4);
  if (image[0] < 1) image[0] = 1;
  if (zero) image[1] = 1;
}

/** For the derivative of sinh. It cannot come from cosh.ts, which imports sinh.ts. */
export const HYPERBOLIC_COSINE: Applicable = {
  name: "cosh",
  enclose: /* @__PURE__ */ rangeOf({ at: coshAt }, "even"),
};

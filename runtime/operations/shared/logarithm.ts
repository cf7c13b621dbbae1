// log x = k·ln 2 + log(1 + f), and log(1 + f) = 2(s + s³/3 + s⁵/5 + …) with s = f/(2 + f), |s| < 0.1716.
import { MAX } from "../../arithmetic/constants.js";
import { productErrorInRange, sumError } from "../../arithmetic/rounding.js";
import { LN2_HEAD, LN2_TAIL, POWERS_OF_TWO } from "./constants.js";
import { widen } from "./image.js";
import { bits, image } from "./workspace.js";

/** Splits a finite positive `w[at]` exactly into 2ᵏ(1 + f), 0.7071 < 1 + f < 1.4143. Returns k, with f in `image[0]`. */
export function splitExponent(w: Float64Array, at: number): number {
  const shift = w[at] < 1e-300 ? 100 : 0;
  const x = w[at] * POWERS_OF_TWO[1024 + shift];
  bits.setFloat64(0, x, true);
  // The constant is the high word of √½.
  const k = (bits.getInt32(4, true) - 0x3fe6a09e) >> 20;
  image[0] = x * POWERS_OF_TWO[1024 - k] - 1;
  return k - shift;
}

/**
 * Replaces f = `image[0]`, in the range that `splitExponent` gives, by k·ln 2 + log(1 + f), within 3.4u.
 *
 * As 2s = f − s·f, log(1 + f) = f − s·(f − series). The product is within 4.6u (2u in s, 1.6u in the bracket, u) and
 * is under a fifth of log(1 + f), which in turn is no larger than the result. So the error is 0.92u from the product,
 * 0.22u from the terms left out, and 0.2u + u + u from the three sums: 3.4u.
 */
export function sumLogSeries(k: number): void {
  const f = image[0];
  const s = f / (2 + f);
  const z = s * s;
  const zz = z * z;
  const series =
    z * (2 / 3 + zz * (2 / 7 + zz * (2 / 11 + zz * (2 / 15 + zz * (2 / 19))))) +
    zz * (2 / 5 + zz * (2 / 9 + zz * (2 / 13 + zz * (2 / 17))));
  image[0] = k * LN2_HEAD + (f - (s * (f - series) - k * LN2_TAIL));
}

/** Leaves the logarithm of `w[at]` ≥ 0 in `image[0]`, within 3.4u, or its limit. */
export function approximateLog(w: Float64Array, at: number): void {
  if (w[at] > 0 && w[at] <= MAX) sumLogSeries(splitExponent(w, at));
  else image[0] = w[at] > 0 ? Number.POSITIVE_INFINITY : -Infinity;
}

export function logAt(w: Float64Array, at: number): void {
  approximateLog(w, at);
  widen(5);
}

/**
 * Replaces t = `image[0]` ≥ −1 by log(1 + t), within 4.5u. For t ≥ 0, an error in t reaches the result no larger.
 *
 * Near 0 the series takes t itself. Elsewhere 1 + t = v + e exactly, with |e/v| ≤ u, and log(1 + t) is log v + e/v to
 * within u². As |log v| > 0.34, that is 3.4u, u for the sum, and terms in u².
 */
export function approximateLogOfOnePlus(): void {
  const t = image[0];
  if (t > -0.29 && t < 0.41) return sumLogSeries(0);
  const v = (image[0] = 1 + t);
  approximateLog(image, 0);
  if (v > 0 && v < 1e300) image[0] += sumError(1, t, v) / v;
}

/** From 1e9 on, asinh and acosh are log 2x to within 0.01u. Replaces `image[0]` by that, within 4.5u. */
export function approximateLogOfTwice(): void {
  approximateLog(image, 0);
  image[0] += LN2_HEAD + LN2_TAIL;
}

/**
 * Leaves the logarithm of a finite positive `w[at]` as `image[0] + image[1]`, within 0.003u of its size.
 *
 * s, s³ and the first two terms carry their rounding errors along, which leaves them within 1e-29. The rest of the
 * series is under 1.8e-4 of the result, and is within 13u with the sums that take it in (5u of that because it
 * sees only the head of s²): 0.0024u. The terms left out add 0.0002u, and ln 2 adds 0.000001u.
 */
export function extendedLogAt(w: Float64Array, at: number): void {
  const k = splitExponent(w, at);
  const f = image[0];
  const divisor = 2 + f;
  const s = f / divisor;
  const back = s * divisor;
  const sTail = (f - back - productErrorInRange(s, divisor, back) - s * (f - (divisor - 2))) / divisor;
  const z = s * s;
  const cube = z * s;
  const cubeTail = productErrorInRange(z, s, cube) + productErrorInRange(s, s, z) * s + 3 * z * sTail;
  // cube − 2·third − third is exact: each difference is of numbers within a factor of 2.
  const third = cube / 3;
  const thirdTail = (cube - 2 * third - third + cubeTail) / 3;
  const high = 1 / 15 + z * (1 / 17 + z * (1 / 19 + z * (1 / 21 + z * (1 / 23))));
  const rest =
    (cube + cubeTail) * z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11 + z * (1 / 13 + z * high)))));
  const half = s + third;
  const halfTail = s - half + third + sTail + thirdTail + rest;
  const head = k * LN2_HEAD + 2 * half;
  const tail = sumError(k * LN2_HEAD, 2 * half, head) + k * LN2_TAIL + 2 * halfTail;
  image[0] = head + tail;
  image[1] = head - image[0] + tail;
}

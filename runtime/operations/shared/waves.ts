// sin, cos and tan at a finite x. Each returns the quadrant of x: ⌊x/(π/2)⌋ modulo 8.
import { setEmpty } from "../../arithmetic/slots.js";
import type { Applicable } from "./algebra.js";
import { widen } from "./image.js";
import type { EncloseRange } from "./monotone.js";
import { reduceByHalfPi } from "./reduction.js";
import { image, remainder } from "./workspace.js";

/** sin r into `image[0]`. The series is under 0.111 of the result and within 5.3u: 0.6u, and 1.6u with the last sum. */
function sineSeries(): void {
  const r = remainder[0];
  const z = r * r;
  const high = 1 / 39916800 - z * (1 / 6227020800 - z * (1 / 1307674368000 - z * (1 / 355687428096000)));
  image[0] = r - r * z * (1 / 6 - z * (1 / 120 - z * (1 / 5040) + z * z * (1 / 362880 - z * high)));
}

/** cos r into `image[0]`. The series is under 0.415 of the result and within 2.9u: 1.25u, and 2.25u with the last sum. */
function cosineSeries(): void {
  const z = remainder[0] * remainder[0];
  const high = 1 / 3628800 - z * (1 / 479001600 - z * (1 / 87178291200 - z * (1 / 20922789888000)));
  image[0] = 1 - z * (1 / 2 - z * (1 / 24 - z * (1 / 720) + z * z * (1 / 40320 - z * high)));
}

/**
 * Encloses sin(x + phase·π/2), and returns the quadrant of that sum.
 * The error of r adds 1.1u to a sine, and 0.6u to a cosine as |r| < 1 is off by 0.6u at most: under 2.9u in all.
 */
export function waveAt(w: Float64Array, at: number, phase: number): number {
  const k = reduceByHalfPi(w, at) + phase;
  if (k & 1) cosineSeries();
  else sineSeries();
  if (k & 2) image[0] = 0 - image[0];
  if (remainder[0] === 0) image[1] = image[0];
  else widen(4);
  if (image[0] < -1) image[0] = -1;
  if (image[1] > 1) image[1] = 1;
  return (remainder[0] < 0 ? k - 1 : k) & 7;
}

/** 1.6u + 2.25u from the series, u from the quotient, and 1.1u·π/2 from r: 6.6u. */
export function tanAt(w: Float64Array, at: number): number {
  const k = reduceByHalfPi(w, at);
  sineSeries();
  const sine = image[0];
  cosineSeries();
  image[0] = k & 1 ? -image[0] / sine : sine / image[0];
  widen(8);
  return (remainder[0] < 0 ? k - 1 : k) & 7;
}

/** Whether going from one quadrant to another, less than two turns on, passes the start of quadrant `target` modulo 4. */
export function passes(from: number, to: number, target: number): boolean {
  return ((target - from - 1) & 3) < ((to - from) & 7);
}

/** sin(a + phase·π/2): the hull of the values at the ends, and of each extreme that lies between them. */
export function wave(w: Float64Array, out: number, a: number, phase: number): boolean {
  if (w[a] !== w[a]) return setEmpty(w, out);
  let lower = -1;
  let upper = 1;
  if (w[a + 1] - w[a] < 7) {
    const from = waveAt(w, a, phase);
    const firstLower = image[0];
    const firstUpper = image[1];
    const to = w[a] === w[a + 1] ? from : waveAt(w, a + 1, phase);
    if (!passes(from, to, 3)) lower = Math.min(firstLower, image[0]);
    if (!passes(from, to, 1)) upper = Math.max(firstUpper, image[1]);
  }
  w[out] = lower;
  w[out + 1] = upper;
  return true;
}

// Apart from the operations, so that a bundle can have them without the rest.
export const encloseSine: EncloseRange = (w, out, a) => wave(w, out, a, 0);
export const encloseCosine: EncloseRange = (w, out, a) => wave(w, out, a, 1);

/** For the derivative of sin. It cannot come from cos.ts, which imports sin.ts. */
export const COSINE: Applicable = { name: "cos", enclose: encloseCosine };

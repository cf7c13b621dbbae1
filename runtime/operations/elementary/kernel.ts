// A kernel encloses a function at one double, and the interval operations, slopes and reverses are built on kernels.
// In the error bounds u is 2⁻⁵³, the greatest relative error of one rounding, and each figure is rounded up
// by enough to cover the terms in u².
import { ETA, MAX, UNIT } from "../../arithmetic/constants.js";
import { setEmpty } from "../../arithmetic/slots.js";

/** Encloses the function at `w[at]` in `image`. At ±∞ or an open end of the domain it encloses the limit. */
export type Kernel = (w: Float64Array, at: number) => void;

/** The interval that the last kernel gave. */
export const image = /* @__PURE__ */ new Float64Array(2);

/** The arguments of a kernel that takes two. */
export const operands = /* @__PURE__ */ new Float64Array(2);

/**
 * Turns the approximation `image[0]` into an enclosure, given that its error is below (units − 1)·u of its size,
 * plus ETA/2 for an underflow. The last unit pays for the rounding here. Zero is taken as exact, and signs are kept.
 */
export function widen(units: number): void {
  const rounded = image[0];
  const value = rounded > MAX ? Number.MAX_VALUE : rounded < -MAX ? -Number.MAX_VALUE : rounded;
  const error = value === 0 ? 0 : units * UNIT * Math.abs(value) + ETA;
  image[0] = value - error;
  image[1] = value + error;
}

export function negateImage(): void {
  const lower = image[0];
  image[0] = 0 - image[1];
  image[1] = 0 - lower;
}

/** The range of an increasing function, from one evaluation if the argument is a point. False if that is empty. */
export function increasing(w: Float64Array, out: number, a: number, kernel: Kernel): boolean {
  if (w[a] !== w[a]) return setEmpty(w, out);
  kernel(w, a);
  const lower = image[0];
  if (w[a] !== w[a + 1]) kernel(w, a + 1);
  w[out] = lower;
  w[out + 1] = image[1];
  return true;
}

function tabulatePowersOfTwo(): Float64Array {
  const table = new Float64Array(2048);
  for (let i = 0, power = 5.562684646268003e-309; i < table.length; i++, power *= 2) table[i] = power;
  return table;
}

/** 2ᵏ stands at k + 1024, for −1024 ≤ k ≤ 1023. */
export const POWERS_OF_TWO = /* @__PURE__ */ tabulatePowersOfTwo();

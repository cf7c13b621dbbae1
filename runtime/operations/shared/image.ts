// Ranges, slopes and inverses are all built on enclosures at one double. In their error bounds u is 2⁻⁵³, the greatest
// relative error of one rounding, and each figure is rounded up by enough to cover the terms in u².
import { ETA, MAX, UNIT } from "../../arithmetic/constants.js";
import { stepOutward } from "../../arithmetic/slots.js";
import { image } from "./workspace.js";

/** Encloses the function at `w[at]` in `image`. At ±∞ or an open end of the domain it encloses the limit. */
export type PointEnclosure = (w: Float64Array, at: number) => void;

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

/** Replaces `image` by c − `image`. */
export function subtractImageFrom(c: number): void {
  const lower = image[0];
  image[0] = c - image[1];
  image[1] = c - lower;
  stepOutward(image, 0, false, false);
}

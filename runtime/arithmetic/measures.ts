// Measures of an interval given by its bounds. The empty interval gives NaN.
import { MAX } from "./constants.js";
import { subUp } from "./rounding.js";

/** A finite point of the interval: its middle, 0 for the whole line, and ±MAX for a half-line (as in IEEE 1788). */
export function midpoint(lower: number, upper: number): number {
  const middle = 0.5 * (lower + upper);
  if (Math.abs(middle) <= MAX) return middle;
  if (lower === -Infinity) return upper === Infinity ? 0 : -Number.MAX_VALUE;
  return upper === Infinity ? Number.MAX_VALUE : 0.5 * lower + 0.5 * upper;
}

export function widthUp(lower: number, upper: number): number {
  return subUp(upper, lower);
}

/** The greatest absolute value. */
export function magnitude(lower: number, upper: number): number {
  return Math.max(0 - lower, upper);
}

/** The least absolute value. */
export function mignitude(lower: number, upper: number): number {
  return Math.max(lower, -upper, 0);
}

function gapUp(a: number, b: number): number {
  return a === b ? 0 : subUp(Math.max(a, b), Math.min(a, b));
}

/** The Hausdorff distance, rounded up. */
export function distanceUp(aLower: number, aUpper: number, bLower: number, bUpper: number): number {
  return Math.max(gapUp(aLower, bLower), gapUp(aUpper, bUpper));
}

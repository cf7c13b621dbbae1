// An interval is two consecutive doubles in a Float64Array `w`, named by the offset of its lower bound.
// The empty set is NaN, NaN. A lower bound is never +∞, nor an upper bound −∞.
//
// An operation is `name(w, out, a, b)`. It encloses the function over the points where it is defined, lets `out`
// be one of its arguments, and returns true only if the function is defined and continuous on all of them.
// Doubles cross calls inside arrays, because V8 boxes those that it passes to a function it has not inlined.
import { ETA, MAX, PHI } from "./constants.js";

/** Applies `down` and `up` to bounds that were rounded to nearest, except to those known to hold as they are. */
export function stepOutward(w: Float64Array, out: number, lowerHolds: boolean, upperHolds: boolean): void {
  const lower = w[out];
  const upper = w[out + 1];
  if (!lowerHolds) w[out] = lower > MAX ? Number.MAX_VALUE : lower - (PHI * Math.abs(lower) + ETA);
  if (!upperHolds) w[out + 1] = upper < -MAX ? -Number.MAX_VALUE : upper + (PHI * Math.abs(upper) + ETA);
}

/** Returns false, which is what an operation with an empty result reports. */
export function setEmpty(w: Float64Array, out: number): false {
  w[out] = w[out + 1] = NaN;
  return false;
}

export function setWhole(w: Float64Array, out: number): void {
  w[out] = -Infinity;
  w[out + 1] = Infinity;
}

export function isEmpty(w: Float64Array, a: number): boolean {
  return w[a] !== w[a];
}

export function copy(to: Float64Array, out: number, from: Float64Array, a: number): void {
  const upper = from[a + 1];
  to[out] = from[a];
  to[out + 1] = upper;
}

export function negate(to: Float64Array, out: number, from: Float64Array, a: number): void {
  const upper = 0 - from[a];
  to[out] = 0 - from[a + 1];
  to[out + 1] = upper;
}

/** Intersects `to[out]` with `from[a]`, and tells whether anything is left. */
export function meet(to: Float64Array, out: number, from: Float64Array, a: number): boolean {
  const lower = Math.max(to[out], from[a]);
  const upper = Math.min(to[out + 1], from[a + 1]);
  if (!(lower <= upper)) return setEmpty(to, out);
  to[out] = lower;
  to[out + 1] = upper;
  return true;
}

/** Widens `to[out]` to hold `from[a]`. Either may be empty. */
export function join(to: Float64Array, out: number, from: Float64Array, a: number): void {
  if (isEmpty(from, a)) return;
  if (!(to[out] <= from[a])) to[out] = from[a];
  if (!(to[out + 1] >= from[a + 1])) to[out + 1] = from[a + 1];
}

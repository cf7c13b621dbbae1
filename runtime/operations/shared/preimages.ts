// What several inverses share.
import { divideToPair } from "../../arithmetic/intervals.js";
import { copy, isEmpty, join, meet, negate, setEmpty, stepOutward } from "../../arithmetic/slots.js";
import { pieces } from "./workspace.js";

const LEFT = 0;
const RIGHT = 2;
const TARGET = 4;
const FACTOR = 6;

/** Writes the part of `from[a]` that is not negative, and tells whether there is one. */
export function nonNegativePart(to: Float64Array, out: number, from: Float64Array, a: number): boolean {
  if (!(from[a + 1] >= 0)) return setEmpty(to, out);
  to[out] = Math.max(from[a], 0);
  to[out + 1] = from[a + 1];
  return true;
}

/** Narrows x to the hull of its parts in `from[first]` and the interval after it, which are overwritten. */
export function meetEither(w: Float64Array, x: number, from: Float64Array, first: number): boolean {
  meet(from, first, w, x);
  if (meet(from, first + 2, w, x)) join(from, first, from, first + 2);
  copy(w, x, from, first);
  return !isEmpty(w, x);
}

/** Narrows x to the points whose absolute value lies in `from[size]`. */
export function meetMagnitude(w: Float64Array, x: number, from: Float64Array, size: number): boolean {
  nonNegativePart(pieces, RIGHT, from, size);
  negate(pieces, LEFT, pieces, RIGHT);
  return meetEither(w, x, pieces, LEFT);
}

/** Narrows x to the points that give a member of `product` with some member of `factor`. */
export function meetFactor(w: Float64Array, product: number, factor: number, x: number): boolean {
  copy(pieces, TARGET, w, product);
  copy(pieces, FACTOR, w, factor);
  return divideToPair(pieces, LEFT, TARGET, FACTOR) === 2
    ? meetEither(w, x, pieces, LEFT)
    : meet(w, x, pieces, LEFT);
}

/** Narrows x to the points between two integers, of which it excludes the one at `openEnd`: 0 the lower, 1 the upper. */
export function meetSteps(w: Float64Array, y: number, x: number, openEnd: 0 | 1): boolean {
  pieces[0] = Math.ceil(w[y]) + 0;
  pieces[1] = Math.floor(w[y + 1]) + 0;
  if (!(pieces[0] <= pieces[1])) return setEmpty(w, x);
  const isExact = Math.abs(pieces[openEnd]) <= Number.MAX_SAFE_INTEGER;
  pieces[openEnd] += 2 * openEnd - 1;
  stepOutward(pieces, 0, isExact || openEnd === 1, isExact || openEnd === 0);
  return meet(w, x, pieces, 0) && w[x + 1 - openEnd] !== pieces[openEnd];
}

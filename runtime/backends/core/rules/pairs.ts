// An interval as the pair (−lower, upper). Both lanes are upper bounds, so one instruction rounds, meets or joins both.
//
// The arithmetic here is for tame intervals: each bound is 0, or between 1e-140 and 1e140 in size. No product or quotient
// of those overflows or underflows, so a result needs no ETA, and 0 is exact.
import { PHI } from "../../../arithmetic/constants.js";
import {
  allBelow,
  anyBelow,
  both,
  type Int,
  least,
  left,
  lefts,
  most,
  negated,
  over,
  type Pair,
  pair,
  plus,
  right,
  rights,
  roots,
  sizes,
  swapped,
  times,
  unlessZero,
  whereBelow,
} from "../../../arithmetic/lanes.js";

/** @inline */
export function interval(lower: number, upper: number): Pair {
  return pair(-lower, upper);
}

/** @inline */
export function lowerOf(a: Pair): number {
  return 0 - left(a);
}

/** @inline */
export function upperOf(a: Pair): number {
  return right(a) + 0;
}

/** Rounded, but with the right sign: negative for an empty interval. @inline */
export function widthOf(a: Pair): number {
  return left(plus(a, swapped(a)));
}

/** From the representation of arithmetic/slots.ts. @inline */
export function readSlot(w: Float64Array, at: Int): Pair {
  return interval(w[at], w[at + 1]);
}

/** @inline */
export function writeSlot(w: Float64Array, at: Int, a: Pair): void {
  w[at] = lowerOf(a);
  w[at + 1] = upperOf(a);
}

/** @inline */
export function areTame(a: Pair, b: Pair): boolean {
  const first = sizes(a);
  const second = sizes(b);
  const floor = both(1e-140);
  const shortfall = most(
    whereBelow(first, floor, first, both(0)),
    whereBelow(second, floor, second, both(0)),
  );
  return allBelow(most(first, second), both(1e140)) && !anyBelow(both(0), shortfall);
}

/** Covers one rounding in each lane. @inline */
export function outward(a: Pair): Pair {
  return plus(a, times(both(PHI), sizes(a)));
}

/** With a = (−a₀, a₁) and b alike, `straight` is (a₀∘b₀, a₁∘b₁) and `crossed` is (−a₀∘b₁, −a₁∘b₀). @inline */
function hullOfCorners(straight: Pair, crossed: Pair): Pair {
  const uppers = most(straight, negated(crossed));
  const lowers = most(crossed, negated(straight));
  return outward(most(lefts(lowers, uppers), rights(lowers, uppers)));
}

/** @inline */
export function product(a: Pair, b: Pair): Pair {
  return hullOfCorners(times(a, b), times(a, swapped(b)));
}

/** For a `b` that excludes 0. @inline */
export function quotient(a: Pair, b: Pair): Pair {
  return hullOfCorners(over(a, b), over(a, swapped(b)));
}

/** @inline */
export function excludesZero(a: Pair): boolean {
  return anyBelow(a, both(0));
}

/** The range of |a|. @inline */
export function magnitude(a: Pair): Pair {
  const turned = swapped(a);
  return lefts(least(least(a, turned), both(0)), most(a, turned));
}

/** @inline */
export function square(a: Pair): Pair {
  const size = magnitude(a);
  return outward(times(size, sizes(size)));
}

/** For an `a` that is not negative. @inline */
export function squareRoot(a: Pair): Pair {
  return outward(times(roots(sizes(a)), pair(-1, 1)));
}

/** The hull of the points of `a` that lie outside the open interval `gap`. It may be empty. @inline */
export function outside(a: Pair, gap: Pair): Pair {
  return whereBelow(a, gap, least(a, negated(swapped(gap))), a);
}

/** The hull of the points of `a` whose size lies in `size`. @inline */
export function withMagnitude(a: Pair, size: Pair): Pair {
  return outside(least(a, rights(size, size)), negated(lefts(size, size)));
}

/** The hull of the points of `a` that give a member of `y` with some member of `b`. @inline */
export function asFactor(a: Pair, y: Pair, b: Pair): Pair {
  if (excludesZero(b)) return least(a, quotient(y, b));
  if (!excludesZero(y)) return a;
  // With m the least |y|, a is at least m/|bound of b| from 0, on the side that gives y's sign.
  const reach = sizes(left(y) < 0 ? b : swapped(b));
  const gap = over(negated(least(y, swapped(y))), reach);
  return outside(a, plus(gap, unlessZero(reach, times(both(-PHI), gap))));
}

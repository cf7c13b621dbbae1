// Packed boxes. Each test is written so that NaN proves nothing and discards nothing.
import type { PackedBox, Point } from "../types.js";
import { midpoint } from "./measures.js";
import { addDown, addUp, divUp, subDown, subUp } from "./rounding.js";

/** Of a box, a point or the entries of a matrix; or of their first `count` numbers. */
export function isBounded(numbers: Float64Array, count: number = numbers.length): boolean {
  for (let k = 0; k < count; k++) if (numbers[k] - numbers[k] !== 0) return false;
  return true;
}

/** The box of a claim about every point. */
export function wholeSpace(unknowns: number): PackedBox {
  return new Float64Array(2 * unknowns).map((_, k) => (k & 1 ? Infinity : -Infinity));
}

export function isWholeSpace(box: PackedBox): boolean {
  return box.every((end, k) => end === (k & 1 ? Infinity : -Infinity));
}

/** Of a box or the entries of a matrix. */
export function lowerBounds(packed: Float64Array): Float64Array {
  return packed.filter((_, k) => k % 2 === 0);
}

export function isSubset(inner: PackedBox, outer: PackedBox): boolean {
  for (let k = 0; k < inner.length; k += 2) {
    if (!(inner[k] >= outer[k] && inner[k + 1] <= outer[k + 1])) return false;
  }
  return true;
}

/** The first component in which the boxes are disjoint, or −1. */
export function disjointAt(a: PackedBox, b: PackedBox): number {
  for (let k = 0; k < a.length; k += 2) {
    if (a[k] > b[k + 1] || b[k] > a[k + 1] || b[k] > b[k + 1]) return k / 2;
  }
  return -1;
}

/** Narrows the box to its part in `other`. If there is none, returns false and leaves it alone. */
export function intersect(box: PackedBox, other: PackedBox): boolean {
  if (disjointAt(box, other) >= 0) return false;
  for (let k = 0; k < box.length; k += 2) {
    if (other[k] > box[k]) box[k] = other[k];
    if (other[k + 1] < box[k + 1]) box[k + 1] = other[k + 1];
  }
  return true;
}

export function hull(a: PackedBox, b: PackedBox, out: PackedBox): PackedBox {
  for (let k = 0; k < a.length; k += 2) {
    out[k] = Math.min(a[k], b[k]);
    out[k + 1] = Math.max(a[k + 1], b[k + 1]);
  }
  return out;
}

/** The midpoint, or the finite end of a half-line. */
export function centreOf(box: PackedBox, out: Point = new Float64Array(box.length / 2)): Point {
  for (let i = 0; i < out.length; i++) {
    const lower = box[2 * i];
    const upper = box[2 * i + 1];
    if (Number.isFinite(lower) === Number.isFinite(upper)) out[i] = midpoint(lower, upper);
    else out[i] = Number.isFinite(lower) ? lower : upper;
  }
  return out;
}

/** a + b, with exact results kept exact. `out` may be either argument. */
export function addBoxes(a: PackedBox, b: PackedBox, out: PackedBox): void {
  for (let k = 0; k < out.length; k += 2) {
    out[k] = addDown(a[k], b[k]);
    out[k + 1] = addUp(a[k + 1], b[k + 1]);
  }
}

/** a − b, with exact results kept exact. `out` may be either argument. */
export function subtractBoxes(a: PackedBox, b: PackedBox, out: PackedBox): void {
  for (let k = 0; k < out.length; k += 2) {
    const lower = subDown(a[k], b[k + 1]);
    out[k + 1] = subUp(a[k + 1], b[k]);
    out[k] = lower;
  }
}

/** An upper bound of the greatest d(a)ᵢ / d(b)ᵢ. It is ∞ where b has no width or is unbounded. */
export function widthRatio(a: PackedBox, b: PackedBox): number {
  let greatest = 0;
  for (let k = 0; k < a.length; k += 2) {
    const width = subDown(b[k + 1], b[k]);
    if (!(width > 0 && b[k + 1] - b[k] < Infinity)) return Infinity;
    greatest = Math.max(greatest, divUp(subUp(a[k + 1], a[k]), width));
  }
  return greatest >= 0 ? greatest : Infinity;
}

/** Whether some component has shrunk below `share` of its earlier width. */
export function hasShrunk(before: PackedBox, after: PackedBox, share: number): boolean {
  for (let k = 0; k < before.length; k += 2) {
    if (after[k + 1] - after[k] < share * (before[k + 1] - before[k])) return true;
  }
  return false;
}

/** The maximum norm, of a point or a box. */
export function largest(values: Float64Array): number {
  let size = 0;
  for (let k = 0; k < values.length; k++) size = Math.max(size, Math.abs(values[k]));
  return size;
}

/** The range test on what `Equations.value` wrote, where NaN does have a meaning: defined nowhere. */
export function excludesZero(values: PackedBox): boolean {
  for (let k = 0; k < values.length; k += 2) {
    if (values[k] > 0 || values[k + 1] < 0 || (Number.isNaN(values[k]) && Number.isNaN(values[k + 1])))
      return true;
  }
  return false;
}

/** The least box of doubles that holds centre ± radius. */
export function ballOutward(centre: Point, radius: Point): PackedBox {
  return Float64Array.from({ length: 2 * centre.length }, (_, k) =>
    (k % 2 ? addUp : subDown)(centre[k >> 1], radius[k >> 1]),
  );
}

/** The greatest box of doubles inside centre ± radius. */
export function ballInward(centre: Point, radius: Point): PackedBox {
  return Float64Array.from({ length: 2 * centre.length }, (_, k) =>
    (k % 2 ? addDown : subUp)(centre[k >> 1], radius[k >> 1]),
  );
}

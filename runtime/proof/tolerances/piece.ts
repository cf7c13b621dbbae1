// A convex part of the parameters' ranges.
import { centreOf, isSubset } from "../../arithmetic/boxes.js";
import { roundingErrorUp } from "../../arithmetic/error-bounds.js";
import { magnitude } from "../../arithmetic/measures.js";
import { down, up } from "../../arithmetic/rounding.js";
import type { Interval, PackedBox } from "../../types.js";
import { isWideRange } from "../zeros/parameters.js";

/** The p with lower ≤ direction·p ≤ upper. Among many parameters, a cut across all of them gains more than one of any. */
export interface Slab {
  readonly direction: Float64Array;
  readonly lower: number;
  readonly upper: number;
}

export interface Piece {
  readonly box: PackedBox;
  readonly slab?: Slab;
}

/** One parameter, or a direction. A piece that has a slab is always cut along that. */
export type Cut = number | Float64Array;

/** Encloses direction·p over a box. */
export function project(direction: Float64Array, box: PackedBox): Interval {
  let lower = 0;
  let upper = 0;
  let size = 0;
  direction.forEach((weight, j) => {
    if (weight === 0) return;
    lower += weight * box[2 * j + (weight < 0 ? 1 : 0)];
    upper += weight * box[2 * j + (weight < 0 ? 0 : 1)];
    size += Math.abs(weight) * magnitude(box[2 * j], box[2 * j + 1]);
  });
  const error = roundingErrorUp(size, direction.length + 1);
  return [down(lower - error), up(upper + error)];
}

export function holdsValues({ box, slab }: Piece, values: PackedBox): boolean {
  if (!isSubset(values, box)) return false;
  if (!slab) return true;
  const [lower, upper] = project(slab.direction, values);
  return slab.lower <= lower && upper <= slab.upper;
}

/** One value of each wide parameter, and all of each other one. In a slab it lies on the diagonal that crosses it. */
export function middleOf({ box, slab }: Piece): PackedBox {
  const [least, most] = slab ? project(slab.direction, box) : [];
  const along = slab ? (slab.lower + slab.upper - least! - most!) / (most! - least!) : 0;
  const [middle, centre] = [box.slice(), centreOf(box)];
  for (let k = 0; k < box.length; k += 2) {
    if (!isWideRange(box, k)) continue;
    const shift = slab ? along * Math.sign(slab.direction[k / 2]) * (box[k + 1] - centre[k / 2]) || 0 : 0;
    middle.fill(Math.min(Math.max(centre[k / 2] + shift, box[k]), box[k + 1]), k, k + 2);
  }
  return middle;
}

/** Two pieces that cover this one, and meet at its middle. */
export function halve(piece: Piece, cut: Cut): [Piece, Piece] {
  const { box, slab } = piece;
  const middle = middleOf(piece);
  const direction = slab?.direction ?? cut;
  if (typeof direction === "number") {
    const [below, above] = [box.slice(), box.slice()];
    below[2 * direction + 1] = middle[2 * direction + 1];
    above[2 * direction] = middle[2 * direction];
    return [{ box: below }, { box: above }];
  }
  const [least, most] = slab ? [slab.lower, slab.upper] : project(direction, box);
  const [lower, upper] = project(direction, middle);
  return [
    { box, slab: { direction, lower: least, upper } },
    { box, slab: { direction, lower, upper: most } },
  ];
}

import { MAX } from "../../arithmetic/constants.js";
import { InputError } from "../../input-error.js";
import { midpoint } from "../../arithmetic/measures.js";
import { ballOutward } from "../../arithmetic/boxes.js";
import { readBox, readPointLike } from "../../papers/nonlinear/input.js";
import type { System } from "../../backends/system.js";
import type { PackedBox, Point } from "../../types.js";
import type { CompareOptions } from "./types.js";

/** A packed box and a point. */
export interface Region {
  box: PackedBox;
  centre: Point;
}

export function cube(centre: Point, radius: number): PackedBox {
  return ballOutward(centre, new Float64Array(centre.length).fill(radius));
}

/** The box itself, with each unbounded side cut to a moderate length near `near`, or else near its finite end. */
export function boundedPart(box: PackedBox, near?: Point): PackedBox {
  return box.map((bound, k) => {
    if (Number.isFinite(bound)) return bound;
    const other = box[k ^ 1];
    const direction = Math.sign(bound);
    const outermost = Math.max(direction * other, near ? direction * near[k >> 1] : -Infinity);
    const start = outermost > -Infinity ? outermost : 0;
    return direction * Math.min(MAX, start + 2 * Math.max(1, Math.abs(start)));
  });
}

export function readRegion(system: System, { box, centre, radius }: CompareOptions): Region {
  const n = system.variables.length;
  if (radius !== undefined && !(Number.isFinite(radius) && radius >= 0))
    throw new InputError(`radius: expected a finite number of at least 0, but got ${radius}`);
  if (radius !== undefined && box !== undefined) throw new InputError("give a box or a radius, not both");
  const given = box === undefined ? system.box : readBox(box, n);
  const part = boundedPart(given);
  const point =
    centre === undefined
      ? Float64Array.from({ length: n }, (_, i) => midpoint(part[2 * i], part[2 * i + 1]))
      : readPointLike(centre, "centre", n);
  return { box: radius === undefined ? given : cube(point, radius), centre: point };
}

/** The length that radii are measured against: the box's radius about the centre, where that is moderate. */
export function scaleOf({ box, centre }: Region): number {
  const radius = boundedPart(box, centre).reduce(
    (most, bound, k) => Math.max(most, Math.abs(bound - centre[k >> 1])),
    0,
  );
  return radius > 1e-100 ? Math.min(radius, 1e100) : 1;
}

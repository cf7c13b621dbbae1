import { midpoint } from "../../arithmetic/measures.js";
import { pointBox } from "../../arithmetic/packed.js";
import { hasWideParameters } from "../../strategy/zeros/parameters.js";
import type { System } from "../../backends/system.js";
import { ballOutward, centreOf, disjointAt, isSubset, largest } from "../../arithmetic/boxes.js";

/** A move of this share of an unknown leaves it just outside a side condition, at worst. */
const JUST_OUTSIDE = 1e-9;
/** More than the margin that inflation leaves about an exact 0. */
const LEAST_MOVE = 1e-280;

export interface PlacementMarks {
  /** The solution is not proved to lie in the declared box, or it may lie just outside a side condition. */
  boundary?: true;
  /** The solution surely lies outside the declared box. */
  outside?: true;
}

/** Whether the zero of f in a box is a solution. Only side conditions can deny that; the declared box is where to search. */
export type Placement =
  { kind: "solution"; marks: PlacementMarks } | { kind: "violated" | "undecided"; reason: string };

export function placementOf(system: System, zero: Float64Array): Placement {
  const { g, defined } = conditionsOn(system, zero);
  const violated = firstViolated(g);
  if (violated >= 0) {
    return {
      kind: "violated",
      reason: `side condition: the equations have a zero here, but it fails side condition ${violated + 1}`,
    };
  }
  if (!defined) {
    return {
      kind: "undecided",
      reason: "undefined: the equations have a zero here, but a side condition may be undefined at it",
    };
  }
  const meetsConditions = g.every((bound) => bound <= 0);
  const doubtful = meetsConditions ? -1 : firstFarOutside(system, zero, g);
  if (doubtful >= 0) {
    return {
      kind: "undecided",
      reason: `side condition: the equations have a zero here, but it may fail side condition ${doubtful + 1}`,
    };
  }
  const marks: PlacementMarks = {};
  if (!meetsConditions || !isSubset(zero, system.innerBox)) marks.boundary = true;
  if (disjointAt(zero, system.box) >= 0) marks.outside = true;
  return { kind: "solution", marks };
}

/** The first side condition that no point of the box meets, or −1. */
export function violatedCondition(system: System, box: Float64Array): number {
  return firstViolated(conditionsOn(system, box).g);
}

function firstViolated(g: Float64Array): number {
  for (let k = 0; k < g.length; k += 2) {
    if (g[k] > 0 || (Number.isNaN(g[k]) && Number.isNaN(g[k + 1]))) return k / 2;
  }
  return -1;
}

/** Encloses g of g(x) ≤ 0. At a single point, the accurate residual can show that a condition holds with equality. */
function conditionsOn({ conditions }: System, box: Float64Array): { g: Float64Array; defined: boolean } {
  const g = new Float64Array(2 * (conditions?.pattern.rows ?? 0));
  if (!conditions) return { g, defined: true };
  if (!conditions.value(box, g)) return { g, defined: false };
  const point = box.filter((_, k) => k % 2 === 0);
  const tight = g.slice();
  const isTight = point.every((x, i) => x === box[2 * i + 1]) && conditions.residual(point, tight);
  return { g: isTight ? tight : g, defined: true };
}

/**
 * The first condition that may fail by more than a tiny move of each unknown changes it, or −1. That change is taken
 * at one value of the parameters: a condition that fails for some of their values is not one on a boundary.
 * An enclosure overstates the change, so a failure that is not itself tiny must be within one seen between two points.
 */
function firstFarOutside(system: System, zero: Float64Array, g: Float64Array): number {
  const { parameters } = system;
  const wide = hasWideParameters(system);
  const size = Math.min(1, largest(zero));
  const floor = wide ? Number.EPSILON * size + LEAST_MOVE : JUST_OUTSIDE * size + Number.EPSILON;
  const centre = centreOf(zero);
  const moves = centre.map((x) => JUST_OUTSIDE * Math.abs(x) + floor);
  const member = wide
    ? system.with(parameters.map((_, k) => midpoint(parameters[k & ~1], parameters[k | 1])))
    : system;
  const nearby = new Float64Array(g.length);
  member.conditions?.value(ballOutward(centre, moves), nearby);
  const probes = [-1, 0, 1].map((way) => {
    // The moves are unequal, so that they do not cancel in x − y.
    const point = centre.map((x, j) => x + (way * moves[j]) / Math.sqrt(1 + j));
    return conditionsOn(member, pointBox(point)).g;
  });
  for (let k = 0; k < g.length; k += 2) {
    const change = nearby[k + 1] - nearby[k];
    const failure = g[k + 1];
    const isSeen = probes.some((high) => probes.some((low) => high[k] - low[k + 1] >= failure));
    if (!(failure <= (change < Infinity ? change : 0) && (failure <= JUST_OUTSIDE || isSeen))) return k / 2;
  }
  return -1;
}

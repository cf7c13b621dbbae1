import { hasWideParameters } from "../search/parameters.js";
import type { System } from "../system/system.js";
import { disjointAt, isSubset, largest } from "./boxes.js";

/** The widest box, beside its own size, of which it is fair to say that it lies on a boundary. */
const JUST_OUTSIDE = 1e-9;

/** Where a box that holds a zero of f lies, as to the declared box and the side conditions. */
export type Placement =
  { kind: "inside" | "boundary" } | { kind: "outside" | "violated" | "undecided"; reason: string };

export function placementOf(system: System, zero: Float64Array): Placement {
  const violated = violatedCondition(system, zero);
  if (violated >= 0) {
    return {
      kind: "violated",
      reason: `side condition: the equations have a zero here, but it fails side condition ${violated + 1}`,
    };
  }
  const outside = disjointAt(zero, system.box);
  if (outside >= 0) {
    return {
      kind: "outside",
      reason: `out of range: the equations have a zero here, but its ${system.variables[outside]} is outside the declared range`,
    };
  }
  const g = new Float64Array(2 * (system.conditions?.pattern.rows ?? 0));
  if (system.conditions?.value(zero, g) === false) {
    return {
      kind: "undecided",
      reason: "undefined: the equations have a zero here, but a side condition may be undefined at it",
    };
  }
  tighten(system, zero, g);
  const meetsConditions = g.every((bound) => bound <= 0);
  if (meetsConditions && isSubset(zero, system.innerBox)) return { kind: "inside" };
  // `boundary` means just outside at worst. Only parameters may spread a solution further across a declared bound.
  const slack = JUST_OUTSIDE * largest(zero) + Number.EPSILON;
  const isNarrow = slack < Infinity && zero.every((bound, k) => k % 2 === 0 || bound - zero[k - 1] <= slack);
  if (isNarrow || (meetsConditions && hasWideParameters(system))) return { kind: "boundary" };
  const reason = meetsConditions
    ? "out of range: the equations have a zero here, but it may be outside the declared ranges"
    : "side condition: the equations have a zero here, but it may fail a side condition";
  return { kind: "undecided", reason };
}

/** The first side condition that no point of the box meets, or −1. */
export function violatedCondition(system: System, box: Float64Array): number {
  if (!system.conditions) return -1;
  const g = new Float64Array(2 * system.conditions.pattern.rows);
  if (system.conditions.value(box, g)) tighten(system, box, g);
  for (let k = 0; k < g.length; k += 2) {
    if (g[k] > 0 || (Number.isNaN(g[k]) && Number.isNaN(g[k + 1]))) return k / 2;
  }
  return -1;
}

/** At a single point the accurate residual can show that a condition holds with equality. */
function tighten({ conditions }: System, box: Float64Array, g: Float64Array): void {
  const point = box.filter((_, k) => k % 2 === 0);
  if (point.every((x, i) => x === box[2 * i + 1])) conditions?.residual(point, g);
}

import { signOf } from "../../backends/lifted-tape.js";
import type { System } from "../../backends/system.js";
import type { PackedBox } from "../../types.js";
import { assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import type { Witness } from "../claim.js";
import { widenWithin } from "./surroundings.js";

const WITNESS: Witness = { rule: "monotonicity" };
/** Which moves of an unknown may break a side condition. */
const DOWNWARD = 1;
const UPWARD = 2;

/**
 * Let an unknown occur in no equation, and let a move of it lower the objective at some least rate, and break no side
 * condition, throughout a box that is a little wider than the one in hand. Then each feasible point can be bettered, by
 * a step of fixed length or by going to the declared bound. So only the points at that bound are kept.
 */
export class Monotonicity {
  /** The entries of the objective's gradient whose unknowns are in no equation. */
  readonly entries: readonly number[];
  private readonly wider: PackedBox;
  private readonly gradient: PackedBox;
  private readonly values: PackedBox;
  private readonly jacobian: PackedBox;
  private readonly barred: Uint8Array;

  constructor(private readonly system: System) {
    const { objective, conditions, pattern } = system;
    const tied = new Set(pattern.column);
    const { column } = objective!.pattern;
    this.entries = [...column.keys()].filter((p) => !tied.has(column[p]));
    this.wider = new Float64Array(2 * pattern.columns);
    this.gradient = new Float64Array(2 * column.length);
    this.values = new Float64Array(2 * (conditions?.pattern.rows ?? 0));
    this.jacobian = new Float64Array(2 * (conditions?.pattern.column.length ?? 0));
    this.barred = new Uint8Array(pattern.columns);
  }

  /** False if the box is discarded. */
  narrow(box: BoxInHand): boolean {
    const { system, wider, gradient, entries, barred } = this;
    const { box: outer, innerBox: inner, objective } = system;
    const bounds = beginReduction(box);
    widenWithin(outer, bounds, wider);
    if (!objective!.jacobian(wider, gradient)) return true;
    const sign = signOf(system);
    let hasBars = false;
    for (const p of entries) {
      const j = objective!.pattern.column[p];
      const slope = gradient[2 * p] > 0 ? sign : gradient[2 * p + 1] < 0 ? -sign : 0;
      if (slope === 0) continue;
      if (!hasBars && !(hasBars = this.findBars())) return true;
      if (barred[j] & (slope > 0 ? DOWNWARD : UPWARD)) continue;
      // The declared bound lies between the outer and the inner one. An angle has none, but its range's ends will do.
      const k = 2 * j;
      if (slope > 0 && bounds[k] > -Infinity)
        bounds[k + 1] = Math.min(bounds[k + 1], Math.max(inner[k], outer[k]));
      else if (slope < 0 && bounds[k + 1] < Infinity)
        bounds[k] = Math.max(bounds[k], Math.min(inner[k + 1], outer[k + 1]));
      if (bounds[k] > bounds[k + 1]) return assertNarrowed(box, false, WITNESS);
    }
    return assertNarrowed(box, true, WITNESS);
  }

  /** False if a side condition may be undefined, or may jump. */
  private findBars(): boolean {
    const { wider, values, jacobian, barred } = this;
    const { conditions } = this.system;
    if (!conditions) return true;
    if (!conditions.value(wider, values) || !conditions.jacobian(wider, jacobian)) return false;
    const { rows, rowStart, column } = conditions.pattern;
    barred.fill(0);
    for (let i = 0; i < rows; i++) {
      if (values[2 * i + 1] < 0) continue;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++)
        barred[column[p]] |= (jacobian[2 * p] >= 0 ? 0 : DOWNWARD) | (jacobian[2 * p + 1] <= 0 ? 0 : UPWARD);
    }
    return true;
  }
}

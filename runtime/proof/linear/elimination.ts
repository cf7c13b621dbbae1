import { isBounded } from "../../arithmetic/boxes.js";
import { ETA, PHI } from "../../arithmetic/constants.js";
import { pointBox } from "../../arithmetic/packed.js";
import { down, up } from "../../arithmetic/rounding.js";
import {
  type LinearFailure,
  ELIMINATION_OVERFLOW,
  NOT_FINITE,
  NO_PIVOT,
  UNBOUNDED_SOLUTION,
} from "../../matrix/failure.js";
import { invertPermutation, isDense, midpoints } from "../../matrix/pattern.js";
import { SPARSE_PIVOT_THRESHOLD, SparseFactors } from "../../matrix/sparse/factors.js";
import { EliminationPlan } from "../../matrix/sparse/plan.js";
import type { PackedBox, PackedEntries, Pattern } from "../../types.js";
import type { RegularityWitness } from "./witnesses.js";

/**
 * IGA, Gaussian elimination in interval arithmetic. Eliminating any member of the matrix with the same pivots
 * stays inside these factors, so success proves every member nonsingular.
 */
export interface Elimination {
  factor(packed: PackedEntries): boolean;
  factorPoint(values: Float64Array): boolean;
  /** Encloses A⁻¹b for every A last factored and every b. `out` may be `b`. */
  solve(b: PackedBox, out: PackedBox): boolean;
  /** After a matrix is factored, and until the next. */
  witness(): RegularityWitness;
  /** Why the last call failed. */
  readonly failure: LinearFailure;
}

/** Writes x/d, where d excludes 0. Zero stays exact. */
function divide(
  x: Float64Array,
  xAt: number,
  d: Float64Array,
  dAt: number,
  out: Float64Array,
  at: number,
): void {
  const flip = d[dAt] < 0;
  const lower = flip ? -x[xAt + 1] : x[xAt];
  const upper = flip ? -x[xAt] : x[xAt + 1];
  const least = flip ? -d[dAt + 1] : d[dAt];
  const most = flip ? -d[dAt] : d[dAt + 1];
  out[at] = lower === 0 ? 0 : down(lower / (lower > 0 ? most : least));
  out[at + 1] = upper === 0 ? 0 : up(upper / (upper > 0 ? least : most));
}

/**
 * work[row[p]] −= value[p]·x for p in a range. An overflow leaves a bound that is not finite, in every later
 * result that depends on it, and all results are checked for that. The differences need ETA as the products do:
 * below 2⁻⁹⁶⁹, PHI·|c| underflows and may come to just half an ulp of c, which moves nothing.
 */
function subtractMultiples(
  work: Float64Array,
  row: Int32Array,
  value: Float64Array,
  from: number,
  to: number,
  xAt: number,
): void {
  const xl = work[xAt];
  const xh = work[xAt + 1];
  if (xl === 0 && xh === 0) return;
  const phi = PHI;
  const eta = ETA;
  for (let p = from; p < to; p++) {
    const al = value[2 * p];
    const ah = value[2 * p + 1];
    if (al === 0 && ah === 0) continue;
    const at = 2 * row[p];
    const least = Math.min(al * (al < 0 ? xh : xl), ah * (ah < 0 ? xh : xl));
    const most = Math.max(al * (al < 0 ? xl : xh), ah * (ah < 0 ? xl : xh));
    const lower = work[at] - (most + (phi * Math.abs(most) + eta));
    const upper = work[at + 1] - (least - (phi * Math.abs(least) + eta));
    work[at] = lower - (phi * Math.abs(lower) + eta);
    work[at + 1] = upper + (phi * Math.abs(upper) + eta);
  }
}

class IntervalFactors extends SparseFactors implements Elimination {
  private readonly dense: boolean;
  private middle: Float64Array | undefined;
  private points: Float64Array | undefined;
  private factored = false;

  constructor(pattern: Pattern) {
    super(new EliminationPlan(pattern), 2);
    this.dense = isDense(pattern);
  }

  factor(packed: PackedEntries): boolean {
    const { plan, dense } = this;
    const { rows, column } = plan.pattern;
    this.factored = false;
    if (!isBounded(packed, 2 * column.length)) return this.fail(NOT_FINITE);
    if (!dense) {
      midpoints(packed, (this.middle ??= new Float64Array(column.length)));
      if (!plan.adapt(this.middle)) return this.fail(plan.failure);
    }
    if (!this.eliminate(packed, dense ? 1 : SPARSE_PIVOT_THRESHOLD, NO_PIVOT)) return false;
    this.factored = isBounded(this.value, 2 * this.start[rows]);
    return this.factored || this.fail(ELIMINATION_OVERFLOW);
  }

  factorPoint(values: Float64Array): boolean {
    return this.factor(
      pointBox(values, (this.points ??= new Float64Array(2 * this.plan.pattern.column.length))),
    );
  }

  solve(b: PackedBox, out: PackedBox): boolean {
    if (!this.factored) return false;
    const { start, pivotAt, row, value, work } = this;
    const { order } = this.plan.ordering;
    for (let i = 0; i < work.length; i++) work[i] = b[i];
    for (let k = 0; k < order.length; k++) this.applyStep(k);
    for (let k = order.length - 1; k >= 0; k--) {
      const at = 2 * row[pivotAt[k]];
      if (!(work[at + 1] - work[at] < Infinity && work[at] <= work[at + 1]))
        return this.fail(UNBOUNDED_SOLUTION);
      divide(work, at, value, 2 * pivotAt[k], work, at);
      out[2 * order[k]] = work[at];
      out[2 * order[k] + 1] = work[at + 1];
      subtractMultiples(work, row, value, start[k], pivotAt[k], at);
    }
    return isBounded(out, work.length) || this.fail(UNBOUNDED_SOLUTION);
  }

  witness(): RegularityWitness {
    return {
      rule: "elimination",
      rows: invertPermutation(this.stepOfRow),
      columns: this.plan.ordering.order,
    };
  }

  protected updateColumn(k: number, packed: PackedEntries): void {
    const { columnStart, columnEntry, entryRow, ordering } = this.plan;
    const j = ordering.order[k];
    for (let e = columnStart[j]; e < columnStart[j + 1]; e++) {
      const p = columnEntry[e];
      this.work[2 * entryRow[p]] = packed[2 * p];
      this.work[2 * entryRow[p] + 1] = packed[2 * p + 1];
    }
    for (let p = this.start[k]; p < this.pivotAt[k]; p++) this.applyStep(this.stepOfRow[this.row[p]]);
  }

  protected pivotSize(row: number): number {
    return Math.max(this.work[2 * row], -this.work[2 * row + 1]);
  }

  protected storeColumn(k: number): void {
    const { start, row, value, work } = this;
    const pivot = this.pivotAt[k];
    for (let p = start[k]; p < start[k + 1]; p++) {
      const at = 2 * row[p];
      if (p > pivot) {
        divide(work, at, value, 2 * pivot, value, 2 * p);
      } else {
        value[2 * p] = work[at];
        value[2 * p + 1] = work[at + 1];
      }
      work[at] = work[at + 1] = 0;
    }
  }

  private applyStep(k: number): void {
    const pivot = this.pivotAt[k];
    subtractMultiples(this.work, this.row, this.value, pivot + 1, this.start[k + 1], 2 * this.row[pivot]);
  }
}

/** A small or full pattern is taken in its own order, with the pivot of greatest mignitude; a sparse one is reordered. */
export function createElimination(pattern: Pattern): Elimination {
  return new IntervalFactors(pattern);
}

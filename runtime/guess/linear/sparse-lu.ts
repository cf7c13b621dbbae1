import { SINGULAR } from "../../matrix/failure.js";
import { SparseFactors } from "../../matrix/sparse/factors.js";
import type { EliminationPlan } from "../../matrix/sparse/plan.js";
import type { Point } from "../../types.js";

/** Sparse LU in floating point. It proves nothing. In both solves, `out` may be `b`. */
export class SparseLu extends SparseFactors {
  private readonly threshold: number;

  constructor(plan: EliminationPlan, threshold: number) {
    super(plan, 1);
    this.threshold = threshold;
  }

  factor(values: Float64Array): boolean {
    return this.eliminate(values, this.threshold, SINGULAR);
  }

  solve(b: Point, out: Point): void {
    const { start, pivotAt, row, value, work } = this;
    const { order } = this.plan.ordering;
    for (let i = 0; i < work.length; i++) work[i] = b[i];
    for (let k = 0; k < work.length; k++) this.applyStep(k);
    for (let k = work.length - 1; k >= 0; k--) {
      const x = work[row[pivotAt[k]]] / value[pivotAt[k]];
      out[order[k]] = x;
      for (let p = start[k]; p < pivotAt[k]; p++) work[row[p]] -= value[p] * x;
    }
  }

  solveTransposed(b: Point, out: Point): void {
    const { start, pivotAt, row, value, work } = this;
    const { order } = this.plan.ordering;
    for (let k = 0; k < work.length; k++) {
      let sum = b[order[k]];
      for (let p = start[k]; p < pivotAt[k]; p++) sum -= value[p] * work[row[p]];
      work[row[pivotAt[k]]] = sum / value[pivotAt[k]];
    }
    for (let k = work.length - 1; k >= 0; k--) {
      let sum = work[row[pivotAt[k]]];
      for (let p = pivotAt[k] + 1; p < start[k + 1]; p++) sum -= value[p] * work[row[p]];
      work[row[pivotAt[k]]] = sum;
    }
    out.set(work);
  }

  protected updateColumn(k: number, values: Float64Array): void {
    const { columnStart, columnEntry, entryRow, ordering } = this.plan;
    const j = ordering.order[k];
    for (let e = columnStart[j]; e < columnStart[j + 1]; e++) {
      this.work[entryRow[columnEntry[e]]] = values[columnEntry[e]];
    }
    for (let p = this.start[k]; p < this.pivotAt[k]; p++) this.applyStep(this.stepOfRow[this.row[p]]);
  }

  protected pivotSize(row: number): number {
    return Math.abs(this.work[row]);
  }

  protected storeColumn(k: number): void {
    const { start, row, value, work } = this;
    const at = this.pivotAt[k];
    const pivot = work[row[at]];
    for (let p = start[k]; p < start[k + 1]; p++) {
      value[p] = p > at ? work[row[p]] / pivot : work[row[p]];
      work[row[p]] = 0;
    }
  }

  private applyStep(k: number): void {
    const { row, value, work } = this;
    const x = work[row[this.pivotAt[k]]];
    if (x === 0) return;
    for (let p = this.pivotAt[k] + 1, end = this.start[k + 1]; p < end; p++) work[row[p]] -= value[p] * x;
  }
}

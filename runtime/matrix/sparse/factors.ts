import { type LinearFailure, SINGULAR, TOO_MUCH_FILL } from "../failure.js";
import { FACTOR_ENTRY_LIMIT } from "./elimination-tree.js";
import type { EliminationOrder } from "./ordering.js";
import type { EliminationPlan } from "./plan.js";

/** A sparse elimination keeps the planned pivot unless it is less than this share of the best: changing it makes fill. */
export const SPARSE_PIVOT_THRESHOLD = 0.05;

/** As a pivot row, a hub would fill every row after it; so it is the last resort until its turn comes. */
const HUB_WEIGHT = 1e-5;

/**
 * The structure and the pivoting of Gaussian elimination by columns (Gilbert and Peierls 1988), whose work is
 * proportional to its arithmetic. Subclasses supply the arithmetic, on points or on intervals.
 *
 * Step k owns the positions from `start[k]` up to `start[k + 1] - 1` of `row` and `value`: first its column of U, in an
 * order fit for substitution, then the pivot at `pivotAt[k]`, then its column of L. Rows keep their numbers in the matrix.
 */
export abstract class SparseFactors {
  failure: LinearFailure = SINGULAR;
  readonly plan: EliminationPlan;
  /** The step at which each row became the pivot. */
  readonly stepOfRow: Int32Array;
  protected readonly start: Int32Array;
  protected readonly pivotAt: Int32Array;
  protected row: Int32Array;
  protected value: Float64Array;
  /** The column being eliminated, or the vector being solved for, by rows. */
  protected readonly work: Float64Array;
  private readonly numbersPerEntry: number;
  private readonly preferredRow: Int32Array;
  private readonly preferredStep: Int32Array;
  private readonly visited: Int32Array;
  private readonly path: Int32Array;
  private readonly resumeAt: Int32Array;
  private readonly found: Int32Array;
  /** Where a search may stop in each step's column of L. */
  private readonly searchEnd: Int32Array;
  /** The ordering for which a whole structure is stored. It is used again for as long as the pivots repeat. */
  private structureFor: EliminationOrder | undefined;

  protected constructor(plan: EliminationPlan, numbersPerEntry: 1 | 2) {
    const n = plan.pattern.rows;
    this.plan = plan;
    this.numbersPerEntry = numbersPerEntry;
    this.stepOfRow = new Int32Array(n);
    this.start = new Int32Array(n + 1);
    this.pivotAt = new Int32Array(n);
    this.row = new Int32Array(0);
    this.value = new Float64Array(0);
    this.work = new Float64Array(numbersPerEntry * n);
    this.preferredRow = new Int32Array(n);
    this.preferredStep = new Int32Array(n);
    this.visited = new Int32Array(n);
    this.path = new Int32Array(n);
    this.resumeAt = new Int32Array(n);
    this.found = new Int32Array(n);
    this.searchEnd = new Int32Array(n);
  }

  /** Leaves in `work`, which is zero before, the column of step k after all earlier steps. */
  protected abstract updateColumn(k: number, matrix: Float64Array): void;
  /** How far this row's entry in `work` is from zero. */
  protected abstract pivotSize(row: number): number;
  /** Moves `work` to `value`, dividing the part of L by the pivot, and leaves `work` zero. */
  protected abstract storeColumn(k: number): void;

  /** With a threshold of 1 this is partial pivoting; with 0 the plan's pivots stand unless they vanish. */
  protected eliminate(matrix: Float64Array, threshold: number, noPivot: LinearFailure): boolean {
    const { stepOfRow, preferredRow, preferredStep, pivotAt } = this;
    const { ordering, columnOfRow } = this.plan;
    const n = stepOfRow.length;
    let known = this.structureFor === ordering;
    this.structureFor = undefined;
    const rowOfColumn = this.found;
    for (let i = 0; i < n; i++) rowOfColumn[columnOfRow[i]] = i;
    for (let k = 0; k < n; k++) {
      const i = rowOfColumn[ordering.order[k]];
      preferredRow[k] = i;
      preferredStep[i] = k;
      stepOfRow[i] = this.visited[i] = -1;
    }
    this.work.fill(0);

    for (let k = 0; k < n; k++) {
      if (!known && !this.findStructure(k)) return this.fail(TOO_MUCH_FILL);
      this.updateColumn(k, matrix);
      const chosen = this.choosePivot(k, threshold);
      if (chosen < 0) return this.fail(noPivot);
      const pivotRow = this.row[chosen];
      if (chosen !== pivotAt[k]) {
        this.row[chosen] = this.row[pivotAt[k]];
        this.row[pivotAt[k]] = pivotRow;
        known = false;
      }
      // A row that loses its turn takes over the turn of the row that won.
      preferredRow[preferredStep[pivotRow]] = preferredRow[k];
      preferredStep[preferredRow[k]] = preferredStep[pivotRow];
      stepOfRow[pivotRow] = k;
      this.storeColumn(k);
      this.searchEnd[k] = this.start[k + 1];
      if (!known) this.prune(k);
    }
    this.structureFor = ordering;
    return true;
  }

  protected fail(failure: LinearFailure): false {
    this.failure = failure;
    return false;
  }

  /** The position of the pivot, or −1 if no candidate will do. */
  private choosePivot(k: number, threshold: number): number {
    const { row, preferredStep } = this;
    const { rowWeight, ordering } = this.plan;
    let best = -1;
    let most = 0;
    let preferred = -1;
    let preferredSize = 0;
    for (let p = this.pivotAt[k]; p < this.start[k + 1]; p++) {
      const turn = preferredStep[row[p]];
      const plain = this.pivotSize(row[p]);
      if (!(plain > 0 && plain < Infinity)) continue;
      const size =
        plain * rowWeight[row[p]] * (k < ordering.firstHub && turn >= ordering.firstHub ? HUB_WEIGHT : 1);
      if (turn === k) {
        preferred = p;
        preferredSize = size;
      }
      if (best < 0 || size > most) {
        best = p;
        most = size;
      }
    }
    return preferred >= 0 && !(preferredSize < threshold * most) ? preferred : best;
  }

  /** Lists the rows that step k touches: those that a depth-first search through L reaches from its column's entries. */
  private findStructure(k: number): boolean {
    const { stepOfRow, start, pivotAt, row, visited, path, resumeAt, found, searchEnd } = this;
    const { columnStart, columnEntry, entryRow, ordering } = this.plan;
    const n = found.length;
    const j = ordering.order[k];
    // `found` takes the rows of L from the front, and those of U, as they are finished, from the back.
    let lowerCount = 0;
    let upperFrom = n;
    for (let e = columnStart[j]; e < columnStart[j + 1]; e++) {
      let depth = -1;
      let i = entryRow[columnEntry[e]];
      for (;;) {
        if (visited[i] !== k) {
          visited[i] = k;
          if (stepOfRow[i] < 0) {
            found[lowerCount++] = i;
          } else {
            path[++depth] = stepOfRow[i];
            resumeAt[depth] = pivotAt[stepOfRow[i]] + 1;
          }
        }
        for (; depth >= 0; depth--) {
          const end = searchEnd[path[depth]];
          let p = resumeAt[depth];
          while (p < end && visited[row[p]] === k) p++;
          resumeAt[depth] = p;
          if (p < end) break;
          found[--upperFrom] = row[pivotAt[path[depth]]];
        }
        if (depth < 0) break;
        i = row[resumeAt[depth]];
      }
    }

    pivotAt[k] = start[k] + n - upperFrom;
    start[k + 1] = pivotAt[k] + lowerCount;
    if (!this.reserve(start[k + 1])) return false;
    let at = start[k];
    for (let q = upperFrom; q < n; q++) this.row[at++] = found[q];
    for (let q = 0; q < lowerCount; q++) this.row[at++] = found[q];
    return true;
  }

  /**
   * If step k used step j, and its pivot row is in j's column of L, then every row there that is not yet a pivot is also in
   * k's column. A search reaches those through k, so they go to the back of j's, unsearched (Eisenstat and Liu 1993).
   */
  private prune(k: number): void {
    const { start, pivotAt, row, value, stepOfRow, searchEnd, numbersPerEntry } = this;
    for (let u = start[k]; u < pivotAt[k]; u++) {
      const j = stepOfRow[row[u]];
      let end = start[j + 1];
      if (searchEnd[j] < end) continue;
      let p = pivotAt[j] + 1;
      while (p < end && stepOfRow[row[p]] !== k) p++;
      if (p === end) continue;
      for (p = end - 1; p > pivotAt[j]; p--) {
        if (stepOfRow[row[p]] >= 0) continue;
        const later = row[p];
        row[p] = row[--end];
        row[end] = later;
        for (let part = 0; part < numbersPerEntry; part++) {
          const held = value[numbersPerEntry * p + part];
          value[numbersPerEntry * p + part] = value[numbersPerEntry * end + part];
          value[numbersPerEntry * end + part] = held;
        }
      }
      searchEnd[j] = end;
    }
  }

  private reserve(entries: number): boolean {
    if (entries <= this.row.length) return true;
    if (entries > FACTOR_ENTRY_LIMIT) return false;
    const { row, value } = this;
    const foreseen = this.plan.ordering.entries;
    this.row = new Int32Array(
      Math.min(FACTOR_ENTRY_LIMIT, entries <= foreseen ? foreseen : Math.ceil(1.5 * entries)),
    );
    this.value = new Float64Array(this.numbersPerEntry * this.row.length);
    this.row.set(row);
    this.value.set(value);
    return true;
  }
}

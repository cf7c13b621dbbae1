import { UNDERFLOW, UNIT } from "../../arithmetic/constants.js";
import { groupByKey, identityPermutation } from "../../matrix/pattern.js";
import { FACTOR_ENTRY_LIMIT, type Adjacency, eliminationTree } from "../../matrix/sparse/elimination-tree.js";
import type { Pattern } from "../../types.js";

/** The lower triangle of a symmetric matrix, by rows. */
export interface LowerTriangle extends Adjacency {
  readonly values: Float64Array;
}

/**
 * Moves the rows and columns of A to the given positions, and splits it into (A + Aᵀ)/2 and (A − Aᵀ)/2, each entry
 * rounded once. Both lower triangles share one pattern.
 */
export function splitBySymmetry(
  pattern: Pattern,
  values: Float64Array,
  rowPosition: Int32Array,
  columnPosition: Int32Array,
): LowerTriangle & { readonly skew: Float64Array } {
  const n = pattern.rows;
  const count = pattern.column.length;
  const movedRow = new Int32Array(count);
  const foldedRow = new Int32Array(count);
  for (let i = 0; i < n; i++) {
    for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      movedRow[p] = rowPosition[i];
      foldedRow[p] = Math.max(rowPosition[i], columnPosition[pattern.column[p]]);
    }
  }
  const { start, member } = groupByKey(foldedRow, n);
  const rowStart = new Int32Array(n + 1);
  const column = new Int32Array(count);
  const symmetric = new Float64Array(count);
  const skew = new Float64Array(count);
  const slot = new Int32Array(n).fill(-1);
  for (let k = 0, used = 0; k < n; k++) {
    for (let q = start[k]; q < start[k + 1]; q++) {
      const p = member[q];
      const i = movedRow[p];
      const j = columnPosition[pattern.column[p]];
      const other = Math.min(i, j);
      if (slot[other] < rowStart[k]) column[(slot[other] = used++)] = other;
      symmetric[slot[other]] += i === j ? values[p] : 0.5 * values[p];
      skew[slot[other]] += 0.5 * Math.sign(i - j) * values[p];
    }
    rowStart[k + 1] = used;
  }
  return { rowStart, column, values: symmetric, skew };
}

/** While L and D stay below this, they magnify what underflows in a row, in the input too, by at most its square. */
const GREATEST_FACTOR = 1e100;

/**
 * Counts eigenvalues of a symmetric matrix B, scaled to entries of about 1. LDLᵀ without pivoting gives
 * B − diag(shift) = LDLᵀ + E, and LDLᵀ has as many positive eigenvalues as D (Sylvester).
 *
 * An entry made from m products has |E| ≤ γₘ₊₄·|L||D||Lᵀ| (Higham 2002, lemma 8.4), which allows for one rounding in B or its shift.
 * With cᵢ entries in row i of L, m + 4 ≤ tᵢtⱼ for tᵢ = √(cᵢ + 4); so the row sums of |E| take two passes over L.
 */
export class Inertia {
  /** Upper bounds e of the row sums of |E|. By Gershgorin's theorem, −diag(e) ⪯ E ⪯ diag(e). */
  readonly error: Float64Array;
  /** Whether L is within the limit on its size. */
  readonly fits: boolean;
  private readonly matrix: LowerTriangle;
  private readonly parent: Int32Array;
  private readonly columnStart: Int32Array;
  private readonly row: Int32Array;
  private readonly lower: Float64Array;
  private readonly pivot: Float64Array;
  private readonly rootOfTerms: Float64Array;

  constructor(matrix: LowerTriangle) {
    const n = matrix.rowStart.length - 1;
    const { parent, counts, fill } = eliminationTree(matrix, identityPermutation(n), FACTOR_ENTRY_LIMIT);
    this.matrix = matrix;
    this.parent = parent;
    this.fits = fill < Infinity;
    this.columnStart = new Int32Array(n + 1);
    for (let j = 0; j < n; j++) this.columnStart[j + 1] = this.columnStart[j] + counts[j];
    this.row = new Int32Array(this.fits ? fill : 0);
    this.lower = new Float64Array(this.row.length);
    this.pivot = new Float64Array(n);
    this.rootOfTerms = new Float64Array(n);
    this.error = new Float64Array(n);
  }

  /** The number of positive eigenvalues of B − diag(shift) − E, or −1 if the factorisation breaks down. */
  countPositive(shift: Float64Array): number {
    if (!this.fits || !this.factor(shift)) return -1;
    this.boundError();
    return this.pivot.reduce((count, pivot) => (pivot > 0 ? count + 1 : count), 0);
  }

  /** Finds each row of L by a sparse triangular solve, whose structure the elimination tree gives. */
  private factor(shift: Float64Array): boolean {
    const { parent, columnStart, row, lower, pivot } = this;
    const { rowStart, column, values } = this.matrix;
    const n = pivot.length;
    const columnEnd = columnStart.slice();
    const work = new Float64Array(n);
    const visited = new Int32Array(n);
    const steps = new Int32Array(n);
    for (let k = 0; k < n; k++) {
      let first = n;
      visited[k] = k;
      for (let p = rowStart[k]; p < rowStart[k + 1]; p++) {
        work[column[p]] = values[p];
        let length = 0;
        for (let j = column[p]; visited[j] !== k; j = parent[j]) {
          steps[length++] = j;
          visited[j] = k;
        }
        while (length > 0) steps[--first] = steps[--length];
      }
      let diagonal = work[k] - shift[k];
      work[k] = 0;
      for (let q = first; q < n; q++) {
        const j = steps[q];
        const y = work[j];
        const end = columnEnd[j]++;
        work[j] = 0;
        for (let p = columnStart[j]; p < end; p++) work[row[p]] -= lower[p] * y;
        row[end] = k;
        lower[end] = y / pivot[j];
        if (!(Math.abs(lower[end]) < GREATEST_FACTOR)) return false;
        diagonal -= lower[end] * y;
      }
      if (diagonal === 0 || !(Math.abs(diagonal) < GREATEST_FACTOR)) return false;
      pivot[k] = diagonal;
      this.rootOfTerms[k] = Math.sqrt(n - first + 4);
    }
    return true;
  }

  /** e = u·diag(t)·|L||D||Lᵀ|·t. What UNIT has over u covers γₘ/(mu) and the under 2³⁰ roundings in these positive sums. */
  private boundError(): void {
    const { columnStart, row, lower, pivot, rootOfTerms, error } = this;
    error.fill(0);
    for (let j = 0; j < pivot.length; j++) {
      let sum = rootOfTerms[j];
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++)
        sum += Math.abs(lower[p]) * rootOfTerms[row[p]];
      sum *= Math.abs(pivot[j]);
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) error[row[p]] += Math.abs(lower[p]) * sum;
      error[j] = (error[j] + sum) * rootOfTerms[j] * UNIT + UNDERFLOW * GREATEST_FACTOR * GREATEST_FACTOR;
    }
  }
}

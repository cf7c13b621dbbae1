import type { Pattern, Point } from "../../types.js";

/**
 * LU on the matrix's own pattern, with the columns in their own order: for full bands, arrows and whatever else makes no
 * fill. It needs no plan, and holds one number for each entry.
 */
export class InPlaceLu {
  /** Whether the last factorisation failed for want of an entry. */
  fills = false;
  private readonly lu: Float64Array;
  private isPermuted = false;
  private rightSide: Point | undefined;

  /**
   * Step k pivots on entry `diagonal[rowOfColumn[k]]`; both arrays are read anew at each factorisation. A pivot must be
   * `threshold` times the entries below it, with each row scaled by its diagonal entry.
   */
  constructor(
    private readonly pattern: Pattern,
    private readonly diagonal: Int32Array,
    private readonly rowOfColumn: Int32Array,
    private readonly threshold: number,
  ) {
    this.lu = new Float64Array(pattern.column.length);
  }

  factor(values: Float64Array): boolean {
    const { lu, diagonal, rowOfColumn, threshold } = this;
    const { rows, rowStart, column } = this.pattern;
    this.fills = this.isPermuted = false;
    for (let k = 0; k < rows; k++) {
      const i = rowOfColumn[k];
      const pivot = diagonal[i];
      if (i !== k) this.isPermuted = true;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) lu[p] = values[p];
      for (let p = rowStart[i]; p < pivot; p++) {
        const above = rowOfColumn[column[p]];
        lu[p] /= lu[diagonal[above]];
        if (!(threshold * Math.abs(lu[p] * values[diagonal[above]]) <= Math.abs(values[pivot]))) return false;
        for (let q = diagonal[above] + 1; q < rowStart[above + 1]; q++) {
          const at = findEntry(column, p + 1, rowStart[i + 1], column[q]);
          this.fills = at < 0;
          if (this.fills) return false;
          lu[at] -= lu[p] * lu[q];
        }
      }
      if (lu[pivot] === 0 || lu[pivot] - lu[pivot] !== 0) return false;
    }
    return true;
  }

  /** `out` may be `b`. */
  solve(b: Point, out: Point): void {
    const { lu, diagonal, rowOfColumn } = this;
    const { rows, rowStart, column } = this.pattern;
    if (this.isPermuted && b === out) (b = this.rightSide ??= new Float64Array(rows)).set(out);
    for (let k = 0; k < rows; k++) {
      const i = rowOfColumn[k];
      let sum = b[i];
      for (let p = rowStart[i]; p < diagonal[i]; p++) sum -= lu[p] * out[column[p]];
      out[k] = sum;
    }
    for (let k = rows - 1; k >= 0; k--) {
      const i = rowOfColumn[k];
      let sum = out[k];
      for (let p = rowStart[i + 1] - 1; p > diagonal[i]; p--) sum -= lu[p] * out[column[p]];
      out[k] = sum / lu[diagonal[i]];
    }
  }
}

/** The position of column j among the entries from `from` up to `to − 1`, or −1. */
function findEntry(column: Int32Array, from: number, to: number, j: number): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (column[middle] === j) return middle;
    if (column[middle] < j) from = middle + 1;
    else to = middle;
  }
  return -1;
}

import { expandPoint } from "../../matrix/pattern.js";
import type { Pattern } from "../../types.js";

/** What elimination leaves of a row, as a share of its first size, when the row depends on earlier ones. */
const DEPENDENT = 1e-11;
/** The most entries of a matrix that is eliminated as a dense one. */
const MOST_ENTRIES = 16_000_000;

/** Finds independent rows of a matrix of any shape, and the columns that they are best solved for. */
export class PivotChooser {
  /** For each row its column, or −1 if it seems to depend on the rows before it. */
  readonly pivots: Int32Array;
  private readonly matrix: Float64Array | undefined;
  private readonly sizes: Float64Array;

  constructor(private readonly pattern: Pattern) {
    const { rows, columns } = pattern;
    this.pivots = new Int32Array(rows);
    this.sizes = new Float64Array(rows);
    if (rows * columns <= MOST_ENTRIES) this.matrix = new Float64Array(rows * columns);
  }

  /** Each row takes its largest entry, after each column is multiplied by its weight. Returns how many rows found one. */
  choose(entries: Float64Array, weights: Float64Array): number {
    const { pattern, pivots, sizes, matrix } = this;
    const { rows, columns: n } = pattern;
    pivots.fill(-1);
    if (!matrix) return this.match(entries, weights);
    expandPoint(pattern, entries, matrix);
    for (let i = 0; i < rows; i++) {
      sizes[i] = 0;
      for (let j = 0; j < n; j++) sizes[i] = Math.max(sizes[i], Math.abs((matrix[i * n + j] *= weights[j])));
    }
    let rank = 0;
    for (let i = 0; i < rows; i++) {
      let size = DEPENDENT * sizes[i];
      for (let j = 0; j < n; j++) {
        if (!(Math.abs(matrix[i * n + j]) > size)) continue;
        size = Math.abs(matrix[i * n + j]);
        pivots[i] = j;
      }
      if (pivots[i] < 0) continue;
      rank++;
      for (let k = i + 1; k < rows; k++) {
        const factor = matrix[k * n + pivots[i]] / matrix[i * n + pivots[i]];
        if (factor === 0) continue;
        for (let j = 0; j < n; j++) matrix[k * n + j] -= factor * matrix[i * n + j];
        matrix[k * n + pivots[i]] = 0;
      }
    }
    return rank;
  }

  /** Without elimination: each row takes the largest of its entries whose column is still free. */
  private match(entries: Float64Array, weights: Float64Array): number {
    const { pattern, pivots } = this;
    const { rows, columns, rowStart, column } = pattern;
    const isTaken = new Uint8Array(columns);
    let rank = 0;
    for (let i = 0; i < rows; i++) {
      let size = 0;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        const weighted = isTaken[column[p]] ? 0 : Math.abs(entries[p] * weights[column[p]]);
        if (weighted > size) [size, pivots[i]] = [weighted, column[p]];
      }
      if (pivots[i] < 0) continue;
      isTaken[pivots[i]] = 1;
      rank++;
    }
    return rank;
  }
}

import type { Pattern } from "../../types.js";
import { createApproximateSolver } from "./approximate-solver.js";

/** An approximate inverse of a point matrix. Its quality never affects a claim. */
interface Preconditioner {
  /** Dense, row by row. */
  readonly inverse: Float64Array;
  /** Multiply-adds for one inversion, roughly. */
  readonly cost: number;
  /** False if the matrix seems singular. */
  invert(values: Float64Array): boolean;
}

const LARGEST_DIRECT_ORDER = 48;

export function createPreconditioner(pattern: Pattern): Preconditioner {
  return pattern.rows <= LARGEST_DIRECT_ORDER ? new GaussJordan(pattern) : byColumns(pattern);
}

/** One factorisation, sparse where the pattern is, and one solution for each column. */
function byColumns(pattern: Pattern): Preconditioner {
  const n = pattern.rows;
  const solver = createApproximateSolver(pattern);
  const inverse = new Float64Array(n * n);
  const unit = new Float64Array(n);
  return {
    inverse,
    cost: n * Math.min(n * n, 4 * pattern.column.length),
    invert(values) {
      if (!solver.factor(values)) return false;
      for (let j = 0; j < n; j++) {
        unit.fill(0)[j] = 1;
        solver.solve(unit, unit);
        for (let i = 0; i < n; i++) inverse[i * n + j] = unit[i];
      }
      return true;
    },
  };
}

/** Inversion in place, with row pivoting: the least code, and so the least warm-up, for small orders. */
class GaussJordan implements Preconditioner {
  readonly inverse: Float64Array;
  readonly cost: number;
  private readonly pivots: Int32Array;

  constructor(private readonly pattern: Pattern) {
    const n = pattern.rows;
    this.inverse = new Float64Array(n * n);
    this.pivots = new Int32Array(n);
    this.cost = n * n * n;
  }

  invert(values: Float64Array): boolean {
    const { rows: n, rowStart, column } = this.pattern;
    const a = this.inverse.fill(0);
    for (let i = 0; i < n; i++)
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) a[i * n + column[k]] = values[k];
    for (let k = 0; k < n; k++) if (!this.eliminate(k)) return false;
    for (let k = n - 1; k >= 0; k--) this.swap(k, this.pivots[k], n);
    return true;
  }

  private eliminate(k: number): boolean {
    const n = this.pattern.rows;
    const a = this.inverse;
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k])) pivot = i;
    this.pivots[k] = pivot;
    this.swap(k * n, pivot * n, 1);
    const scale = 1 / a[k * n + k];
    if (!Number.isFinite(scale)) return false;
    a[k * n + k] = 1;
    for (let j = 0; j < n; j++) a[k * n + j] *= scale;
    for (let i = 0; i < n; i++) {
      const factor = a[i * n + k];
      if (i === k || factor === 0) continue;
      a[i * n + k] = 0;
      for (let j = 0; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
    }
    return true;
  }

  /** Swaps two rows (stride 1) or two columns (stride n), given by their first entries. */
  private swap(first: number, second: number, stride: number): void {
    if (first === second) return;
    const a = this.inverse;
    for (let k = 0; k < this.pattern.rows * stride; k += stride) {
      const held = a[first + k];
      a[first + k] = a[second + k];
      a[second + k] = held;
    }
  }
}

// Dense LU in floating point. It proves nothing. Halving recursively leaves nearly all the work to the product kernel.
import { addBlockProduct } from "../../matrix/dense/multiply.js";
import type { Point } from "../../types.js";

const LEAF = 12;

/** A point near the middle that leaves the kernel whole tiles. */
function halve(from: number, to: number): number {
  return from + (((to - from + 4) >> 3) << 2);
}

function subtractRow(x: Float64Array, target: number, source: number, factor: number, length: number): void {
  if (factor !== 0) for (let j = 0; j < length; j++) x[target + j] -= factor * x[source + j];
}

/** Applies the inverse of L's diagonal block `from`…`to` to those rows of X, in `width` columns from `first`. */
export function solveLower(
  n: number,
  lu: Float64Array,
  from: number,
  to: number,
  x: Float64Array,
  first: number,
  width: number,
): void {
  if (to - from <= LEAF) {
    for (let i = from; i < to; i++) {
      for (let k = from; k < i; k++) subtractRow(x, i * n + first, k * n + first, lu[i * n + k], width);
    }
    return;
  }
  const half = halve(from, to);
  solveLower(n, lu, from, half, x, first, width);
  addBlockProduct(
    -1,
    to - half,
    half - from,
    width,
    n,
    lu,
    half * n + from,
    x,
    from * n + first,
    x,
    half * n + first,
  );
  solveLower(n, lu, half, to, x, first, width);
}

/** Applies the inverse of U's diagonal block `from`…`to` to those rows of X. */
export function solveUpper(n: number, lu: Float64Array, from: number, to: number, x: Float64Array): void {
  if (to - from <= LEAF) {
    for (let i = to - 1; i >= from; i--) {
      for (let k = i + 1; k < to; k++) subtractRow(x, i * n, k * n, lu[i * n + k], n);
      const pivot = lu[i * n + i];
      for (let j = 0; j < n; j++) x[i * n + j] /= pivot;
    }
    return;
  }
  const half = halve(from, to);
  solveUpper(n, lu, half, to, x);
  addBlockProduct(-1, half - from, to - half, n, n, lu, from * n + half, x, half * n, x, from * n);
  solveUpper(n, lu, from, half, x);
}

/** Weights that make the choice of pivots nearly independent of the scales of the rows and columns. */
function rowWeights(n: number, a: Float64Array, weight: Float64Array): Float64Array {
  for (let j = 0; j < n; j++) weight[n + j] = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) weight[n + j] += Math.abs(a[i * n + j]);
  }
  for (let j = 0; j < n; j++) weight[n + j] = 1 / weight[n + j];
  for (let i = 0; i < n; i++) {
    let size = 0;
    for (let j = 0; j < n; j++) size += Math.abs(a[i * n + j]) * weight[n + j];
    weight[i] = size > 1e-300 && size < Infinity ? 1 / size : 1;
  }
  return weight;
}

function swapInPivot(n: number, a: Float64Array, k: number, rowOf: Int32Array, weight: Float64Array): void {
  let best = k;
  let most = 0;
  for (let i = k; i < n; i++) {
    const size = Math.abs(a[i * n + k]) * weight[rowOf[i]];
    if (size > most) {
      most = size;
      best = i;
    }
  }
  if (best === k) return;
  const row = rowOf[k];
  rowOf[k] = rowOf[best];
  rowOf[best] = row;
  for (let j = 0; j < n; j++) {
    const entry = a[k * n + j];
    a[k * n + j] = a[best * n + j];
    a[best * n + j] = entry;
  }
}

function factorColumns(
  n: number,
  a: Float64Array,
  from: number,
  to: number,
  rowOf: Int32Array,
  weight: Float64Array | null,
): boolean {
  if (to - from <= LEAF) {
    for (let k = from; k < to; k++) {
      if (weight) swapInPivot(n, a, k, rowOf, weight);
      const pivot = a[k * n + k];
      if (pivot === 0 || pivot - pivot !== 0) return false;
      for (let i = k + 1; i < n; i++) {
        subtractRow(a, i * n + k + 1, k * n + k + 1, (a[i * n + k] /= pivot), to - k - 1);
      }
    }
    return true;
  }
  const half = halve(from, to);
  if (!factorColumns(n, a, from, half, rowOf, weight)) return false;
  solveLower(n, a, from, half, a, half, to - half);
  addBlockProduct(
    -1,
    n - half,
    half - from,
    to - half,
    n,
    a,
    half * n + from,
    a,
    from * n + half,
    a,
    half * n + half,
  );
  return factorColumns(n, a, half, to, rowOf, weight);
}

export class DenseLu {
  /** The matrix, row by row, which `factor` overwrites with L and U. */
  readonly lu: Float64Array;
  /** Row k of LU is row `rowOf[k]` of the matrix. */
  readonly rowOf: Int32Array;
  private readonly work: Float64Array;

  constructor(readonly n: number) {
    this.lu = new Float64Array(n * n);
    this.rowOf = new Int32Array(n);
    this.work = new Float64Array(2 * n);
  }

  /** False if a pivot is zero or not finite. */
  factor(pivoting: boolean): boolean {
    const { n, lu, rowOf } = this;
    for (let i = 0; i < n; i++) rowOf[i] = i;
    return factorColumns(n, lu, 0, n, rowOf, pivoting ? rowWeights(n, lu, this.work) : null);
  }

  /** `out` may be `b`. */
  solve(b: Point, out: Point): void {
    const { n, lu, rowOf, work } = this;
    for (let i = 0; i < n; i++) {
      let sum = b[rowOf[i]];
      for (let k = 0; k < i; k++) sum -= lu[i * n + k] * work[k];
      work[i] = sum;
    }
    for (let i = n - 1; i >= 0; i--) {
      let sum = work[i];
      for (let k = i + 1; k < n; k++) sum -= lu[i * n + k] * out[k];
      out[i] = sum / lu[i * n + i];
    }
  }
}

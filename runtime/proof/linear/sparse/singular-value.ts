// A verified lower bound on the least singular value of a sparse matrix, which needs neither an H-matrix nor AᵀA.
//
// The eigenvalues of B = [0 Aᵀ; A 0] are ± the singular values of A. So if B − sI − E has n positive eigenvalues, then
// σmin(A) ≥ s − ‖E‖ (Weyl), and LDLᵀ counts them (after Rump 1995). Turning each pair of unknowns by 45° makes B into
// [S K; Kᵀ −S], where S and K are the symmetric and skew parts of A. With the pairs interleaved in the order of
// A's own LU, the pivots are about ± those of that LU, so they need no search. For a symmetric A the halves come apart.
import { DOT_PRODUCT_ETA } from "../../../arithmetic/constants.js";
import { down, up } from "../../../arithmetic/rounding.js";
import type { Pattern } from "../../../types.js";
import { centreMatrix } from "../centred-matrix.js";
import { sumErrorUp } from "../../../arithmetic/error-bounds.js";
import { invertPermutation } from "../../../matrix/pattern.js";
import {
  type Scaling,
  createScaling,
  equilibrate,
  exponentOf,
  scaleFactor,
  scaleRows,
} from "../../../matrix/scaling.js";
import { Inertia, type LowerTriangle, splitBySymmetry } from "./inertia.js";
import type { SparseLu } from "../../../guess/linear/sparse-lu.js";

/** Every member of diag(row)·A·diag(column) has no singular value below `least`, which is positive. */
export interface SingularValueBound {
  readonly scaling: Scaling;
  readonly least: number;
}

/** The shifts to try, as shares of the estimate, which is from above. */
const SHIFT_SHARES = [0.8, 0.4, 0.05];
const ESTIMATE_STEPS = 4;

function greatest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** An upper bound of the Euclidean norm. */
function normUp(x: Float64Array): number {
  const scale = scaleFactor(-exponentOf(greatest(x)));
  const sum = x.reduce((total, value) => total + value * scale * (value * scale), 0);
  return up(up(Math.sqrt(up(sum + sumErrorUp(sum, x.length)))) / scale);
}

/** Repeatable numbers in (−1, 1) without a pattern that a matrix could share (Park and Miller). */
function createNoise(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 1073741824 - 1;
}

/** Estimates the least singular value of the scaled matrix by inverse iteration. */
function estimateLeast(lu: SparseLu, { row, column }: Scaling): number {
  const x = row.map(createNoise());
  let growth = 1;
  for (let step = 0; step < ESTIMATE_STEPS; step++) {
    const size = normUp(x);
    for (let i = 0; i < x.length; i++) x[i] /= size * row[i];
    lu.solve(x, x);
    for (let j = 0; j < x.length; j++) x[j] = x[j] / column[j] / column[j];
    lu.solveTransposed(x, x);
    for (let i = 0; i < x.length; i++) x[i] /= row[i];
    growth = normUp(x);
  }
  return 1 / Math.sqrt(growth) || 0;
}

/**
 * Scales each unknown by its typical response to a relative change in the rows, which tends to Bauer's optimal scaling.
 * Unlike equilibration, that sees through scales that are bad in the rows and the columns at once.
 */
function scaleByResponse(lu: SparseLu, values: Float64Array): Scaling {
  const { pattern, diagonal } = lu.plan;
  const { rows, rowStart, column } = pattern;
  const noise = createNoise();
  const size = new Float64Array(rows).fill(1);
  const load = new Float64Array(rows);
  const measureRows = (): void => {
    load.fill(0);
    for (let i = 0; i < rows; i++) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) load[i] += Math.abs(values[p]) * size[column[p]];
    }
  };
  for (let round = 0; round < 6; round++) {
    measureRows();
    size.fill(0);
    for (let sample = 0; sample < 3; sample++) {
      const x = load.map((value) => value * noise());
      lu.solve(x, x);
      for (let j = 0; j < rows; j++) size[j] += Math.abs(x[j]);
    }
    // Averaging over the neighbours fills the nodes of an oscillating response.
    measureRows();
    for (let i = 0; i < rows; i++) size[column[diagonal[i]]] = load[i] / Math.abs(values[diagonal[i]]);
    const most = greatest(size);
    for (let j = 0; j < rows; j++) size[j] /= most;
  }
  const scaling = { row: load, column: size.map((value) => scaleFactor(exponentOf(value))) };
  scaleRows(pattern, values, scaling);
  return scaling;
}

/** [S K; Kᵀ −S], with the two halves interleaved. */
function augment(lu: SparseLu, values: Float64Array): LowerTriangle {
  const { pattern, ordering } = lu.plan;
  const parts = splitBySymmetry(pattern, values, lu.stepOfRow, invertPermutation(ordering.order));
  const capacity = 4 * parts.rowStart[pattern.rows];
  const rowStart = new Int32Array(2 * pattern.rows + 1);
  const column = new Int32Array(capacity);
  const entries = new Float64Array(capacity);
  let used = 0;
  const append = (j: number, value: number): void => {
    if (value === 0) return;
    column[used] = j;
    entries[used++] = value;
  };
  for (let k = 0; k < 2 * pattern.rows; k++) {
    const half = k & 1;
    const sign = half ? -1 : 1;
    for (let p = parts.rowStart[k >> 1]; p < parts.rowStart[(k >> 1) + 1]; p++) {
      append(2 * parts.column[p] + half, sign * parts.values[p]);
      append(2 * parts.column[p] + 1 - half, sign * parts.skew[p]);
    }
    rowStart[k + 1] = used;
  }
  return { rowStart, column, values: entries };
}

/** A lower bound of shift − error − radius, which may nearly cancel. */
export function lessBoth(shift: number, error: number, radius: number): number {
  return down(down(shift - error) - radius);
}

/** A positive lower bound for the scaled matrix, or 0. */
function proveLeast(lu: SparseLu, packed: Float64Array, scaling: Scaling, estimate: number): number {
  const { pattern } = lu.plan;
  const centred = centreMatrix(pattern, packed, scaling);
  if (!centred) return 0;
  // ‖Δ‖₂ ≤ √(‖Δ‖₁‖Δ‖∞) bounds how far a member's singular values are from the midpoint's.
  const radius = up(
    up(Math.sqrt(greatest(centred.rowRadius))) * up(Math.sqrt(greatest(centred.columnRadius))),
  );
  let inertia: Inertia | undefined;
  for (const share of SHIFT_SHARES) {
    const shift = share * estimate;
    if (!(shift > radius)) break;
    inertia ??= new Inertia(augment(lu, centred.middle));
    if (inertia.countPositive(new Float64Array(2 * pattern.rows).fill(shift)) !== pattern.rows) continue;
    const least = lessBoth(shift, greatest(inertia.error), radius);
    if (least > 0) return least;
  }
  return 0;
}

/** `lu` holds the factors of `middle`, the midpoint of the matrix. */
export function boundLeastSingularValue(
  pattern: Pattern,
  packed: Float64Array,
  middle: Float64Array,
  lu: SparseLu,
): SingularValueBound | null {
  const plain = createScaling(pattern.rows);
  equilibrate(pattern, middle, plain);
  const candidates = [plain, scaleByResponse(lu, middle)].map((scaling) => ({
    scaling,
    estimate: estimateLeast(lu, scaling),
  }));
  // The plain scaling tends to keep a symmetry, which saves work, so it goes first unless it is clearly worse.
  if (candidates[1].estimate > 16 * candidates[0].estimate) candidates.reverse();
  for (const { scaling, estimate } of candidates) {
    const least = proveLeast(lu, packed, scaling, estimate);
    if (least > 0) return { scaling, least };
  }
  return null;
}

/** Overwrites u with a bound of |A⁻¹r| for all |r| ≤ u: no scaled component passes the scaled ‖u‖₂/σmin. */
export function boundBySingularValue({ scaling, least }: SingularValueBound, u: Float64Array): boolean {
  for (let i = 0; i < u.length; i++) u[i] = u[i] * scaling.row[i] + DOT_PRODUCT_ETA;
  const norm = up(normUp(u) / least);
  for (let j = 0; j < u.length; j++) u[j] = up(norm * scaling.column[j]);
  return norm < Infinity;
}

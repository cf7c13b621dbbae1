import { isBounded } from "../../arithmetic/boxes.js";
import { DenseLu, solveLower, solveUpper } from "./dense-lu.js";

const PANEL = 128;
/** Up to this order an inverter keeps its work arrays. Above it, they cost more to hold than to allocate. */
const KEPT_ORDER = 128;

/** An approximate inverse R; false, with `out` spoilt, if A is singular in floating point. `out` may be `a`. */
export function invert(n: number, a: Float64Array, out: Float64Array): boolean {
  return invertWith(new DenseLu(n), a, out);
}

/** `invert`, for many matrices of one order. */
export function createInverter(n: number): (a: Float64Array, out: Float64Array) => boolean {
  if (n > KEPT_ORDER) return (a, out) => invert(n, a, out);
  const factors = new DenseLu(n);
  return (a, out) => invertWith(factors, a, out);
}

/** Solves AᵀRᵀ = I, because a preconditioner needs R·A − I small, and not A·R − I. */
function invertWith(factors: DenseLu, a: Float64Array, out: Float64Array): boolean {
  const { n, lu, rowOf } = factors;
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) lu[j * n + i] = a[i * n + j];
  if (!factors.factor(true)) return false;

  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) out[i * n + j] = i === j ? 1 : 0;
  // L⁻¹ is lower triangular, so each panel of columns starts at its own first row.
  for (let first = 0; first < n; first += PANEL)
    solveLower(n, lu, first, n, out, first, Math.min(PANEL, n - first));
  solveUpper(n, lu, 0, n, out);
  // The factors are spent, so their room serves to transpose the solution and undo the pivoting.
  for (let p = 0; p < n * n; p++) lu[p] = out[p];
  for (let k = 0; k < n; k++) {
    const row = rowOf[k] * n;
    for (let i = 0; i < n; i++) out[row + i] = lu[i * n + k];
  }
  return isBounded(out, n * n);
}

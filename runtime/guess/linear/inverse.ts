import { allFinite } from "../../matrix/pattern.js";
import { createScratch } from "../../matrix/scratch.js";
import { factorLu, solveLower, solveUpper } from "./dense-lu.js";

const PANEL = 128;

const factorScratch = /* @__PURE__ */ createScratch();
const solutionScratch = /* @__PURE__ */ createScratch();
const rowScratch = /* @__PURE__ */ createScratch();

/**
 * An approximate inverse R; false if A is singular in floating point. `out` may be `a`.
 * It solves AᵀRᵀ = I, because a preconditioner needs R·A − I small, and not A·R − I.
 */
export function invert(n: number, a: Float64Array, out: Float64Array): boolean {
  const lu = factorScratch(n * n);
  const rowOf = rowScratch(n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) lu[j * n + i] = a[i * n + j];
  if (!factorLu(n, lu, rowOf, true)) return false;

  const x = solutionScratch(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) x[i * n + j] = i === j ? 1 : 0;
  // L⁻¹ is lower triangular, so each panel of columns starts at its own first row.
  for (let first = 0; first < n; first += PANEL)
    solveLower(n, lu, first, n, x, first, Math.min(PANEL, n - first));
  solveUpper(n, lu, 0, n, x);
  for (let k = 0; k < n; k++) {
    const row = (rowOf[k] | 0) * n;
    for (let i = 0; i < n; i++) out[row + i] = x[i * n + k];
  }
  return allFinite(out, n * n);
}

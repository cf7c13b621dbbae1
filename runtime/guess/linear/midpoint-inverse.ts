import { expandPoint } from "../../matrix/pattern.js";
import type { Pattern } from "../../types.js";
import { createInverter } from "./inverse.js";

/** A dense C ≈ (mid M)⁻¹ from the entries of mid M, always in one array. Where that is singular, a `shift` is added to its diagonal. */
export function midpointInverse(pattern: Pattern, shift = 0): (middle: Float64Array) => Float64Array | null {
  const n = pattern.rows;
  const invert = createInverter(n);
  const A = new Float64Array(n * n);
  const C = new Float64Array(n * n);
  return (middle) => {
    expandPoint(pattern, middle, A);
    if (invert(A, C)) return C;
    if (shift === 0) return null;
    for (let i = 0; i < n; i++) A[i * n + i] += shift;
    return invert(A, C) ? C : null;
  };
}

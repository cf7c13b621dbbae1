import { midpoints } from "../../matrix/pattern.js";
import type { PackedEntries } from "../../types.js";
import { invert } from "../linear/inverse.js";

/** An approximate inverse of mid G for a dense G, or of mid G + 10⁻⁶I if that is singular (Alefeld, Chen and Potra). */
export function invertMiddleOrShifted(G: PackedEntries, n: number): Float64Array | null {
  const A = new Float64Array(n * n);
  midpoints(G, A);
  const C = new Float64Array(n * n);
  if (invert(n, A, C)) return C;
  for (let i = 0; i < n; i++) A[i * n + i] += 1e-6;
  return invert(n, A, C) ? C : null;
}

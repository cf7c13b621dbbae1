// A verified lower bound on the least singular value of a sparse matrix, which needs neither an H-matrix nor AᵀA.
//
// The eigenvalues of B = [0 Aᵀ; A 0] are ± the singular values of A. So if B − sI − E has n positive eigenvalues, then
// σmin(A) ≥ s − ‖E‖ (Weyl), and LDLᵀ counts them (after Rump 1995). Turning each pair of unknowns by 45° makes B into
// [S K; Kᵀ −S], where S and K are the symmetric and skew parts of A. With the pairs interleaved in the order of
// A's own LU, the pivots are about ± those of that LU, so they need no search. For a symmetric A the halves come apart.
import { largest } from "../../arithmetic/boxes.js";
import { DOT_PRODUCT_ETA } from "../../arithmetic/constants.js";
import { normUp } from "../../arithmetic/norms.js";
import { down, up } from "../../arithmetic/rounding.js";
import { isPermutation } from "../../matrix/pattern.js";
import { type Scaling, isExactScaling } from "../../matrix/scaling.js";
import type { PackedEntries, Pattern, Point } from "../../types.js";
import { centreMatrix } from "./centred-matrix.js";
import type { SingularValueHints } from "./guesses.js";
import { Inertia, type LowerTriangle, splitBySymmetry } from "./inertia.js";
import type { SingularValueWitness } from "./witnesses.js";

/** The shifts to try, as shares of the estimate, which is from above. */
const SHIFT_SHARES = [0.8, 0.4, 0.05];

/** [S K; Kᵀ −S], with the two halves interleaved. */
function augment(pattern: Pattern, values: Float64Array, hints: SingularValueHints): LowerTriangle {
  const parts = splitBySymmetry(pattern, values, hints.rowPosition, hints.columnPosition);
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

function proveLeast(
  pattern: Pattern,
  packed: PackedEntries,
  hints: SingularValueHints,
  scaling: Scaling,
  estimate: number,
): SingularValueWitness | null {
  const centred = centreMatrix(pattern, packed, scaling);
  if (!centred) return null;
  // ‖Δ‖₂ ≤ √(‖Δ‖₁‖Δ‖∞) bounds how far a member's singular values are from the midpoint's.
  const radius = up(up(Math.sqrt(largest(centred.rowRadius))) * up(Math.sqrt(largest(centred.columnRadius))));
  const { rowPosition, columnPosition } = hints;
  let inertia: Inertia | undefined;
  for (const share of SHIFT_SHARES) {
    const shift = share * estimate;
    if (!(shift > radius)) break;
    inertia ??= new Inertia(augment(pattern, centred.middle, hints));
    if (inertia.countPositive(new Float64Array(2 * pattern.rows).fill(shift)) !== pattern.rows) continue;
    const least = lessBoth(shift, largest(inertia.error), radius);
    if (least > 0) return { rule: "singular value", scaling, rowPosition, columnPosition, shift, least };
  }
  return null;
}

/** Proves that no member of the matrix, under one of the hinted scalings, has a singular value below a positive bound. */
export function boundLeastSingularValue(
  pattern: Pattern,
  packed: PackedEntries,
  hints: SingularValueHints,
): SingularValueWitness | null {
  const n = pattern.rows;
  if (!isPermutation(hints.rowPosition, n) || !isPermutation(hints.columnPosition, n)) return null;
  for (const { scaling, estimate } of hints.candidates) {
    if (!isExactScaling(scaling, n)) continue;
    const bound = proveLeast(pattern, packed, hints, scaling, estimate);
    if (bound) return bound;
  }
  return null;
}

/** Overwrites u with a bound of |A⁻¹r| for all |r| ≤ u: no scaled component passes the scaled ‖u‖₂/σmin. */
export function boundBySingularValue({ scaling, least }: SingularValueWitness, u: Point): boolean {
  for (let i = 0; i < u.length; i++) u[i] = u[i] * scaling.row[i] + DOT_PRODUCT_ETA;
  const norm = up(normUp(u) / least);
  for (let j = 0; j < u.length; j++) u[j] = up(norm * scaling.column[j]);
  return norm < Infinity;
}

import { provePositiveDefinite } from "../../linear/definite.js";
import { hMatrixWitness } from "../../linear/matrix-classes.js";
import type { Pattern } from "../../system/system.js";
import { diagonalOf, gatherPacked, indicesWhere, irreducibleBlocks, principalPart } from "../parts.js";
import type { MixedProblem } from "../problem.js";
import { weakenDiagonal } from "./steps.js";

// Two solutions differ by a δ with δᵢ(Jδ)ᵢ ≤ 0 in the paired rows and (Jδ)ᵢ = 0 in the others, for some J in the
// Jacobian enclosure. For both classes of matrices below, that leaves only δ = 0.

/** Whether every member is an H-matrix with a positive diagonal in the paired rows. */
export function isHMatrix({ pattern, lower }: MixedProblem, jacobian: Float64Array): boolean {
  if (!hasDominantRow(pattern, jacobian)) return false;
  // Only the irreducible blocks matter. The witness of a whole triangular matrix can overflow.
  const all = indicesWhere(pattern.rows, () => true);
  const blocks = principalPart(pattern, all, irreducibleBlocks(pattern));
  const packed = gatherPacked(jacobian, blocks.entries);
  return (
    weakenDiagonal(blocks.pattern, packed, (i) => lower[2 * i] > -Infinity) &&
    (blocks.entries.length === pattern.rows || hMatrixWitness(blocks.pattern, packed) !== null)
  );
}

export function isPositiveDefinite({ pattern }: MixedProblem, jacobian: Float64Array): boolean {
  if (!diagonalOf(pattern).every((k) => jacobian[2 * k] > 0)) return false;
  const packed = jacobian.slice();
  return weakenDiagonal(pattern, packed, () => true) && provePositiveDefinite(pattern, packed);
}

/** Every H-matrix has a diagonally dominant row, so this can save a factorisation. */
function hasDominantRow({ rows, rowStart, column }: Pattern, packed: Float64Array): boolean {
  for (let i = 0; i < rows; i++) {
    let excess = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      excess +=
        column[k] === i
          ? Math.max(packed[2 * k], -packed[2 * k + 1])
          : Math.min(packed[2 * k], -packed[2 * k + 1]);
    if (excess >= 0) return true;
  }
  return false;
}

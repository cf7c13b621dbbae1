import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { provePositiveDefinite } from "../linear/definite.js";
import { hMatrixWitness } from "../linear/matrix-classes.js";
import type { Pattern } from "../../types.js";
import {
  diagonalOf,
  gatherPacked,
  indicesWhere,
  irreducibleBlocks,
  principalPart,
} from "../../matrix/parts.js";
import type { Shape } from "../../strategy/complementarity/problem.js";

// Two solutions differ by a δ with δᵢ(Jδ)ᵢ ≤ 0 in the paired rows and (Jδ)ᵢ = 0 in the others, for some J in the
// Jacobian enclosure. For both classes of matrices below, that leaves only δ = 0.

/** Whether every member is an H-matrix with a positive diagonal in the paired rows. */
export function isHMatrix({ pattern, lower }: Shape, jacobian: Float64Array): boolean {
  if (!hasDominantRow(pattern, jacobian)) return false;
  const packed = jacobian.slice();
  return (
    weakenDiagonal(pattern, packed, (i) => lower[2 * i] > -Infinity) && hasHMatrixBlocks(pattern, packed)
  );
}

/**
 * For a diagonal without 0: whether the irreducible blocks are H-matrices, and so the whole is one.
 * The witness of a whole triangular matrix can overflow.
 */
export function hasHMatrixBlocks(pattern: Pattern, packed: Float64Array): boolean {
  const all = indicesWhere(pattern.rows, () => true);
  const blocks = principalPart(pattern, all, irreducibleBlocks(pattern));
  return (
    blocks.entries.length === pattern.rows ||
    hMatrixWitness(blocks.pattern, gatherPacked(packed, blocks.entries), createLinearGuesses()) !== null
  );
}

export function isPositiveDefinite({ pattern }: Shape, jacobian: Float64Array): boolean {
  if (!diagonalOf(pattern).every((k) => jacobian[2 * k] > 0)) return false;
  const packed = jacobian.slice();
  return weakenDiagonal(pattern, packed, () => true) && provePositiveDefinite(pattern, packed);
}

/**
 * Replaces each diagonal entry by its end nearest 0. Both classes of matrices are closed under growth of the
 * diagonal, so the other end may be infinite. False if an entry may be 0, or is negative in a paired row.
 */
export function weakenDiagonal(
  pattern: Pattern,
  packed: Float64Array,
  isPaired: (i: number) => boolean,
): boolean {
  return diagonalOf(pattern).every((k, i) => {
    if (packed[2 * k] > 0) packed[2 * k + 1] = packed[2 * k];
    else if (packed[2 * k + 1] < 0 && !isPaired(i)) packed[2 * k] = packed[2 * k + 1];
    else return false;
    return true;
  });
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

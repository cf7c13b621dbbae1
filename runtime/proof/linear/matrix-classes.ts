import type { PackedEntries, Pattern, Point } from "../../types.js";
import { createComparisonSolver } from "./comparison.js";
import type { LinearGuesses } from "./guesses.js";

/** A vector v > 0 with ⟨A⟩v > 0, which proves every member of A an H-matrix; or null if none was found. */
export function hMatrixWitness(
  pattern: Pattern,
  packed: PackedEntries,
  guesses: LinearGuesses,
): Point | null {
  const comparison = createComparisonSolver(pattern, guesses);
  return comparison.prove(packed) ? comparison.vector : null;
}

/** An H-matrix with a positive diagonal and nothing positive off it is an M-matrix. */
export function proveMMatrix(pattern: Pattern, packed: PackedEntries, guesses: LinearGuesses): boolean {
  const { rows, rowStart, column } = pattern;
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (!(column[p] === i ? packed[2 * p] > 0 : packed[2 * p + 1] <= 0)) return false;
    }
  }
  return hMatrixWitness(pattern, packed, guesses) !== null;
}

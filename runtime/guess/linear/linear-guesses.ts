import { isDense } from "../../matrix/pattern.js";
import type { Pattern } from "../../types.js";
import { type ApproximateSolver, createDenseSolver } from "./approximate-solver.js";
import { createInverter } from "./inverse.js";
import { SparseSolver, createDiagonalSolver } from "./sparse-solver.js";

/** The floating-point side of the linear proofs, which know it as `LinearGuesses`. */
class FloatingPointGuesses {
  readonly createInverter = createInverter;

  createUnpivotedSolver(pattern: Pattern): Omit<ApproximateSolver, "failure"> {
    return isDense(pattern) ? createDenseSolver(pattern, false) : createDiagonalSolver(pattern);
  }

  createSparseSolver(pattern: Pattern): SparseSolver {
    return new SparseSolver(pattern);
  }
}

export function createLinearGuesses(): FloatingPointGuesses {
  return new FloatingPointGuesses();
}

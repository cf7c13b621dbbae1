import { isDense } from "../../matrix/pattern.js";
import type { Pattern } from "../../types.js";
import { createDenseSolver } from "./approximate-solver.js";
import { createInverter } from "./inverse.js";
import { DiagonalSolver, type Factorisation, SparseSolver } from "./sparse-solver.js";

/** The floating-point side of the linear proofs, which know it as `LinearGuesses`. */
export function createLinearGuesses(): {
  createInverter: typeof createInverter;
  createUnpivotedSolver(pattern: Pattern): Factorisation;
  createSparseSolver(pattern: Pattern): SparseSolver;
} {
  return { createInverter, createUnpivotedSolver, createSparseSolver };
}

function createUnpivotedSolver(pattern: Pattern): Factorisation {
  return isDense(pattern) ? createDenseSolver(pattern, false) : new DiagonalSolver(pattern);
}

function createSparseSolver(pattern: Pattern): SparseSolver {
  return new SparseSolver(pattern);
}

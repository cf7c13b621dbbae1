import { isBounded } from "../../arithmetic/boxes.js";
import { type LinearFailure, NOT_FINITE, SINGULAR, tooLargeForDense } from "../../matrix/failure.js";
import { DENSE_ORDER_LIMIT, expandPoint, isDense, TINY_ORDER } from "../../matrix/pattern.js";
import type { Pattern, Point } from "../../types.js";
import { DenseLu } from "./dense-lu.js";
import { type Factorisation, SparseSolver } from "./sparse-solver.js";

/** Solves point systems in floating point. `factor` fails if the matrix seems singular, is not finite, or is too large. */
export interface ApproximateSolver extends Factorisation {
  /** Why `factor` last failed. */
  readonly failure: LinearFailure;
}

export function createDenseSolver(pattern: Pattern, pivoting: boolean): ApproximateSolver {
  const n = pattern.rows;
  if (n > DENSE_ORDER_LIMIT) return { failure: tooLargeForDense(n), factor: () => false, solve: () => {} };
  const factors = new DenseLu(n);
  const solver = {
    failure: SINGULAR,
    factor(values: Float64Array): boolean {
      const finite = isBounded(values, pattern.column.length);
      solver.failure = finite ? SINGULAR : NOT_FINITE;
      expandPoint(pattern, values, factors.lu);
      return finite && factors.factor(pivoting);
    },
    solve: (b: Point, out: Point): void => factors.solve(b, out),
  };
  return solver;
}

export function createApproximateSolver(pattern: Pattern): ApproximateSolver {
  const suitsDense = isDense(pattern) || pattern.rows <= TINY_ORDER;
  return suitsDense ? createDenseSolver(pattern, true) : new SparseSolver(pattern);
}

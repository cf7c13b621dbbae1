// What the linear proofs ask of floating point. They check every answer, so a wrong one can only make a proof fail.
import type { LinearFailure } from "../../matrix/failure.js";
import type { Scaling } from "../../matrix/scaling.js";
import type { Pattern, Point } from "../../types.js";

export interface LinearGuesses {
  /** For dense matrices of this order. */
  createInverter(order: number): GuessedInverter;
  /** Pivots on the pattern's own diagonal: an M-matrix needs no other, and then keeps its signs and small components. */
  createUnpivotedSolver(pattern: Pattern): GuessedSolver;
  createSparseSolver(pattern: Pattern): GuessedSparseSolver;
}

/** Writes R with R·A ≈ I, or returns false. `out` may be `a`. */
export type GuessedInverter = (a: Float64Array, out: Float64Array) => boolean;

export interface GuessedSolver {
  /** It keeps no hold on `values`. */
  factor(values: Float64Array): boolean;
  /** Writes about A⁻¹b, for the last matrix factored. `out` may be `b`. */
  solve(b: Point, out: Point): void;
}

/** Beyond solving, it tells what it learnt of the last matrix that it factored. */
export interface GuessedSparseSolver extends GuessedSolver {
  /** Why `factor` last failed. */
  readonly failure: LinearFailure;
  /** An entry of each row, on which as a diagonal the matrix may be an H-matrix. */
  readonly diagonal: Int32Array;
  /** For another matrix on the same pattern, with its pivots on that diagonal. */
  readonly unpivoted: GuessedSolver;
  /** `values` is that last matrix again. */
  singularValueHints(values: Float64Array): SingularValueHints;
}

export interface SingularValueHints {
  /** Where to move each row and each column, so that elimination needs no pivoting and makes little fill. */
  readonly rowPosition: Int32Array;
  readonly columnPosition: Int32Array;
  /** Scalings to try in turn, each with the least singular value of the scaled matrix, estimated from above. */
  readonly candidates: readonly { readonly scaling: Scaling; readonly estimate: number }[];
}

import type { Verdict } from "../../types.js";

/** A square matrix by its entries: `value[k]` stands in row `row[k]` and column `column[k]`, counted from 0. */
export interface SparseMatrix {
  readonly size: number;
  readonly row: ArrayLike<number>;
  readonly column: ArrayLike<number>;
  readonly value: ArrayLike<number>;
}

/** Find x ≥ 0 with w = Mx + q ≥ 0 and xᵀw = 0. Each number is that very double. */
export interface Lcp {
  readonly M: readonly ArrayLike<number>[] | SparseMatrix;
  readonly q: ArrayLike<number>;
}

export interface LcpOptions {
  /** An approximate solution to start from. One number stands for all components. */
  at?: number | ArrayLike<number>;
  /** Decide the box `at` ± `radius`. */
  radius?: number;
  /** In seconds. It ends the search for a solution, and the verdict is then `unknown`. */
  timeout?: number;
  /** Whether to try for `globallyUnique`. By default it is tried unless it would cost much more than the rest. */
  global?: boolean;
}

export interface LcpVerdict extends Verdict {
  /** Present when the solution is proved to be the only one anywhere: the reason why. */
  globallyUnique?: "H-matrix" | "positive definite" | "exhaustive search";
}

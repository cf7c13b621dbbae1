import type { Pattern } from "../../types.js";
import { factorLu, solveLu } from "./dense-lu.js";
import {
  DENSE_ORDER_LIMIT,
  allFinite,
  expandPoint,
  isDense,
  tooLargeForDense,
} from "../../matrix/pattern.js";
import { NOT_FINITE, SINGULAR } from "../../matrix/reasons.js";
import { SPARSE_PIVOT_THRESHOLD } from "../../proof/linear/sparse/factors.js";
import { SparseLu } from "./sparse-lu.js";
import { EliminationPlan } from "../../matrix/sparse/plan.js";

/** Solves point systems in floating point. It proves nothing. */
export interface ApproximateSolver {
  /** False if the matrix is singular in floating point, not finite, or too large. */
  factor(values: Float64Array): boolean;
  /** With the last factors. `out` may be `b`. */
  solve(b: Float64Array, out: Float64Array): void;
  /** Why `factor` last failed. */
  readonly reason: string;
}

export function createDenseSolver(pattern: Pattern, pivoting: boolean): ApproximateSolver {
  const n = pattern.rows;
  const fits = n <= DENSE_ORDER_LIMIT;
  const lu = new Float64Array(fits ? n * n : 0);
  const rowOf = new Float64Array(n);
  const x = new Float64Array(n);
  const solver = {
    reason: fits ? "" : tooLargeForDense(n),
    factor(values: Float64Array): boolean {
      if (!fits) return false;
      const finite = allFinite(values, pattern.column.length);
      solver.reason = finite ? SINGULAR : NOT_FINITE;
      expandPoint(pattern, values, lu);
      return finite && factorLu(n, lu, rowOf, pivoting);
    },
    solve(b: Float64Array, out: Float64Array): void {
      solveLu(n, lu, rowOf, b, x);
      for (let i = 0; i < n; i++) out[i] = x[i];
    },
  };
  return solver;
}

export function createApproximateSolver(pattern: Pattern): ApproximateSolver {
  if (isDense(pattern)) return createDenseSolver(pattern, true);
  const plan = new EliminationPlan(pattern);
  const lu = new SparseLu(plan, SPARSE_PIVOT_THRESHOLD);
  const solver = {
    reason: "",
    factor(values: Float64Array): boolean {
      const planned = plan.adapt(values);
      if (planned && lu.factor(values)) return true;
      solver.reason = planned ? lu.reason : plan.reason;
      return false;
    },
    solve: (b: Float64Array, out: Float64Array): void => lu.solve(b, out),
  };
  return solver;
}

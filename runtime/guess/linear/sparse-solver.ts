import { type LinearFailure, SINGULAR } from "../../matrix/failure.js";
import { diagonalEntries, invertPermutation } from "../../matrix/pattern.js";
import { SPARSE_PIVOT_THRESHOLD } from "../../matrix/sparse/factors.js";
import { EliminationPlan } from "../../matrix/sparse/plan.js";
import type { Pattern } from "../../types.js";
import { type ScaledEstimate, estimateLeastSingularValue } from "./singular-value-estimate.js";
import { SparseLu } from "./sparse-lu.js";

/** Sparse LU with a plan that follows the values. */
export class SparseSolver {
  failure: LinearFailure = SINGULAR;
  private readonly lu: SparseLu;
  private second: SparseLu | undefined;

  constructor(pattern: Pattern) {
    this.lu = new SparseLu(new EliminationPlan(pattern), SPARSE_PIVOT_THRESHOLD);
  }

  get diagonal(): Int32Array {
    return this.lu.plan.diagonal;
  }

  get unpivoted(): SparseLu {
    return (this.second ??= new SparseLu(this.lu.plan, 0));
  }

  factor(values: Float64Array): boolean {
    const { lu } = this;
    const planned = lu.plan.adapt(values);
    if (planned && lu.factor(values)) return true;
    this.failure = planned ? lu.failure : lu.plan.failure;
    return false;
  }

  solve(b: Float64Array, out: Float64Array): void {
    this.lu.solve(b, out);
  }

  singularValueHints(values: Float64Array): {
    rowPosition: Int32Array;
    columnPosition: Int32Array;
    candidates: ScaledEstimate[];
  } {
    const { lu } = this;
    return {
      rowPosition: lu.stepOfRow,
      columnPosition: invertPermutation(lu.plan.ordering.order),
      candidates: estimateLeastSingularValue(lu, values),
    };
  }
}

/** Sparse LU with its pivots on the pattern's own diagonal. */
export function createDiagonalSolver(pattern: Pattern): Pick<SparseLu, "factor" | "solve"> {
  const plan = new EliminationPlan(pattern);
  const diagonal = diagonalEntries(pattern);
  const planned = diagonal !== null && plan.useDiagonal(diagonal);
  const lu = new SparseLu(plan, 0);
  return { factor: (values) => planned && lu.factor(values), solve: (b, out) => lu.solve(b, out) };
}

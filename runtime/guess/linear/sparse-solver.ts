import { type LinearFailure, SINGULAR } from "../../matrix/failure.js";
import { diagonalEntries, identityPermutation, invertPermutation } from "../../matrix/pattern.js";
import { SPARSE_PIVOT_THRESHOLD } from "../../matrix/sparse/factors.js";
import { matchRowMaxima } from "../../matrix/sparse/matching.js";
import { EliminationPlan } from "../../matrix/sparse/plan.js";
import type { Pattern, Point } from "../../types.js";
import { InPlaceLu } from "./in-place-lu.js";
import { type ScaledEstimate, estimateLeastSingularValue } from "./singular-value-estimate.js";
import { SparseLu } from "./sparse-lu.js";

export interface Factorisation {
  factor(values: Float64Array): boolean;
  /** With the last factors. `out` may be `b`. */
  solve(b: Point, out: Point): void;
}

/**
 * Sparse LU. Where the rows' greatest entries serve as pivots and make no fill, it works in place. Only otherwise does it
 * make a plan, which takes several times the memory of the matrix.
 */
export class SparseSolver implements Factorisation {
  failure: LinearFailure = SINGULAR;
  /** For another matrix on the pattern, with the diagonal and the order of the last one. */
  readonly unpivoted: Factorisation = {
    factor: (values) => this.unpivotedLu().factor(values),
    solve: (b, out) => this.unpivotedLu().solve(b, out),
  };
  private readonly maxima: Int32Array;
  private readonly rowOfColumn: Int32Array;
  private readonly inPlace: InPlaceLu;
  private isInPlace = false;
  private planned: SparseLu | undefined;
  private inPlaceUnpivoted: InPlaceLu | undefined;
  private plannedUnpivoted: SparseLu | undefined;

  constructor(private readonly pattern: Pattern) {
    this.maxima = new Int32Array(pattern.rows);
    this.rowOfColumn = new Int32Array(pattern.rows);
    this.inPlace = new InPlaceLu(pattern, this.maxima, this.rowOfColumn, SPARSE_PIVOT_THRESHOLD);
  }

  get diagonal(): Int32Array {
    return this.isInPlace ? this.maxima : this.plannedLu().plan.diagonal;
  }

  factor(values: Float64Array): boolean {
    const { pattern, maxima, rowOfColumn, inPlace } = this;
    this.isInPlace =
      !inPlace.fills && matchRowMaxima(pattern, values, maxima, rowOfColumn) && inPlace.factor(values);
    return this.isInPlace || this.factorByPlan(values);
  }

  solve(b: Point, out: Point): void {
    if (this.isInPlace) this.inPlace.solve(b, out);
    else this.plannedLu().solve(b, out);
  }

  /** For the last matrix factored. */
  singularValueHints(values: Float64Array): {
    rowPosition: Int32Array;
    columnPosition: Int32Array;
    candidates: ScaledEstimate[];
  } {
    const factored = !this.isInPlace || this.factorByPlan(values);
    const lu = this.plannedLu();
    return {
      rowPosition: lu.stepOfRow,
      columnPosition: invertPermutation(lu.plan.ordering.order),
      candidates: factored ? estimateLeastSingularValue(lu, values) : [],
    };
  }

  private factorByPlan(values: Float64Array): boolean {
    const lu = this.plannedLu();
    const adapted = lu.plan.adapt(values);
    if (adapted && lu.factor(values)) return true;
    this.failure = adapted ? lu.failure : lu.plan.failure;
    return false;
  }

  private plannedLu(): SparseLu {
    return (this.planned ??= new SparseLu(new EliminationPlan(this.pattern), SPARSE_PIVOT_THRESHOLD));
  }

  private unpivotedLu(): Factorisation {
    return this.isInPlace
      ? (this.inPlaceUnpivoted ??= new InPlaceLu(this.pattern, this.maxima, this.rowOfColumn, 0))
      : (this.plannedUnpivoted ??= new SparseLu(this.plannedLu().plan, 0));
  }
}

/** Sparse LU with its pivots on the pattern's own diagonal. */
export class DiagonalSolver implements Factorisation {
  private readonly diagonal: Int32Array | null;
  private lu: InPlaceLu | SparseLu | null;

  constructor(private readonly pattern: Pattern) {
    this.diagonal = diagonalEntries(pattern);
    this.lu = this.diagonal && new InPlaceLu(pattern, this.diagonal, identityPermutation(pattern.rows), 0);
  }

  factor(values: Float64Array): boolean {
    const { lu, diagonal } = this;
    if (!lu || !diagonal) return false;
    if (lu.factor(values)) return true;
    if (!(lu instanceof InPlaceLu && lu.fills)) return false;
    const plan = new EliminationPlan(this.pattern);
    this.lu = plan.useDiagonal(diagonal) ? new SparseLu(plan, 0) : null;
    return this.factor(values);
  }

  solve(b: Point, out: Point): void {
    this.lu?.solve(b, out);
  }
}

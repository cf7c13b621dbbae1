// Newton's test for m equations in n ≥ m unknowns. It solves for m of them, y, and takes the others, p, for parameters.
import { isBounded, isSubset, subtractBoxes } from "../../arithmetic/boxes.js";
import { add, div, mul } from "../../arithmetic/intervals.js";
import { pointBox } from "../../arithmetic/packed.js";
import { copy } from "../../arithmetic/slots.js";
import { type ColumnSplit, splitColumns } from "../../matrix/column-split.js";
import type { PackedBox, PackedEntries, Point } from "../../types.js";
import type { ProofListener } from "../claim.js";
import type { LinearGuesses } from "../linear/guesses.js";
import { type VerifiedSolver, createVerifiedSolver } from "../linear/verified-solver.js";
import { assertZeros } from "../zeros/assert.js";
import type { BoundEquations, ZeroClaim } from "../zeros/claims.js";
import type { ZeroFailure } from "../zeros/failure.js";

/** The operator maps `candidate` into itself, and the claimed box is its image. So that holds every zero of `candidate`. */
export interface SheetWitness {
  readonly rule: "parametric Newton";
  /** The unknowns p, ascending. */
  readonly over: Int32Array;
  readonly candidate: PackedBox;
  readonly centre: Point;
}

/**
 * A piece of a curve or surface: for each value in the box of the unknowns `witness.over`, the box holds exactly one zero.
 * The Jacobian by the other unknowns is regular there, so that zero moves continuously with the value.
 */
export type Sheet = ZeroClaim<"exists", SheetWitness>;

/**
 * With (c, d) for the centre, f(y, p) = f(c, d) + B·(p − d) + A·(y − c), for some B in the slope of f(c, ·) and some A in
 * the Jacobian by y. So every zero has y in N = c − A⁻¹f(c, d) − Σₖ (A⁻¹Bₖ)(pₖ − dₖ). For each p, that encloses Newton's
 * operator of f(·, p), which has exactly one zero in Y if N ⊆ Y. Solving for each column Bₖ avoids the wrapping of B·(p − d).
 */
export class ParametricNewton {
  readonly split: ColumnSplit;
  /** After `apply`: the box, with N in the place of Y. */
  readonly image: PackedBox;
  private readonly solver: VerifiedSolver;
  private readonly entries: PackedEntries;
  private readonly square: PackedEntries;
  private readonly centre: PackedBox;
  private readonly offset: PackedBox;
  private readonly step: PackedBox;
  private readonly column: PackedBox;
  private readonly w = new Float64Array(6);

  /** `solved` names one unknown for each equation. */
  constructor(
    private readonly equations: BoundEquations,
    solved: ArrayLike<number>,
    guesses: LinearGuesses,
    private readonly listener?: ProofListener,
  ) {
    const { rows, columns, column } = equations.pattern;
    this.split = splitColumns(equations.pattern, solved);
    this.solver = createVerifiedSolver(this.split.square, guesses);
    this.entries = new Float64Array(2 * column.length);
    this.square = new Float64Array(2 * this.split.squareEntries.length);
    [this.image, this.centre, this.offset] = [0, 0, 0].map(() => new Float64Array(2 * columns));
    [this.step, this.column] = [0, 0].map(() => new Float64Array(2 * rows));
  }

  include(candidate: PackedBox, centre: Point): Sheet | ZeroFailure {
    const failure = this.apply(candidate, centre);
    if (failure) return failure;
    if (!isSubset(this.image, candidate)) return { cause: "no inclusion" };
    const witness: SheetWitness = {
      rule: "parametric Newton",
      over: this.split.free,
      candidate: candidate.slice(),
      centre: centre.slice(),
    };
    return assertZeros("exists", this.image.slice(), witness, this.equations, this.listener);
  }

  /** Unless it fails, `image` then holds every zero of the box, which has at most one for each p. */
  apply(box: PackedBox, point: Point): ZeroFailure | undefined {
    const { equations, image, centre, offset, entries, step, w } = this;
    const { solved, free } = this.split;
    pointBox(point, centre);
    if (!isBounded(box) || !isSubset(centre, box)) return { cause: "box too wide" };
    if (!equations.jacobian(box, entries)) return { cause: "undefined on box" };
    if (!this.proveRegular()) return { cause: "not regular" };
    if (!equations.residual(point, step)) return { cause: "undefined at point" };
    if (!this.solve(step)) return { cause: "overflow" };
    image.set(box);
    for (const j of solved) copy(image, 2 * j, centre, 2 * j);
    subtractBoxes(image, centre, offset);
    if (free.length && !equations.slope(centre, image, entries)) return { cause: "undefined on box" };
    for (let k = 0; k < free.length; k++) if (!this.addColumn(k)) return { cause: "overflow" };
    for (let i = 0; i < solved.length; i++) {
      w[0] = w[1] = point[solved[i]];
      w[2] = 0 - step[2 * i + 1];
      w[3] = 0 - step[2 * i];
      if (w[2] !== 0 || w[3] !== 0) add(w, 0, 0, 2);
      copy(image, 2 * solved[i], w, 0);
    }
    return isBounded(image) ? undefined : { cause: "overflow" };
  }

  private proveRegular(): boolean {
    const { square, entries } = this;
    const { squareEntries, solved } = this.split;
    for (let p = 0; p < squareEntries.length; p++) copy(square, 2 * p, entries, 2 * squareEntries[p]);
    if (solved.length === 1) return square[0] > 0 || square[1] < 0;
    return solved.length === 0 || this.solver.prove(square);
  }

  /** Overwrites b with A⁻¹b. */
  private solve(b: PackedBox): boolean {
    const { w } = this;
    if (b.length > 2) return this.solver.enclose(b, b);
    if (b.length === 0) return true;
    copy(w, 0, b, 0);
    copy(w, 2, this.square, 0);
    const isDefined = div(w, 0, 0, 2);
    copy(b, 0, w, 0);
    return isDefined;
  }

  /** Adds (A⁻¹Bₖ)(pₖ − dₖ) to the step. */
  private addColumn(k: number): boolean {
    const { column, entries, step, offset, w } = this;
    const { free, freeStart, freeEntries, rowOf } = this.split;
    copy(w, 4, offset, 2 * free[k]);
    if (w[4] === 0 && w[5] === 0) return true;
    column.fill(0);
    for (let p = freeStart[k]; p < freeStart[k + 1]; p++)
      copy(column, 2 * rowOf[freeEntries[p]], entries, 2 * freeEntries[p]);
    if (!this.solve(column)) return false;
    for (let at = 0; at < step.length; at += 2) {
      copy(w, 0, column, at);
      copy(w, 2, step, at);
      mul(w, 0, 0, 4);
      add(w, 0, 0, 2);
      copy(step, at, w, 0);
    }
    return true;
  }
}

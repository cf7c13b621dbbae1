// A regular zero of the fold's equations is a turning point: there the curve of solutions is smooth, and λ has a strict
// extreme along it (Moore and Spence 1980). Those equations are linear in v, so no other v has a zero in the box either.
import { centreOf, disjointAt, isBounded, isSubset, largest } from "../../arithmetic/boxes.js";
import { foldTape } from "../../backends/fold-tape.js";
import type { System } from "../../backends/system.js";
import { equationsOnTape } from "../../backends/tape-equations.js";
import { createApproximateSolver } from "../../guess/linear/approximate-solver.js";
import { splitColumns } from "../../matrix/column-split.js";
import { checkConditions, inAllTurns } from "../../proof/zeros/placement.js";
import type { PackedBox, Point } from "../../types.js";
import { ZeroProver } from "../zeros/prover.js";

const INVERSE_STEPS = 3;
const NUDGE = 1e-7;
const TURN = 2 * Math.PI;

export interface ProvedFold {
  readonly status: "unique";
  /** The unknowns, and then λ. */
  readonly box: PackedBox;
  readonly boundary: boolean;
}

export class FoldProver {
  /** By the component of v that is 1. */
  private readonly provers = new Map<number, ZeroProver | undefined>();
  private readonly found: ProvedFold[] = [];

  constructor(private readonly system: System) {}

  /** By λ. */
  get folds(): ProvedFold[] {
    return this.found.toSorted((a, b) => a.box.at(-1)! - b.box.at(-1)!);
  }

  /** Notes the fold that Newton's method reaches from a box, if that is proved, and is new. */
  tryFrom(near: PackedBox): void {
    const { system } = this;
    const start = centreOf(near);
    const direction =
      isBounded(near) &&
      (this.nullVector(start) ??
        this.nullVector(start.map((x, j) => x + (NUDGE * (Math.abs(x) || 1)) / (j + 1))));
    if (!direction) return;
    const prover = this.proverFor(direction.findIndex((entry) => Math.abs(entry) === 1));
    const sign = direction.find((entry) => Math.abs(entry) === 1)!;
    const point = Float64Array.from([...start, ...direction.map((entry) => sign * entry)]);
    const zero = prover?.polish(point) ? prover.proveNear(point).zero : undefined;
    if (zero?.status !== "unique") return;
    const box = zero.box.slice(0, near.length);
    const conditions = checkConditions(system, box);
    if (typeof conditions === "object" || disjointAt(box, inAllTurns(system)) >= 0) return;
    if (this.found.some((fold) => this.mayBeSame(fold.box, box))) return;
    this.found.push({
      status: zero.status,
      box,
      boundary: conditions !== "met" || !isSubset(box, system.innerBox),
    });
  }

  private mayBeSame(first: PackedBox, second: PackedBox): boolean {
    const moved = second.slice();
    for (const j of this.system.angles) {
      const shift = TURN * Math.round((first[2 * j] - second[2 * j]) / TURN);
      moved.set([second[2 * j] + shift - 1e-12, second[2 * j + 1] + shift + 1e-12], 2 * j);
    }
    return disjointAt(first, moved) < 0;
  }

  /** By inverse iteration, scaled to a largest component of size 1. */
  private nullVector(point: Point): Point | undefined {
    const { pattern } = this.system;
    const { square, squareEntries } = splitColumns(pattern, [...Array(pattern.rows).keys()]);
    const jacobian = new Float64Array(pattern.column.length);
    this.system.approximateJacobian(point, jacobian);
    const solver = createApproximateSolver(square);
    if (!solver.factor(Float64Array.from(squareEntries, (entry) => jacobian[entry]))) return undefined;
    let vector = Float64Array.from({ length: pattern.rows }, (_, j) => 1 / (j + 1.7));
    for (let step = 0; step < INVERSE_STEPS; step++) {
      solver.solve(vector, vector);
      const size = largest(vector);
      vector = vector.map((entry) => entry / size);
    }
    return isBounded(vector) ? vector : undefined;
  }

  private proverFor(k: number): ZeroProver | undefined {
    if (!this.provers.has(k)) {
      const tape = foldTape(this.system.tape, k);
      this.provers.set(
        k,
        tape &&
          new ZeroProver(equationsOnTape(tape, tape.equations), { enclosure: "derivative", thorough: true }),
      );
    }
    return this.provers.get(k);
  }
}

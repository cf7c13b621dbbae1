import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { createVerifiedSolver } from "../linear/verified-solver.js";
import { hasShrunk, isBounded } from "../../arithmetic/boxes.js";
import { OperatorStepper } from "../zeros/stepper.js";
import { NewtonOperator } from "../zeros/operators/newton.js";
import type { System } from "../../backends/system.js";
import type { Outcome } from "../../search/types.js";
import type { BoxContractor } from "./contractor.js";

/** Interval Newton for orders at which a dense preconditioner costs too much. */
export class SparseNewton implements BoxContractor {
  work = 0;
  readonly cost: number;
  private readonly stepper: OperatorStepper;
  private readonly operator: NewtonOperator;
  private readonly before: Float64Array;

  constructor(system: System) {
    this.cost = 20 * (system.operations.slope + system.pattern.column.length);
    this.stepper = new OperatorStepper(system);
    this.operator = new NewtonOperator(createVerifiedSolver(system.pattern, createLinearGuesses()));
    this.before = new Float64Array(system.box.length);
  }

  contract(box: Float64Array): Outcome {
    if (!isBounded(box)) return "open";
    this.work += this.cost;
    this.before.set(box);
    const { empty, failure, exists, regular } = this.stepper.step(this.operator, box, "slope");
    if (failure) return "open";
    return empty ? "empty" : exists || (regular && !hasShrunk(this.before, box, 0.5)) ? "converged" : "open";
  }
}

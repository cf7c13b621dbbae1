import { hasShrunk, isBounded } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import type { BoxInHand } from "../../proof/box-in-hand.js";
import { createVerifiedSolver } from "../../proof/linear/verified-solver.js";
import type { Narrowing } from "../../proof/narrowing/contractor.js";
import { OperatorRules } from "../../proof/narrowing/operator-step.js";
import { NewtonOperator } from "../../proof/zeros/operators/newton.js";
import type { PackedBox } from "../../types.js";
import type { MeteredContractor } from "./rationed.js";

/** While steps halve the box, another one is a better buy than shaving. */
const MOST_STEPS = 12;

/** Interval Newton for orders at which a dense preconditioner costs too much. */
export class SparseNewton implements MeteredContractor {
  work = 0.5;
  readonly cost: number;
  private readonly rules: OperatorRules;
  private readonly operator: NewtonOperator;
  private readonly before: PackedBox;

  constructor(system: System) {
    this.cost = 20 * (system.operations.slope + system.pattern.column.length);
    this.rules = new OperatorRules(system);
    this.operator = new NewtonOperator(createVerifiedSolver(system.pattern, createLinearGuesses()));
    this.before = new Float64Array(2 * system.pattern.columns);
  }

  contract(box: BoxInHand): Narrowing {
    if (!isBounded(box.bounds)) return "open";
    for (let step = 0; step < MOST_STEPS; step++) {
      this.work += this.cost;
      this.before.set(box.bounds);
      const { empty, exists, regular } = this.rules.step(box, this.operator, "slope");
      if (empty) return "empty";
      if (exists || (regular && !hasShrunk(this.before, box.bounds, 0.5))) return "converged";
      if (!regular) break;
    }
    return "open";
  }
}

import type { System } from "../../backends/system.js";
import { createPreconditioner } from "../../guess/linear/preconditioner.js";
import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Narrowing } from "../../proof/narrowing/contractor.js";
import { GaussSeidel } from "../../proof/narrowing/gauss-seidel.js";
import type { MeteredContractor } from "./rationed.js";

/** A step that shrinks every side to this share suggests quadratic convergence. */
const CONTRACTING = 0.25;
/** A gap is worth a cut if it takes this share of its side. */
const USEFUL_GAP = 0.05;

/** Newton–Gauss–Seidel, preconditioned by the inverse of the slope's midpoint. */
export class DenseNewton implements MeteredContractor {
  work = 0.5;
  readonly cost: number;
  private readonly rule: GaussSeidel;
  private readonly width: Float64Array;

  constructor(system: System) {
    const { pattern, operations } = system;
    const n = pattern.columns;
    const preconditioner = createPreconditioner(pattern);
    this.rule = new GaussSeidel(system, preconditioner, USEFUL_GAP);
    this.width = new Float64Array(n);
    const products = n * (pattern.column.length + 2 * n) + preconditioner.cost;
    this.cost = 2 * (operations.value + operations.slope) + Math.round(products / 2);
  }

  contract(box: BoxInHand): Narrowing {
    const { rule, width } = this;
    const { bounds } = box;
    for (let j = 0; j < width.length; j++) {
      width[j] = bounds[2 * j + 1] - bounds[2 * j];
      if (!(width[j] < Infinity)) return "open";
    }
    this.work += this.cost;
    if (!rule.narrow(box)) return "empty";
    for (let j = 0; j < width.length; j++) {
      // A side that is already narrow need not shrink further, but its pivot must be well away from 0.
      const isNarrow = width[j] <= 1e-9 * Math.abs(bounds[2 * j]) + 1e-13 && rule.leastPivot[j] > 0.5;
      if (!(isNarrow || rule.imageWidth[j] <= CONTRACTING * width[j])) return "open";
    }
    return "converged";
  }
}

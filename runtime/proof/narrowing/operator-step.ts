// The papers' rules, on the box in hand.
import { excludesZero } from "../../arithmetic/boxes.js";
import type { Equations } from "../../backends/system.js";
import type { Enclosure, PackedBox } from "../../types.js";
import { assertGap, assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import { exclusionWitness } from "../zeros/exclusion.js";
import type { Operator } from "../zeros/operators/operator.js";
import { type OperatorSchedule, OperatorStepper, type StepReport } from "../zeros/stepper.js";

export class OperatorRules {
  private readonly stepper: OperatorStepper;
  private readonly range: PackedBox;

  constructor(private readonly equations: Equations) {
    this.stepper = new OperatorStepper(equations);
    this.range = new Float64Array(2 * equations.pattern.rows);
  }

  /** Discards the box if an equation's range misses 0. True if it is left, and f is defined and continuous on it. */
  testRange(box: BoxInHand): boolean {
    const { range } = this;
    const defined = this.equations.value(beginReduction(box), range);
    return excludesZero(range)
      ? assertNarrowed(box, false, box.listener && exclusionWitness(range))
      : defined;
  }

  /** X ← image ∩ X, about the box's centre. */
  step(box: BoxInHand, method: Operator | OperatorSchedule, enclosure: Enclosure): StepReport {
    const report = this.stepper.step(method, beginReduction(box), enclosure);
    if (report.failure) return report;
    const witness = box.listener && this.stepper.witness();
    if (report.gap) assertGap(box, 0, report.gap, witness);
    assertNarrowed(box, !report.empty, witness);
    return report;
  }
}

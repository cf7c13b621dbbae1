import { hasShrunk, isBounded, largest } from "../../arithmetic/boxes.js";
import type { Equations } from "../../backends/system.js";
import type { BoxInHand, ReadonlyBox } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing, StepTracer } from "../../proof/narrowing/contractor.js";
import { OperatorRules } from "../../proof/narrowing/operator-step.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";
import type { OperatorSchedule } from "../../proof/zeros/stepper.js";
import type { Enclosure, PackedBox } from "../../types.js";
import { AlgorithmA } from "./algorithm-a.js";
import { type PaperMethod, paperOperator } from "./operators.js";

/** A step is worth another if some side shrinks below this share of its width. */
const PROGRESS = 0.9;
const MOST_STEPS = 64;
/** A box is settled when its widths are below this share of its size. */
const SETTLED = 1e-14;
const NARROW = 1e-7;

/** The range test, and then a paper's method for as long as it makes progress. */
export class PaperContractor implements Contractor {
  private readonly rules: OperatorRules;
  private readonly algorithmA: AlgorithmA | undefined;
  private readonly operator: Operator | OperatorSchedule;
  private readonly before: PackedBox;

  constructor(
    equations: Equations,
    method: PaperMethod,
    private readonly enclosure: Enclosure,
    private readonly trace?: StepTracer,
  ) {
    this.rules = new OperatorRules(equations);
    this.algorithmA = method === "kn" ? new AlgorithmA(equations.pattern) : undefined;
    this.operator = this.algorithmA?.schedule ?? paperOperator(equations.pattern, method);
    this.before = new Float64Array(2 * equations.pattern.columns);
  }

  contract(box: BoxInHand): Narrowing {
    const { rules, algorithmA, before } = this;
    const { bounds } = box;
    if (!rules.testRange(box) || !isBounded(bounds)) return box.isHeld ? "open" : "empty";
    algorithmA?.restart();
    // The size at the start, because a box about 0 shrinks for hundreds of steps and never looks narrow beside itself.
    const floor = NARROW * Math.min(largest(bounds), 1);
    let exists = false;
    let regular = false;
    for (let step = 1; step <= MOST_STEPS; step++) {
      before.set(bounds);
      const report = rules.step(box, this.operator, this.enclosure);
      if (report.failure) break;
      this.trace?.(step, before, box);
      if (report.empty) return "empty";
      if (report.gap) break;
      exists ||= report.exists;
      regular ||= report.regular;
      // Where the α condition fails, the paper bisects.
      if (algorithmA?.started === false) break;
      if (!hasShrunk(before, bounds, PROGRESS) || isNarrow(bounds, SETTLED, floor)) break;
    }
    return exists || (regular && isNarrow(bounds, NARROW, floor)) ? "converged" : "open";
  }
}

function isNarrow(box: ReadonlyBox, share: number, floor: number): boolean {
  for (let k = 1; k < box.length; k += 2) {
    if (!(box[k] - box[k - 1] <= share * Math.max(Math.abs(box[k]), floor))) return false;
  }
  return true;
}

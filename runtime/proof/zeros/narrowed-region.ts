import { isSubset } from "../../arithmetic/boxes.js";
import type { Enclosure, PackedBox, Point } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertZeros } from "./assert.js";
import { type BoundEquations, type Existence, type ZeroClaim, holdsFor } from "./claims.js";
import type { Operator } from "./operators/operator.js";
import { type OperatorSchedule, OperatorStepper, type StepReport, type StepWitness } from "./stepper.js";

/** These steps of an iteration found no zero, or a zero, or at most one. The others are reductions. */
export interface IterationWitness {
  readonly rule: "iteration";
  readonly steps: readonly StepWitness[];
}

/** The premise's box lies in one that has been reduced to the claimed box. */
export interface ConfinementWitness {
  readonly rule: "confinement";
  readonly premise: Existence;
}

/** A box under an iteration. No zero is ever lost, so what one step proves is true of all the iterates. */
export class NarrowedRegion {
  /** Holds every zero of the given box. Only `step` may change it. */
  readonly box: PackedBox;
  private stepper: OperatorStepper | undefined;
  private emptiness: StepWitness | undefined;
  private existence: StepWitness | undefined;
  private regularity: StepWitness | undefined;

  constructor(
    private readonly equations: BoundEquations,
    private readonly given: PackedBox,
    private readonly listener?: ProofListener,
  ) {
    this.box = given.slice();
  }

  /** The last image, if the step did not fail. */
  get image(): PackedBox | undefined {
    return this.stepper?.image;
  }

  step(method: Operator | OperatorSchedule, enclosure: Enclosure, centre?: Point): StepReport {
    const stepper = (this.stepper ??= new OperatorStepper(this.equations, this.listener));
    const report = stepper.step(method, this.box, enclosure, centre);
    let witness: StepWitness | undefined;
    if (report.empty) this.emptiness ??= stepper.witness();
    if (report.exists) this.existence ??= witness = stepper.witness();
    if (report.atMostOne) this.regularity ??= witness ?? stepper.witness();
    return report;
  }

  /** What the steps so far prove of `box`, and so of the given box. */
  claim(): ZeroClaim<"none"> | ZeroClaim<"unique" | "exists"> | undefined {
    const { emptiness, existence, regularity, equations, listener } = this;
    const by = (...steps: StepWitness[]): IterationWitness => ({
      rule: "iteration",
      steps: [...new Set(steps)],
    });
    if (emptiness) return assertZeros("none", this.box.slice(), by(emptiness), equations, listener);
    if (!existence) return undefined;
    const witness = regularity ? by(existence, regularity) : by(existence);
    return assertZeros(regularity ? "unique" : "exists", this.box.slice(), witness, equations, listener);
  }

  /** A zero in the given box lies in `box`. */
  confine(premise: Existence): ZeroClaim<"exists"> | undefined {
    if (!holdsFor(premise, this.equations) || !isSubset(premise.box, this.given)) return undefined;
    const witness: ConfinementWitness = { rule: "confinement", premise };
    return assertZeros("exists", this.box.slice(), witness, this.equations, this.listener);
  }
}

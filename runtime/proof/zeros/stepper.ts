import { centreOf, intersect } from "../../arithmetic/boxes.js";
import type { Equations } from "../../backends/system.js";
import type { Enclosure, Interval, PackedBox, Point } from "../../types.js";
import type { ProofListener } from "../claim.js";
import type { ZeroFailure } from "./failure.js";
import { LinearForm } from "./linear-form.js";
import { type Effect, type OperatorHint, provesOneToOne } from "./operators/effect.js";
import type { Operator } from "./operators/operator.js";

/** What one step proved about the box that it was given. */
export interface StepReport {
  empty: boolean;
  exists: boolean;
  atMostOne: boolean;
  /** The matrix enclosure is regular, be it of derivatives or of slopes. */
  regular: boolean;
  /** With one unknown: no zero lies strictly between these two, which are both in the box. */
  gap: Interval | undefined;
  /** Why there is no image. */
  failure: ZeroFailure | undefined;
}

/** Every zero of `box` lies in its image under each of the operators. */
export interface StepWitness {
  readonly rule: "operator step";
  readonly operators: readonly OperatorHint[];
  readonly enclosure: Enclosure;
  readonly centre: Point;
  readonly box: PackedBox;
}

/** Chooses the operators of one step, each of them once, and may look at what the earlier ones did. It needs no trust. */
export type OperatorSchedule = (apply: (operator: Operator) => Effect | ZeroFailure) => void;

/** The step X ← image ∩ X, for any operator. It keeps every zero in X. */
export class OperatorStepper {
  /** The last image, if the step did not fail. */
  readonly image: PackedBox;
  private readonly form: LinearForm;
  private readonly middle: Point;
  /** The operators that gave an image in the last step, and its enclosure. */
  private readonly applied: Operator[] = [];
  private enclosure: Enclosure = "derivative";

  constructor(
    equations: Equations,
    private readonly listener?: ProofListener,
  ) {
    this.form = new LinearForm(equations);
    this.middle = new Float64Array(equations.pattern.columns);
    this.image = new Float64Array(2 * equations.pattern.columns);
  }

  /** Narrows the box in place, unless it turns out to hold no zero. */
  step(
    method: Operator | OperatorSchedule,
    box: PackedBox,
    enclosure: Enclosure,
    centre: Point = centreOf(box, this.middle),
  ): StepReport {
    const report = blankReport();
    this.applied.length = 0;
    this.enclosure = enclosure;
    if (!this.form.setCentre(centre)) report.failure = { cause: "undefined at point" };
    else if (!this.form.cover(box, enclosure)) report.failure = { cause: "undefined on box" };
    else if (typeof method === "function") method((operator) => this.apply(operator, box, report));
    else this.apply(method, box, report);
    if (!this.applied.length) return report;
    report.failure = undefined;
    if (report.empty) box.set(this.form.box);
    if (this.listener) this.tell(this.listener, box, report);
    return report;
  }

  /** The hints of the last step. */
  witness(): StepWitness {
    return {
      rule: "operator step",
      operators: this.applied.map((operator) => operator.hint()),
      enclosure: this.enclosure,
      centre: centreOf(this.form.centre),
      box: this.form.box.slice(),
    };
  }

  private apply(operator: Operator, box: PackedBox, report: StepReport): Effect | ZeroFailure {
    const effect = operator.apply(this.form, this.image);
    if ("cause" in effect) return (report.failure = effect);
    if (hasNaN(this.image)) {
      report.failure = { cause: "overflow" };
      return effect;
    }
    this.applied.push(operator);
    if (!intersect(box, this.image)) report.empty = true;
    else if (effect.gap) cutOut(box, effect.gap, report);
    else {
      // That the intersection of two images lies in X would prove nothing: one of them must.
      report.exists ||= effect.exists;
      report.regular ||= effect.regular;
      report.atMostOne ||= provesOneToOne(effect, this.enclosure);
    }
    return effect;
  }

  private tell(listener: ProofListener, box: PackedBox, report: StepReport): void {
    const after = piecesLeft(box, report);
    if (after.length === 1 && box.every((bound, k) => bound === this.form.box[k])) return;
    const witness = this.witness();
    listener.reduced({ before: witness.box, after, witness });
  }
}

export function blankReport(): StepReport {
  return {
    empty: false,
    exists: false,
    atMostOne: false,
    regular: false,
    gap: undefined,
    failure: undefined,
  };
}

/** What a step left of a box: nothing, the narrowed box, or its parts on both sides of a gap. */
export function piecesLeft(box: PackedBox, { empty, gap }: StepReport): PackedBox[] {
  if (empty) return [];
  return gap ? [Float64Array.of(box[0], gap[0]), Float64Array.of(gap[1], box[1])] : [box.slice()];
}

function hasNaN(box: PackedBox): boolean {
  for (let k = 0; k < box.length; k++) if (Number.isNaN(box[k])) return true;
  return false;
}

function cutOut(box: PackedBox, [below, above]: Interval, report: StepReport): void {
  const keepsLeft = box[0] <= below;
  const keepsRight = above <= box[1];
  if (keepsLeft && keepsRight) report.gap = [below, above];
  else if (keepsLeft) box[1] = Math.min(box[1], below);
  else if (keepsRight) box[0] = Math.max(box[0], above);
  else report.empty = true;
}

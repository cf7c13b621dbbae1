import type { Equations } from "../../backends/system.js";
import type { Enclosure, Interval } from "../../types.js";
import { centreOf, intersect } from "../../arithmetic/boxes.js";
import { LinearForm } from "./linear-form.js";
import type { Operator } from "./operators/operator.js";
import { REASONS } from "../../papers/nonlinear/reasons.js";

/** What one step proved about the box that it was given. */
export interface Contraction {
  empty: boolean;
  exists: boolean;
  atMostOne: boolean;
  /** The matrix enclosure is regular, be it of derivatives or of slopes. */
  regular: boolean;
  /** With one unknown: no zero lies strictly between these two, which are both in the box. */
  gap?: Interval;
  /** Why there is no image. */
  failure?: string;
}

const NOTHING: Contraction = { empty: false, exists: false, atMostOne: false, regular: false };

/** The step X ← image ∩ X, for any operator. It keeps every zero in X. */
export class Contractor {
  /** The image of the last step that did not fail. */
  readonly image: Float64Array;
  private readonly form: LinearForm;
  private readonly operator: Operator;
  private readonly middle: Float64Array;

  constructor(equations: Equations, operator: Operator) {
    this.form = new LinearForm(equations);
    this.operator = operator;
    this.middle = new Float64Array(equations.pattern.columns);
    this.image = new Float64Array(2 * equations.pattern.columns);
  }

  /** Narrows the box in place, unless it turns out to hold no zero. */
  step(
    box: Float64Array,
    enclosure: Enclosure,
    centre: Float64Array = centreOf(box, this.middle),
  ): Contraction {
    if (!this.form.setCentre(centre)) return { ...NOTHING, failure: REASONS.undefinedAtPoint };
    if (!this.form.cover(box, enclosure)) return { ...NOTHING, failure: REASONS.undefinedOnBox };
    const effect = this.operator(this.form, this.image);
    if (typeof effect === "string") return { ...NOTHING, failure: effect };
    if (this.image.some(Number.isNaN)) return { ...NOTHING, failure: REASONS.overflow };
    if (!intersect(box, this.image)) return { ...NOTHING, empty: true };
    if (effect.gap) return cutOut(box, effect.gap);
    const { exists, regular } = effect;
    // Slopes about a point never prove uniqueness, against Neumaier and Shen's Theorem 2.1.
    return { empty: false, exists, regular, atMostOne: regular && enclosure === "derivative" };
  }
}

function cutOut(box: Float64Array, [below, above]: Interval): Contraction {
  const keepsLeft = box[0] <= below;
  const keepsRight = above <= box[1];
  if (keepsLeft && keepsRight) return { ...NOTHING, gap: [below, above] };
  if (keepsLeft) box[1] = Math.min(box[1], below);
  if (keepsRight) box[0] = Math.max(box[0], above);
  return { ...NOTHING, empty: !keepsLeft && !keepsRight };
}

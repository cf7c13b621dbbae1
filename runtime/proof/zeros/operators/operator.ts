import type { Interval } from "../../../types.js";
import { isBounded, isSubset } from "../../../arithmetic/boxes.js";
import type { LinearForm } from "../linear-form.js";

/** What an operator proved, besides that its image holds every zero in X. */
export interface Effect {
  /** X holds a zero. */
  exists: boolean;
  /** Every matrix in M is nonsingular. Only if M is the Jacobian enclosure does that leave at most one zero. */
  regular: boolean;
  /** With one unknown: no zero lies strictly between these two. */
  gap?: Interval;
}

/** Writes the image of the form's box, or returns the reason why it has none. */
export type Operator = (form: LinearForm, image: Float64Array) => Effect | string;

/** The fixed-point theorems need a compact image. */
export function mapsIntoBox(form: LinearForm, image: Float64Array): boolean {
  return isBounded(image) && isSubset(image, form.box);
}

import { isBounded, isSubset } from "../../../arithmetic/boxes.js";
import type { Enclosure, Interval, PackedBox } from "../../../types.js";
import type { LinearForm } from "../linear-form.js";

/** What an operator proved, besides that its image holds every zero in X. */
export interface Effect {
  /** X holds a zero. */
  exists: boolean;
  /** Every matrix in M is nonsingular. */
  regular: boolean;
  /** With one unknown: no zero lies strictly between these two. */
  gap?: Interval;
  /** From kn: the greatest d(image)ᵢ / d(X)ᵢ. */
  ratio?: number;
}

/** An operator and its point matrix, as plain data. */
export type OperatorHint =
  | { readonly name: "newton"; readonly solver: string }
  /** C, row by row. */
  | { readonly name: "krawczyk"; readonly preconditioner: Float64Array }
  /** A: the entries of the Jacobian's pattern, or all of them row by row. */
  | { readonly name: "kn"; readonly matrix: Float64Array };

/** The fixed-point theorems need a compact image. */
export function mapsIntoBox(form: LinearForm, image: PackedBox): boolean {
  return isBounded(image) && isSubset(image, form.box);
}

/** Slopes about a point never leave at most one zero, against Neumaier and Shen's Theorem 2.1. */
export function provesOneToOne({ regular }: Effect, enclosure: Enclosure): boolean {
  return regular && enclosure === "derivative";
}

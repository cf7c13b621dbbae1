// The slopes that follow from how a function bends. Each is a value of its own, so a bundle holds only those in use.
import { copy, isEmpty } from "../../arithmetic/slots.js";
import { oddSlope } from "./inflection.js";
import { encloseDerivative } from "./interval-algebra.js";
import { TURN, TURN_SLOPE, TURN_VALUE } from "./layout.js";
import { bentSlope, type Curve } from "./quotients.js";
import { image, work } from "./workspace.js";

/** Makes the function that writes a curve's slope, once `begin` has taken in x and z. */
export type Bend = (curve: Curve) => (w: Float64Array, out: number) => boolean;

export const CONVEX: Bend = (curve) => (w, out) => bentSlope(w, out, curve, true);
export const CONCAVE: Bend = (curve) => (w, out) => bentSlope(w, out, curve, false);

// The two parts meet at 0, and the function less its value there is odd.
export const CONVEX_THEN_CONCAVE: Bend = (curve) => inflected(curve, false);
export const CONCAVE_THEN_CONVEX: Bend = (curve) => inflected(curve, true);

function inflected(curve: Curve, endsConvex: boolean): ReturnType<Bend> {
  /** φ′ and φ at 0. They are found on first use, when the operations in the derivative all exist. */
  const atZero = new Float64Array(4).fill(NaN);
  return (w, out) => {
    if (isEmpty(atZero, 0)) {
      work[TURN] = work[TURN + 1] = 0;
      encloseDerivative(curve.derivative, TURN_SLOPE, TURN);
      curve.at(work, TURN);
      atZero.set([work[TURN_SLOPE], work[TURN_SLOPE + 1], ...image]);
    }
    copy(work, TURN_SLOPE, atZero, 0);
    copy(work, TURN_VALUE, atZero, 2);
    return oddSlope(w, out, curve, endsConvex);
  };
}

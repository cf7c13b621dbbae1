import { type LinearFailure, describeLinearFailure, isTooLarge } from "../../matrix/failure.js";

/** Why a proof failed. Each begins with its kind, so that a script can tell them apart. */
export const REASONS = {
  undefinedAtPoint: "undefined: the equations cannot be shown to be defined at the point",
  undefinedOnBox: "undefined: the equations may be undefined or discontinuous in the box",
  singular: "singular: the Jacobian may be singular here",
  singularMidpoint: "singular: the midpoint matrix cannot be inverted",
  overflow: "no convergence: the enclosures overflowed",
  noInclusion: "no convergence: the image is not inside the box",
  noConvergence: "no convergence: Newton's method found no solution from this point",
  split: "singular: the derivative may vanish, and extended division splits the box in two",
  alphaCondition: "no convergence: kn does not shrink every side of the box by the factor α < 1",
  onEdge: "on the edge: a solution lies too close to the edge of the box to tell on which side",
  wideParameters: "singular: for some value of the parameters, the solution may be singular or may not exist",
  slopesOnly: "several: slopes about a point cannot rule out a second solution",
  notRegular: "singular: the box may hold a singular Jacobian, so there may be several solutions",
} as const;

/** A linear solver's failure, in terms of the equations. */
export function linearReason(failure: LinearFailure): string {
  if (failure.kind === "not-finite") return "undefined: the derivative may be unbounded here";
  return isTooLarge(failure) ? `too large: ${describeLinearFailure(failure)}` : REASONS.singular;
}

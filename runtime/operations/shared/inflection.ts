// Slopes across one inflection point p, about which φ − φ(p) is odd, and φ′ is monotone in the distance from p.
// Say that φ′ has a valley at p; a peak is the mirror image.
import { UNIT } from "../../arithmetic/constants.js";
import { add, div, mul, sub } from "../../arithmetic/intervals.js";
import { copy, join, setEmpty } from "../../arithmetic/slots.js";
import { encloseDerivative } from "./interval-algebra.js";
import { HULL, OUTER, QUOTIENT, SLOPE, SPARE, TURN, TURN_SLOPE, TURN_VALUE, VALUES, X, Z } from "./layout.js";
import {
  bentSlope,
  type Curve,
  endQuotient,
  evaluateEnds,
  startFromDerivative,
  writeSlope,
} from "./quotients.js";
import { work } from "./workspace.js";

/** A running mean of a function with one valley has one valley itself. So s is greatest at a corner of x × z. */
function sharpenOuterBound(curve: Curve, valley: boolean): void {
  setEmpty(work, OUTER);
  for (let j = Z; j <= (work[Z] === work[Z + 1] ? Z : Z + 1); j++) {
    for (let i = X; i <= X + 1; i++) {
      if (Math.abs(work[i] - work[j]) <= 1e-8 * Math.abs(work[j])) {
        work[SPARE] = Math.min(work[i], work[j]);
        work[SPARE + 1] = Math.max(work[i], work[j]);
        encloseDerivative(curve.derivative, QUOTIENT, SPARE);
      } else {
        endQuotient(i, j);
      }
      join(work, OUTER, work, QUOTIENT);
    }
  }
  if (valley) work[SLOPE + 1] = Math.min(work[SLOPE + 1], work[OUTER + 1]);
  else work[SLOPE] = Math.max(work[SLOPE], work[OUTER]);
}

/**
 * Let one of x and z lie wholly on one side of p, with c its end nearest to p. Then s ≥ s(p, c) for y on that side, and
 * by symmetry for y farther from p than c. For the other y, the part from p to c has a weight in the mean of at least
 * t = max(½, |c − p|/|c − y|), and φ′ ≥ φ′(p) on the rest. So s ≥ φ′(p) + t·(s(p, c) − φ′(p)), which rises with |c − p|.
 */
function sharpenInnerBound(valley: boolean): void {
  let near = -1;
  let gap = 0;
  for (let i = 0; i < 4; i++) {
    const distance = i & 1 ? work[TURN] - work[i] : work[i] - work[TURN + 1];
    if (distance > gap) {
      near = i;
      gap = distance;
    }
  }
  if (near < 0) return;
  // The end of the other interval that reaches farthest across p is of the same kind, lower or upper.
  const weight = Math.min(Math.max(0.5, (gap / Math.abs(work[near] - work[near ^ 2])) * (1 - 6 * UNIT)), 1);
  work[SPARE] = work[SPARE + 1] = work[near];
  sub(work, SPARE, SPARE, TURN);
  copy(work, QUOTIENT, work, VALUES + 2 * near);
  if (work[TURN_VALUE] !== 0 || work[TURN_VALUE + 1] !== 0) sub(work, QUOTIENT, QUOTIENT, TURN_VALUE);
  div(work, QUOTIENT, QUOTIENT, SPARE);
  sub(work, QUOTIENT, QUOTIENT, TURN_SLOPE);
  work[SPARE] = work[SPARE + 1] = weight;
  mul(work, QUOTIENT, QUOTIENT, SPARE);
  add(work, QUOTIENT, QUOTIENT, TURN_SLOPE);
  if (valley) work[SLOPE] = Math.max(work[SLOPE], work[QUOTIENT]);
  else work[SLOPE + 1] = Math.min(work[SLOPE + 1], work[QUOTIENT + 1]);
}

/** Sharpens SLOPE, for a hull that holds the point enclosed in TURN, where φ′ and φ are in TURN_SLOPE and TURN_VALUE. */
export function sharpenAcrossInflection(curve: Curve, valley: boolean): void {
  evaluateEnds(curve.at);
  sharpenOuterBound(curve, valley);
  sharpenInnerBound(valley);
}

/** For an inflection point that is a zero of φ, with an exact φ′. */
export function setTurnAtZero(slope: -1 | 0 | 1): void {
  work[TURN_SLOPE] = work[TURN_SLOPE + 1] = slope;
  work[TURN_VALUE] = work[TURN_VALUE + 1] = 0;
}

/** The slope of a curve whose only inflection point is 0, with TURN_SLOPE and TURN_VALUE in place. */
export function oddSlope(w: Float64Array, out: number, curve: Curve, valley: boolean): boolean {
  if (work[HULL] >= 0 || work[HULL + 1] <= 0) return bentSlope(w, out, curve, valley === work[HULL] >= 0);
  work[TURN] = work[TURN + 1] = 0;
  if (startFromDerivative(curve)) sharpenAcrossInflection(curve, valley);
  return writeSlope(w, out);
}

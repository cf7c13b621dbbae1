// What the slopes and the inverses of sin, cos and tan share.
import { UNIT } from "../../arithmetic/constants.js";
import { add, mul } from "../../arithmetic/intervals.js";
import { copy, isEmpty, meet, setEmpty } from "../../arithmetic/slots.js";
import { PI_DOWN, PI_UP } from "./constants.js";
import { setTurnAtZero, sharpenAcrossInflection } from "./inflection.js";
import { HULL, OUTER, QUOTIENT, SLOPE, SPARE, TURN, X, Z } from "./layout.js";
import type { EncloseRange } from "./monotone.js";
import {
  type Curve,
  evaluateEnds,
  sharpenByEnds,
  sharpenIfApart,
  startFromDerivative,
  writeSlope,
} from "./quotients.js";
import { reduceByHalfPi } from "./reduction.js";
import { wave } from "./waves.js";
import { remainder, terms, work } from "./workspace.js";

/** The quadrant of an end of the hull plus phase·π/2, modulo 8. An upper end of 0 closes the quadrant before it. */
export function quadrant(at: number, phase: number): number {
  const k = reduceByHalfPi(work, at) + phase;
  return (remainder[0] < 0 || (remainder[0] === 0 && at !== HULL) ? k - 1 : k) & 7;
}

/**
 * Encloses in TURN the multiple of π/2 that lies `steps` quadrants after the start of the hull's first one.
 * Returns false where the hull is too far out for that multiple to be told from its neighbours.
 */
export function locateTurn(steps: number): boolean {
  if (!(Math.abs(work[HULL]) < 1e12)) return false;
  reduceByHalfPi(work, HULL);
  const nearest = Math.round((work[HULL] - remainder[0]) / (PI_DOWN / 2));
  work[TURN] = work[TURN + 1] = nearest - (remainder[0] < 0 ? 1 : 0) + steps;
  work[SPARE] = PI_DOWN / 2;
  work[SPARE + 1] = PI_UP / 2;
  return mul(work, TURN, TURN, SPARE);
}

/**
 * With h = y − c and φ″ = −φ, s = φ′(c)·sin(h)/h − φ(c)·(1 − cos h)/h. Over the whole line the first fraction lies
 * in [−0.21724, 1] and the second within ±0.72462.
 */
function sharpenForAnyDistance(centre: number, phase: number): void {
  wave(work, QUOTIENT, centre, phase + 1);
  work[SPARE] = -0.21724;
  work[SPARE + 1] = 1;
  mul(work, QUOTIENT, QUOTIENT, SPARE);
  wave(work, OUTER, centre, phase);
  work[SPARE] = -0.72462;
  work[SPARE + 1] = 0.72462;
  mul(work, OUTER, OUTER, SPARE);
  add(work, QUOTIENT, QUOTIENT, OUTER);
  meet(work, SLOPE, work, QUOTIENT);
}

/** sin(t + phase·π/2) is concave in quadrants 0 and 1, and convex in 2 and 3. */
function sharpenWave(curve: Curve, range: EncloseRange, phase: number): void {
  if (work[HULL] === work[HULL + 1]) return;
  if (work[HULL + 1] - work[HULL] < 7) {
    const from = quadrant(HULL, phase);
    const inflections = ((from & 1) + ((quadrant(HULL + 1, phase) - from) & 7)) >> 1;
    const convexFirst = (from & 2) !== 0;
    if (inflections === 0) {
      evaluateEnds(curve.at);
      return sharpenByEnds(convexFirst);
    }
    if (inflections === 1 && locateTurn(2 - (from & 1))) {
      setTurnAtZero(convexFirst ? 1 : -1);
      return sharpenAcrossInflection(curve, !convexFirst);
    }
  }
  const centre = work[Z + 1] - work[Z] <= work[X + 1] - work[X] ? Z : X;
  sharpenForAnyDistance(centre, phase);
  sharpenIfApart(range);
}

/** The slope of sin(t + phase·π/2), which is the given curve and has the given range. */
export function waveSlope(
  w: Float64Array,
  out: number,
  curve: Curve,
  range: EncloseRange,
  phase: number,
): boolean {
  if (startFromDerivative(curve)) sharpenWave(curve, range, phase);
  return writeSlope(w, out);
}

/** The offset in `terms` of the principal values of an inverse. */
const ANGLE = 0;

/**
 * Narrows x to the branches of a periodic inverse of y, whose principal values go to ANGLE. Branch m is m·π + ANGLE, or for
 * a mirrored odd m it is (m + shift)·π − ANGLE. It lies within [m·π − π/2, m·π + π], and the branches are in order.
 * A multiple of π is within 1.4u, and the sum and its widening add u each.
 */
export function meetBranches(
  w: Float64Array,
  y: number,
  x: number,
  principal: EncloseRange,
  mirrors: boolean,
  shift: number,
): boolean {
  copy(terms, ANGLE, w, y);
  principal(terms, ANGLE, ANGLE);
  if (isEmpty(terms, ANGLE) || isEmpty(w, x)) return setEmpty(w, x);
  for (let end = 0; end < 2; end++) {
    const inward = 1 - 2 * end;
    const bound = w[x + end];
    // Farther out, a period holds too few doubles to be worth cutting.
    if (!(Math.abs(bound) < 1e14)) continue;
    for (let m = Math.floor(bound / PI_DOWN) + (end === 0 ? -1 : 2); ; m += inward) {
      const mirrored = mirrors && (m & 1) === 1;
      const centre = (mirrored ? m + shift : m) * PI_DOWN;
      const near = mirrored ? centre - terms[ANGLE + 1 - end] : centre + terms[ANGLE + end];
      const far = mirrored ? centre - terms[ANGLE + end] : centre + terms[ANGLE + 1 - end];
      const unit = UNIT * (centre === 0 ? 0 : 1);
      if (inward * far + unit * (1.5 * Math.abs(centre) + 2.1 * Math.abs(far)) < inward * bound) continue;
      const cut = inward * near - unit * (1.5 * Math.abs(centre) + 2.1 * Math.abs(near));
      if (cut > inward * bound) w[x + end] = inward * cut;
      break;
    }
    if (w[x] > w[x + 1]) return setEmpty(w, x);
  }
  return true;
}

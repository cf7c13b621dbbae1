// Slopes of sin, cos and tan.
import { add, mul, sqr } from "../../../arithmetic/intervals.js";
import { copy, meet, stepOutward } from "../../../arithmetic/slots.js";
import { PI_DOWN, PI_UP } from "../constants.js";
import { cos, sin, tan, tanAt, wave, waveAt } from "../trigonometric.js";
import { reduce, remainder } from "../reduction.js";
import { sharpenAcrossInflection } from "./inflection.js";
import {
  type Curve,
  HULL,
  OUTER,
  QUOTIENT,
  SLOPE,
  SPARE,
  TURN,
  X,
  Z,
  begin,
  evaluateEnds,
  sharpenByEnds,
  sharpenIfApart,
  slopeAcrossPole,
  startFromDerivative,
  work,
} from "./quotients.js";

function tanDerivative(w: Float64Array, out: number, a: number): void {
  tan(w, out, a);
  sqr(w, out, out);
  w[out] += 1;
  w[out + 1] += 1;
  stepOutward(w, out, w[out] === 1, false);
}

const SIN: Curve = { at: (w, at) => waveAt(w, at, 0), derivative: cos };
const COS: Curve = { at: (w, at) => waveAt(w, at, 1), derivative: (w, out, a) => wave(w, out, a, 2) };
const TAN: Curve = { at: tanAt, derivative: tanDerivative };

/** The quadrant of an end of the hull plus phase·π/2, modulo 8. An upper end of 0 closes the quadrant before it. */
function quadrant(at: number, phase: number): number {
  const k = reduce(work, at) + phase;
  return (remainder[0] < 0 || (remainder[0] === 0 && at !== HULL) ? k - 1 : k) & 7;
}

/**
 * Encloses in TURN the multiple of π/2 that lies `steps` quadrants after the start of the hull's first one.
 * Returns false where the hull is too far out for that multiple to be told from its neighbours.
 */
function locateTurn(steps: number): boolean {
  if (!(Math.abs(work[HULL]) < 1e12)) return false;
  reduce(work, HULL);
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
function sharpenWave(curve: Curve, phase: number): void {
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
      return sharpenAcrossInflection(curve, !convexFirst, convexFirst ? 1 : -1);
    }
  }
  const centre = work[Z + 1] - work[Z] <= work[X + 1] - work[X] ? Z : X;
  sharpenForAnyDistance(centre, phase);
  sharpenIfApart(phase === 0 ? sin : cos);
}

export function sinSlope(w: Float64Array, out: number, x: number, z: number): void {
  if (!begin(w, out, x, z)) return;
  if (startFromDerivative(SIN)) sharpenWave(SIN, 0);
  copy(w, out, work, SLOPE);
}

export function cosSlope(w: Float64Array, out: number, x: number, z: number): void {
  if (!begin(w, out, x, z)) return;
  if (startFromDerivative(COS)) sharpenWave(COS, 1);
  copy(w, out, work, SLOPE);
}

/** tan is convex in even quadrants and concave in odd ones. */
export function tanSlope(w: Float64Array, out: number, x: number, z: number): void {
  if (!begin(w, out, x, z)) return;
  const wide = startFromDerivative(TAN);
  // No double is near enough to a pole for tan² to overflow.
  if (work[SLOPE + 1] === Infinity) return slopeAcrossPole(w, out, tan);
  if (wide) {
    const from = quadrant(HULL, 0);
    if (from === quadrant(HULL + 1, 0)) {
      evaluateEnds(tanAt);
      sharpenByEnds((from & 1) === 0);
    } else if (locateTurn(1)) {
      sharpenAcrossInflection(TAN, true, 1);
    }
  }
  copy(w, out, work, SLOPE);
}

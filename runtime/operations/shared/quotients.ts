// What the slopes of all smooth functions share. The quotient s(y, c) = (φ(y) − φ(c))/(y − c) is the mean of φ′ between
// y and c, so φ′ over the hull of x and z encloses it. Each slope starts from that, and sharpens it by the shape of φ.
import { ETA, MAX, UNIT } from "../../arithmetic/constants.js";
import { div, sub } from "../../arithmetic/intervals.js";
import { copy, isEmpty, meet, setEmpty, setWhole } from "../../arithmetic/slots.js";
import type { Formula } from "./algebra.js";
import type { PointEnclosure } from "./image.js";
import { encloseDerivative } from "./interval-algebra.js";
import { FIXED, HULL, QUOTIENT, SLOPE, SPARE, VALUES, X, Z } from "./layout.js";
import { type Domain, meetsDomain, type EncloseRange } from "./monotone.js";
import { image, work } from "./workspace.js";

/** A function of one argument. If it comes from one of two, the other is held at FIXED. */
export interface Curve {
  readonly at: PointEnclosure;
  readonly derivative: Formula;
}

/** Takes in x and z. If either is empty, writes the empty result and returns false. */
export function begin(w: Float64Array, out: number, x: number, z: number): boolean {
  copy(work, X, w, x);
  copy(work, Z, w, z);
  return spanHull(w, out);
}

/** As `begin`, for the parts of x and z within a domain. */
export function beginWithin(w: Float64Array, out: number, x: number, z: number, domain: Domain): boolean {
  if (!(meetsDomain(w, x, domain) && meetsDomain(w, z, domain))) return setEmpty(w, out);
  const { from, to } = domain;
  work[X] = Math.max(w[x], from);
  work[X + 1] = Math.min(w[x + 1], to);
  work[Z] = Math.max(w[z], from);
  work[Z + 1] = Math.min(w[z + 1], to);
  return spanHull(w, out);
}

/** As `begin`, and takes in the argument that is held fixed. */
export function beginHolding(w: Float64Array, out: number, x: number, z: number, fixed: number): boolean {
  copy(work, FIXED, w, fixed);
  return isEmpty(work, FIXED) ? setEmpty(w, out) : begin(w, out, x, z);
}

/** As `begin`, for X and Z that are in place. */
function spanHull(w: Float64Array, out: number): boolean {
  work[HULL] = Math.min(work[X], work[Z]);
  work[HULL + 1] = Math.max(work[X + 1], work[Z + 1]);
  return work[HULL] <= work[HULL + 1] || setEmpty(w, out);
}

/** Writes SLOPE as the result, and tells whether it is not empty. */
export function writeSlope(w: Float64Array, out: number): boolean {
  copy(w, out, work, SLOPE);
  return !isEmpty(w, out);
}

/** The result where nothing is known. */
export function writeAnySlope(w: Float64Array, out: number): true {
  setWhole(w, out);
  return true;
}

/** Starts SLOPE from the derivative, and tells whether that is wide enough for quotients to gain more than they lose. */
export function startFromDerivative(curve: Curve): boolean {
  encloseDerivative(curve.derivative, SLOPE, HULL);
  return !(work[SLOPE + 1] - work[SLOPE] <= 1e-7 * Math.min(Math.abs(work[SLOPE]), MAX));
}

export function evaluateEnds(enclose: PointEnclosure): void {
  for (let i = 0; i < 4; i++) {
    let same = 0;
    while (work[same] !== work[i]) same++;
    if (same < i) {
      copy(work, VALUES + 2 * i, work, VALUES + 2 * same);
    } else {
      enclose(work, i);
      copy(work, VALUES + 2 * i, image, 0);
    }
  }
}

/**
 * Encloses s at the ends `work[i]` and `work[j]` in QUOTIENT; the whole line if they coincide or lie too far apart.
 * Two differences and a division are within 3u, and the widening costs one more.
 */
export function endQuotient(i: number, j: number): void {
  const right = work[i] > work[j] ? i : j;
  const left = i + j - right;
  const run = work[right] - work[left];
  const low = (work[VALUES + 2 * right] - work[VALUES + 2 * left + 1]) / run;
  const high = (work[VALUES + 2 * right + 1] - work[VALUES + 2 * left]) / run;
  const usable = run > 0 && run <= MAX;
  work[QUOTIENT] = usable && low <= MAX ? low - (5 * UNIT * Math.abs(low) + ETA) : -Infinity;
  work[QUOTIENT + 1] =
    usable && high >= -MAX ? high + (5 * UNIT * Math.abs(high) + ETA) : Number.POSITIVE_INFINITY;
}

/** Where φ is convex, s rises with both y and c, and where it is concave s falls (Rump 1996). */
export function sharpenByEnds(convex: boolean): void {
  const low = convex ? 0 : 1;
  endQuotient(X + low, Z + low);
  if (work[QUOTIENT] > work[SLOPE]) work[SLOPE] = work[QUOTIENT];
  endQuotient(X + 1 - low, Z + 1 - low);
  if (work[QUOTIENT + 1] < work[SLOPE + 1]) work[SLOPE + 1] = work[QUOTIENT + 1];
}

/** The slope of a curve that is convex, or concave, on all of the hull. */
export function bentSlope(w: Float64Array, out: number, curve: Curve, convex: boolean): boolean {
  if (startFromDerivative(curve)) {
    evaluateEnds(curve.at);
    sharpenByEnds(convex);
  }
  return writeSlope(w, out);
}

/** Sharpens SLOPE by (φ(x) − φ(z))/(x − z) if x and z are apart. This holds whatever lies between them. */
export function sharpenIfApart(range: EncloseRange): void {
  if (!(work[X] > work[Z + 1] || work[Z] > work[X + 1])) return;
  range(work, QUOTIENT, X);
  range(work, SPARE, Z);
  sub(work, QUOTIENT, QUOTIENT, SPARE);
  sub(work, SPARE, X, Z);
  div(work, QUOTIENT, QUOTIENT, SPARE);
  meet(work, SLOPE, work, QUOTIENT);
}

/** The slope of a function that has a pole in the hull. */
export function slopeAcrossPole(w: Float64Array, out: number, range: EncloseRange): boolean {
  setWhole(work, SLOPE);
  sharpenIfApart(range);
  return writeSlope(w, out);
}

// Slopes of the functions that have at most one inflection point.
import { add, div, mul, sqr, sqrt, sub } from "../../../arithmetic/intervals.js";
import { copy, negate, setEmpty, setWhole } from "../../../arithmetic/slots.js";
import { asinAt, atanAt, clipToUnit } from "../angle.js";
import { cosh, coshAt, expAt, sinh, sinhAt, tanhAt } from "../exponential.js";
import { logAt } from "../logarithm.js";
import { oddSlope } from "./inflection.js";
import {
  type Curve,
  HULL,
  SLOPE,
  VALUES,
  X,
  Z,
  begin,
  bentSlope,
  evaluateEnds,
  sharpenByEnds,
  spanHull,
  work,
} from "./quotients.js";

const terms = /* @__PURE__ */ new Float64Array([1, 1, 0, 0, 0, 0]);
const ONE = 0;
const TERM = 2;
const FACTOR = 4;

/** Writes 1/TERM. A TERM of exactly 0 is a point where the derivative is infinite. */
function reciprocal(w: Float64Array, out: number): void {
  div(terms, TERM, ONE, TERM);
  if (terms[TERM] === terms[TERM]) copy(w, out, terms, TERM);
  else setWhole(w, out);
}

function logDerivative(w: Float64Array, out: number, a: number): void {
  copy(terms, TERM, w, a);
  reciprocal(w, out);
}

function atanDerivative(w: Float64Array, out: number, a: number): void {
  copy(terms, TERM, w, a);
  sqr(terms, TERM, TERM);
  add(terms, TERM, TERM, ONE);
  reciprocal(w, out);
}

function asinDerivative(w: Float64Array, out: number, a: number): void {
  copy(terms, TERM, w, a);
  sqr(terms, TERM, TERM);
  sub(terms, TERM, ONE, TERM);
  sqrt(terms, TERM, TERM);
  reciprocal(w, out);
}

function tanhDerivative(w: Float64Array, out: number, a: number): void {
  copy(terms, TERM, w, a);
  cosh(terms, TERM, TERM);
  div(terms, FACTOR, ONE, TERM);
  mul(terms, TERM, FACTOR, FACTOR);
  copy(w, out, terms, TERM);
}

const LOG: Curve = { at: logAt, derivative: logDerivative };
const ATAN: Curve = { at: atanAt, derivative: atanDerivative };
const ASIN: Curve = { at: asinAt, derivative: asinDerivative };
const SINH: Curve = { at: sinhAt, derivative: cosh };
const COSH: Curve = { at: coshAt, derivative: sinh };
const TANH: Curve = { at: tanhAt, derivative: tanhDerivative };

/** 1/(√y + √c), in which each argument occurs once. */
export function sqrtSlope(w: Float64Array, out: number, x: number, z: number): void {
  copy(terms, TERM, w, x);
  copy(terms, FACTOR, w, z);
  sqrt(terms, TERM, TERM);
  sqrt(terms, FACTOR, FACTOR);
  if (add(terms, TERM, TERM, FACTOR)) reciprocal(w, out);
  else setEmpty(w, out);
}

export function expSlope(w: Float64Array, out: number, x: number, z: number): void {
  if (!begin(w, out, x, z)) return;
  // The values at the ends give the derivative too.
  evaluateEnds(expAt);
  work[SLOPE] = work[VALUES + 2 * (work[X] < work[Z] ? X : Z)];
  work[SLOPE + 1] = work[VALUES + 2 * (work[X + 1] > work[Z + 1] ? X + 1 : Z + 1) + 1];
  if (work[HULL + 1] - work[HULL] > 1e-7) sharpenByEnds(true);
  copy(w, out, work, SLOPE);
}

export function logSlope(w: Float64Array, out: number, x: number, z: number): void {
  work[X] = w[x + 1] > 0 ? Math.max(w[x], 0) : Number.NaN;
  work[Z] = w[z + 1] > 0 ? Math.max(w[z], 0) : Number.NaN;
  work[X + 1] = w[x + 1];
  work[Z + 1] = w[z + 1];
  if (spanHull(w, out)) bentSlope(w, out, LOG, false);
}

export function coshSlope(w: Float64Array, out: number, x: number, z: number): void {
  if (begin(w, out, x, z)) bentSlope(w, out, COSH, true);
}

export function sinhSlope(w: Float64Array, out: number, x: number, z: number): void {
  if (begin(w, out, x, z)) oddSlope(w, out, SINH, true, 1);
}

export function tanhSlope(w: Float64Array, out: number, x: number, z: number): void {
  if (begin(w, out, x, z)) oddSlope(w, out, TANH, false, 1);
}

export function atanSlope(w: Float64Array, out: number, x: number, z: number): void {
  if (begin(w, out, x, z)) oddSlope(w, out, ATAN, false, 1);
}

export function asinSlope(w: Float64Array, out: number, x: number, z: number): void {
  if (!begin(w, out, x, z)) return;
  clipToUnit(work, X, X);
  clipToUnit(work, Z, Z);
  if (spanHull(w, out)) oddSlope(w, out, ASIN, true, 1);
}

/** acos is π/2 − asin. */
export function acosSlope(w: Float64Array, out: number, x: number, z: number): void {
  asinSlope(w, out, x, z);
  negate(w, out, w, out);
}

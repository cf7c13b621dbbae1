// Slopes of powers. Each curve reads the argument that is held fixed from this module.
import { add, mul, sqr, sub } from "../../../arithmetic/intervals.js";
import { pown, pownAt } from "../../integer-power.js";
import { copy, isEmpty, join, meet, setEmpty, setWhole } from "../../../arithmetic/slots.js";
import { image } from "../kernel.js";
import { log } from "../logarithm.js";
import { pow } from "../power.js";
import { oddSlope } from "./inflection.js";
import {
  type Curve,
  HULL,
  OUTER,
  QUOTIENT,
  SLOPE,
  X,
  Z,
  begin,
  bentSlope,
  endQuotient,
  evaluateEnds,
  slopeAcrossPole,
  startFromDerivative,
  work,
} from "./quotients.js";

const terms = /* @__PURE__ */ new Float64Array([1, 1, 0.5, 0.5, 0.75, 0.75, 0, 0, 0, 0, 0, 0]);
const ONE = 0;
const HALF = 2;
const THREE_QUARTERS = 4;
const FIXED = 6;
const TERM = 8;
const FACTOR = 10;

let exponent = 0;

const INTEGER_POWER: Curve = {
  at: (w, at) => pownAt(w, at, exponent),
  derivative(w, out, a) {
    copy(terms, TERM, w, a);
    pown(terms, TERM, TERM, exponent - 1);
    terms[FACTOR] = terms[FACTOR + 1] = exponent;
    mul(terms, TERM, TERM, FACTOR);
    copy(w, out, terms, TERM);
  },
};

function integerPower(w: Float64Array, out: number, a: number): void {
  pown(w, out, a, exponent);
}

/** y² + y·c + c² = (y + c/2)² + ¾c², in which y occurs once. */
function cubeSlopeAboutPoint(w: Float64Array, out: number): void {
  copy(terms, TERM, work, X);
  copy(terms, FIXED, work, Z);
  mul(terms, FACTOR, FIXED, HALF);
  add(terms, TERM, TERM, FACTOR);
  sqr(terms, TERM, TERM);
  sqr(terms, FACTOR, FIXED);
  mul(terms, FACTOR, FACTOR, THREE_QUARTERS);
  add(terms, TERM, TERM, FACTOR);
  copy(w, out, terms, TERM);
}

export function pownSlope(w: Float64Array, out: number, x: number, z: number, n: number): void {
  if (n === 2) return void add(w, out, x, z);
  if (!begin(w, out, x, z)) return;
  exponent = n;
  const even = Math.abs(n) % 2 === 0;
  if (n === 0 || n === 1) w[out] = w[out + 1] = n;
  else if (
    n === 3 &&
    work[Z + 1] - work[Z] <= 1e-12 * (work[X + 1] - work[X]) &&
    work[Z + 1] - work[Z] < Infinity
  )
    cubeSlopeAboutPoint(w, out);
  else if (n > 0 && !even) oddSlope(w, out, INTEGER_POWER, true, 0);
  else if (n > 0 || work[HULL] > 0 || work[HULL + 1] < 0)
    bentSlope(w, out, INTEGER_POWER, even || work[HULL] > 0);
  else slopeAcrossPole(w, out, integerPower);
}

/** Leaves the power of two of `terms` in `image`; the whole line at an end where it has no value. */
function powerIntoImage(base: number, power: number): void {
  pow(terms, TERM, base, power);
  if (isEmpty(terms, TERM)) setWhole(image, 0);
  else copy(image, 0, terms, TERM);
}

const POWER_OF_BASE: Curve = {
  at(w, at) {
    terms[TERM] = terms[TERM + 1] = w[at];
    powerIntoImage(TERM, FIXED);
  },
  derivative(w, out, a) {
    copy(terms, TERM, w, a);
    sub(terms, FACTOR, FIXED, ONE);
    pow(terms, TERM, TERM, FACTOR);
    mul(terms, TERM, TERM, FIXED);
    copy(w, out, terms, TERM);
  },
};

const POWER_OF_EXPONENT: Curve = {
  at(w, at) {
    terms[TERM] = terms[TERM + 1] = w[at];
    powerIntoImage(FIXED, TERM);
  },
  derivative(w, out, a) {
    copy(terms, TERM, w, a);
    pow(terms, TERM, FIXED, TERM);
    log(terms, FACTOR, FIXED);
    mul(terms, TERM, TERM, FACTOR);
    copy(w, out, terms, TERM);
  },
};

/** Takes in the arguments of a real power. Returns false, with the result written, if one is empty. */
function beginPower(w: Float64Array, out: number, x: number, z: number, fixed: number): boolean {
  copy(terms, FIXED, w, fixed);
  return isEmpty(terms, FIXED) ? setEmpty(w, out) : begin(w, out, x, z);
}

/** Quotients of t ↦ tᵖ for each p in e; the whole line unless the power is defined between all of x and z. */
export function powBaseSlope(w: Float64Array, out: number, x: number, z: number, e: number): void {
  if (!beginPower(w, out, x, z, e)) return;
  const least = terms[FIXED];
  const most = terms[FIXED + 1];
  if (!(work[HULL] > 0 || (work[HULL] === 0 && least > 0))) return setWhole(w, out);
  if (least >= 1 || most <= 0) return bentSlope(w, out, POWER_OF_BASE, true);
  if (least >= 0 && most <= 1) return bentSlope(w, out, POWER_OF_BASE, false);
  if (startFromDerivative(POWER_OF_BASE)) {
    // Each of the powers is convex or concave, so the two end quotients hold its slope between them.
    evaluateEnds(POWER_OF_BASE.at);
    endQuotient(X, Z);
    copy(work, OUTER, work, QUOTIENT);
    endQuotient(X + 1, Z + 1);
    join(work, OUTER, work, QUOTIENT);
    meet(work, SLOPE, work, OUTER);
  }
  copy(w, out, work, SLOPE);
}

/** Quotients of t ↦ pᵗ for each p in b; the whole line unless the power is defined between all of x and z. */
export function powExponentSlope(w: Float64Array, out: number, x: number, z: number, b: number): void {
  if (!beginPower(w, out, x, z, b)) return;
  if (!(terms[FIXED] > 0 || (terms[FIXED] === 0 && work[HULL] > 0))) setWhole(w, out);
  else if (terms[FIXED + 1] === 0) w[out] = w[out + 1] = 0;
  else bentSlope(w, out, POWER_OF_EXPONENT, true);
}

import { ETA, MAX, UNIT } from "../arithmetic/constants.js";
import { productErrorInRange } from "../arithmetic/rounding.js";
import { copy, isEmpty, join, meet, setEmpty, setWhole } from "../arithmetic/slots.js";
import { quotientsOperation } from "./define.js";
import { encloseExponential, expAt } from "./exp.js";
import { log } from "./log.js";
import { max } from "./max.js";
import { invertProduct } from "./mul.js";
import type { Operation } from "./operation.js";
import type { Algebra } from "./shared/algebra.js";
import { FIXED, HULL, OUTER, QUOTIENT, SLOPE, X, Z } from "./shared/layout.js";
import { extendedLogAt } from "./shared/logarithm.js";
import { nearly } from "./shared/nearly.js";
import { nonNegativePart } from "./shared/preimages.js";
import {
  beginHolding,
  bentSlope,
  type Curve,
  endQuotient,
  evaluateEnds,
  startFromDerivative,
  writeAnySlope,
  writeSlope,
} from "./shared/quotients.js";
import { image, operands, terms, work } from "./shared/workspace.js";

/**
 * Encloses xʸ, or its limit, for the `operands` x ≥ 0 and y.
 *
 * y·log x = head + tail + δ with |δ| < 0.0031u·|head| and |tail| < 2e-13, so xʸ = exp(head)·(1 + tail + δ + …).
 * The slack holds δ, the higher terms, and u for the last sum.
 */
export function powAt(): void {
  const x = operands[0];
  const y = operands[1];
  if (x === 1 || y === 0) {
    image[0] = image[1] = 1;
    return;
  }
  const grows = x > 1 === y > 0;
  if (x === 0 || x > MAX || Math.abs(y) > MAX) {
    image[0] = grows ? Number.MAX_VALUE : 0;
    image[1] = grows ? Number.POSITIVE_INFINITY : 0;
    return;
  }
  extendedLogAt(operands, 0);
  const head = y * image[0];
  const size = Math.abs(head);
  // Outside these sizes the tail cannot matter: the power is out of range, or within 1e-200 of exp(head).
  const inRange = size > 1e-200 && size < 746 && head < 710;
  const tail = inRange ? productErrorInRange(y, image[0], head) + y * image[1] : 0;
  const slack = (1.1 + (inRange ? 0.0031 * size : 0)) * UNIT;
  image[0] = head;
  expAt(image, 0);
  const lower = Math.min(image[0] + (image[0] * (tail - slack) - ETA), MAX);
  const upper = image[1] > MAX ? Number.POSITIVE_INFINITY : image[1] + (image[1] * (tail + slack) + ETA);
  image[0] = Math.max(lower, grows ? 1 : 0);
  image[1] = grows ? upper : Math.min(upper, 1);
}

/** Encloses the power `w[at]` of a positive integer. */
export function powerOfBaseAt(base: number, w: Float64Array, at: number): void {
  operands[0] = base;
  operands[1] = w[at];
  powAt();
}

/** The real power of IEEE 1788: defined for a > 0, and for a = 0 with b > 0. */
export function encloseRealPower(w: Float64Array, out: number, a: number, b: number): boolean {
  const xl = Math.max(w[a], 0);
  const xh = w[a + 1];
  const yl = w[b];
  const yh = w[b + 1];
  if (!(xh > 0 ? yl <= yh : xh === 0 && yh > 0)) return setEmpty(w, out);
  const defined = w[a] > 0 || (w[a] === 0 && yl > 0);
  let lower = xh === 0 ? 0 : Number.POSITIVE_INFINITY;
  let upper = 0;
  // y·log x is bilinear in y and log x, so its extremes lie at corners. At each end of y, the least power takes one
  // end of x and the greatest the other; where x lies on one side of 1, only one end of y can give each.
  for (let end = 0; xh > 0 && end < (yl === yh ? 1 : 2); end++) {
    const y = (operands[1] = end === 0 ? yl : yh);
    const least = yl === yh || (end === 0 ? xh > 1 : xl < 1 || xh === 1);
    const greatest = yl === yh || (end === 0 ? xl < 1 : xh > 1 || xl === 1);
    if (least) {
      operands[0] = y > 0 ? xl : xh;
      powAt();
      lower = Math.min(lower, image[0]);
    }
    if (greatest) {
      operands[0] = y > 0 ? xh : xl;
      if (!least || xl !== xh) powAt();
      upper = Math.max(upper, image[1]);
    }
  }
  w[out] = lower;
  w[out + 1] = upper;
  return defined;
}

/** v·uᵛ⁻¹, which is steep where u is 0 and v is at most 1. */
function rateByBase<T>(algebra: Algebra<T>, u: T, v: T): T {
  const lowered = algebra.subtract(v, algebra.integer(1));
  return algebra.multiply(v, algebra.steep(algebra.apply(pow, u, lowered), algebra.apply(max, u, lowered)));
}

function rateByExponent<T>(algebra: Algebra<T>, u: T, v: T): T {
  return algebra.multiply(algebra.apply(pow, u, v), algebra.apply(log, u));
}

/** Leaves in `image` the power of `w[at]` and FIXED, in either order; the whole line at an end where it has no value. */
function heldPowerAt(w: Float64Array, at: number, isBase: boolean): void {
  terms[0] = terms[1] = w[at];
  copy(terms, 2, work, FIXED);
  encloseRealPower(terms, 0, isBase ? 0 : 2, isBase ? 2 : 0);
  if (isEmpty(terms, 0)) setWhole(image, 0);
  else copy(image, 0, terms, 0);
}

const POWER_OF_BASE: Curve = { at: (w, at) => heldPowerAt(w, at, true), derivative: rateByBase };
const POWER_OF_EXPONENT: Curve = {
  at: (w, at) => heldPowerAt(w, at, false),
  derivative: (algebra, v, u) => rateByExponent(algebra, u, v),
};

/** Quotients of t ↦ tᵖ for each p in e; the whole line unless the power is defined between all of x and z. */
function writeBaseQuotients(w: Float64Array, out: number, x: number, z: number, e: number): boolean {
  if (!beginHolding(w, out, x, z, e)) return false;
  const least = work[FIXED];
  const most = work[FIXED + 1];
  if (!(work[HULL] > 0 || (work[HULL] === 0 && least > 0))) return writeAnySlope(w, out);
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
  return writeSlope(w, out);
}

/** Quotients of t ↦ pᵗ for each p in b; the whole line unless the power is defined between all of x and z. */
function writeExponentQuotients(w: Float64Array, out: number, x: number, z: number, b: number): boolean {
  if (!beginHolding(w, out, x, z, b)) return false;
  if (!(work[FIXED] > 0 || (work[FIXED] === 0 && work[HULL] > 0))) return writeAnySlope(w, out);
  if (work[FIXED + 1] > 0) return bentSlope(w, out, POWER_OF_EXPONENT, true);
  w[out] = w[out + 1] = 0;
  return true;
}

export const powBaseSlope: Operation = /* @__PURE__ */ quotientsOperation(
  "powBaseSlope",
  3,
  writeBaseQuotients,
);
export const powExponentSlope: Operation = /* @__PURE__ */ quotientsOperation(
  "powExponentSlope",
  3,
  writeExponentQuotients,
);

/** The offsets in `terms` during an inversion. */
const TERM = 0;
const BASE = 2;
const EXPONENT = 4;

/** aᵇ = y means b·log a = log y, or else a = 0, b > 0 and y = 0. */
function invert(w: Float64Array, y: number, a: number, b: number): boolean {
  const viaZero = w[a] <= 0 && w[a + 1] >= 0 && w[b + 1] > 0 && w[y] <= 0 && w[y + 1] >= 0;
  copy(terms, TERM, w, y);
  copy(terms, BASE, w, a);
  copy(terms, EXPONENT, w, b);
  log.enclose(terms, TERM, TERM);
  log.enclose(terms, BASE, BASE);
  if (invertProduct(terms, TERM, BASE, EXPONENT)) {
    encloseExponential(terms, BASE, BASE);
  } else {
    setEmpty(terms, BASE);
    setEmpty(terms, EXPONENT);
  }
  if (viaZero) {
    terms[TERM] = terms[TERM + 1] = 0;
    join(terms, BASE, terms, TERM);
    nonNegativePart(terms, TERM, w, b);
    join(terms, EXPONENT, terms, TERM);
  }
  return meet(w, a, terms, BASE) && meet(w, b, terms, EXPONENT);
}

export const pow: Operation = {
  name: "pow",
  arity: 2,
  enclose: encloseRealPower,
  approximate: (a, b) => nearly(encloseRealPower, a, b),
  derivatives: [rateByBase, rateByExponent],
  partialQuotients: [powBaseSlope, powExponentSlope],
  invert,
  degree: (i, _, exponent) => i * exponent,
  asymptote: "power",
};

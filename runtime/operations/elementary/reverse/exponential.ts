import { MAX } from "../../../arithmetic/constants.js";
import { copy, join, meet, setEmpty } from "../../../arithmetic/slots.js";
import { LN2_HEAD, LN2_TAIL } from "../constants.js";
import { exp } from "../exponential.js";
import { image, increasing, negateImage, widen } from "../kernel.js";
import { approximateLog, log } from "../logarithm.js";
import { meetMagnitude, mulReverse, nonNegativePart } from "./algebraic.js";

const terms = /* @__PURE__ */ new Float64Array(6);
const TERM = 0;
const BASE = 2;
const EXPONENT = 4;

export function expReverse(w: Float64Array, y: number, x: number): boolean {
  copy(terms, TERM, w, y);
  log(terms, TERM, TERM);
  return meet(w, x, terms, TERM);
}

export function logReverse(w: Float64Array, y: number, x: number): boolean {
  if (!(w[x + 1] > 0)) return setEmpty(w, x);
  copy(terms, TERM, w, y);
  exp(terms, TERM, TERM);
  return meet(w, x, terms, TERM);
}

/**
 * Replaces t = `image[0]` ≥ 0 by log(1 + t), as log(v)·t/(v − 1) for the rounded v = 1 + t (Kahan). log(v)/(v − 1) moves
 * by less than u with the rounding of v, so the result is within 3.4u + 3u + u. An error in t reaches it no larger.
 */
function logOfOnePlus(): void {
  const t = image[0];
  const v = 1 + t;
  if (v === 1) return;
  image[0] = v;
  approximateLog(image, 0);
  image[0] *= t / (v - 1);
}

/** From 1e9 on, asinh and acosh are log 2x to within 0.01u. Replaces `image[0]` by that, within 5.5u. */
function logOfTwice(): void {
  if (image[0] > MAX) return;
  approximateLog(image, 0);
  image[0] += LN2_HEAD + LN2_TAIL;
}

/** log(1 + a + a²/(1 + √(1 + a²))), whose argument is within 5u. */
function asinhAt(w: Float64Array, at: number): void {
  const a = Math.abs(w[at]);
  image[0] = a > 1e9 ? a : a + (a * a) / (1 + Math.sqrt(1 + a * a));
  if (a > 1e9) logOfTwice();
  else logOfOnePlus();
  widen(14);
  if (w[at] < 0) negateImage();
}

/** log(1 + (a − 1) + √((a − 1)(a + 1))), whose argument is within 3.5u. */
function acoshAt(w: Float64Array, at: number): void {
  const a = Math.max(w[at], 1);
  image[0] = a > 1e9 ? a : a - 1 + Math.sqrt((a - 1) * (a + 1));
  if (a > 1e9) logOfTwice();
  else logOfOnePlus();
  widen(12);
}

/** ½·log(1 + 2a/(1 − a)), whose argument is within 2u. */
function atanhAt(w: Float64Array, at: number): void {
  const a = Math.abs(w[at]);
  image[0] = a < 1 ? (2 * a) / (1 - a) : Number.POSITIVE_INFINITY;
  if (a < 1) logOfOnePlus();
  image[0] /= 2;
  widen(11);
  if (w[at] < 0) negateImage();
}

export function sinhReverse(w: Float64Array, y: number, x: number): boolean {
  copy(terms, TERM, w, y);
  increasing(terms, TERM, TERM, asinhAt);
  return meet(w, x, terms, TERM);
}

export function coshReverse(w: Float64Array, y: number, x: number): boolean {
  if (!(w[y + 1] >= 1)) return setEmpty(w, x);
  copy(terms, TERM, w, y);
  increasing(terms, TERM, TERM, acoshAt);
  return meetMagnitude(w, x, terms, TERM);
}

export function tanhReverse(w: Float64Array, y: number, x: number): boolean {
  if (!(w[y] < 1 && w[y + 1] > -1)) return setEmpty(w, x);
  copy(terms, TERM, w, y);
  increasing(terms, TERM, TERM, atanhAt);
  return meet(w, x, terms, TERM);
}

/** aᵇ = y means b·log a = log y, or else a = 0, b > 0 and y = 0. */
export function powReverse(w: Float64Array, y: number, a: number, b: number): boolean {
  const viaZero = w[a] <= 0 && w[a + 1] >= 0 && w[b + 1] > 0 && w[y] <= 0 && w[y + 1] >= 0;
  copy(terms, TERM, w, y);
  copy(terms, BASE, w, a);
  copy(terms, EXPONENT, w, b);
  log(terms, TERM, TERM);
  log(terms, BASE, BASE);
  if (mulReverse(terms, TERM, BASE, EXPONENT)) {
    exp(terms, BASE, BASE);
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

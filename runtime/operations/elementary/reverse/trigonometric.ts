import { UNIT } from "../../../arithmetic/constants.js";
import { mul, sub } from "../../../arithmetic/intervals.js";
import { copy, isEmpty, join, meet, negate, setEmpty } from "../../../arithmetic/slots.js";
import { acos, asin, atan, atan2 } from "../angle.js";
import { PI_DOWN, PI_UP } from "../constants.js";
import { image } from "../kernel.js";
import { cos, sin, tanAt } from "../trigonometric.js";
import { factorReverse, nonNegativePart } from "./algebraic.js";

const terms = /* @__PURE__ */ new Float64Array(12);
const ANGLE = 0;
const RISE = 2;
const RUN = 4;
const TERM = 6;
const ALL_RISES = 8;
const ALL_RUNS = 10;

/**
 * Narrows x to the branches of a periodic inverse, whose principal values are in ANGLE. Branch m is m·π + ANGLE, or for
 * a mirrored odd m it is (m + shift)·π − ANGLE. It lies within [m·π − π/2, m·π + π], and the branches are in order.
 * A multiple of π is within 1.4u, and the sum and its widening add u each.
 */
function meetBranches(w: Float64Array, x: number, mirrors: boolean, shift: number): boolean {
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

export function sinReverse(w: Float64Array, y: number, x: number): boolean {
  if (w[y] <= -1 && w[y + 1] >= 1) return !isEmpty(w, x);
  copy(terms, ANGLE, w, y);
  asin(terms, ANGLE, ANGLE);
  return meetBranches(w, x, true, 0);
}

export function cosReverse(w: Float64Array, y: number, x: number): boolean {
  if (w[y] <= -1 && w[y + 1] >= 1) return !isEmpty(w, x);
  copy(terms, ANGLE, w, y);
  acos(terms, ANGLE, ANGLE);
  return meetBranches(w, x, true, 1);
}

export function tanReverse(w: Float64Array, y: number, x: number): boolean {
  if (w[y] === -Infinity && w[y + 1] === Infinity) return !isEmpty(w, x);
  copy(terms, ANGLE, w, y);
  atan(terms, ANGLE, ANGLE);
  return meetBranches(w, x, false, 0);
}

/** Puts into ANGLE the part of y between two multiples of π/2, outward, and tells whether there is one. */
function clipAngle(w: Float64Array, y: number, from: number, to: number): boolean {
  terms[TERM] = (from * PI_UP) / 2;
  terms[TERM + 1] = (to * PI_UP) / 2;
  copy(terms, ANGLE, w, y);
  return meet(terms, ANGLE, terms, TERM);
}

export function asinReverse(w: Float64Array, y: number, x: number): boolean {
  clipAngle(w, y, -1, 1);
  sin(terms, ANGLE, ANGLE);
  return meet(w, x, terms, ANGLE);
}

export function acosReverse(w: Float64Array, y: number, x: number): boolean {
  clipAngle(w, y, 0, 2);
  cos(terms, ANGLE, ANGLE);
  return meet(w, x, terms, ANGLE);
}

/** Replaces ANGLE, within ±PI_UP/2, by its tangents. A bound at or next to a pole gives way to the side that is safe. */
function tangents(): void {
  for (let end = 0; end < 2; end++) {
    const outward = 2 * end - 1;
    const angle = outward * terms[ANGLE + end];
    terms[TERM] = outward * Math.max(Math.min(angle, PI_DOWN / 2), -PI_DOWN / 2);
    tanAt(terms, TERM);
    terms[ANGLE + end] = angle > PI_DOWN / 2 ? outward * Infinity : image[end];
  }
}

export function atanReverse(w: Float64Array, y: number, x: number): boolean {
  if (!(w[y] <= PI_DOWN / 2 && w[y + 1] >= -PI_DOWN / 2)) return setEmpty(w, x);
  copy(terms, ANGLE, w, y);
  tangents();
  return meet(w, x, terms, ANGLE);
}

/** Narrows the RISE and RUN of points in the first quadrant to those whose angle is in ANGLE: rise = run·tan, or run = 0. */
function meetWedge(): boolean {
  if (!clipAngle(terms, ANGLE, 0, 1)) return false;
  tangents();
  mul(terms, TERM, ANGLE, RUN);
  if (terms[ANGLE + 1] === Infinity) terms[TERM + 1] = Infinity;
  return (
    meet(terms, RISE, terms, TERM) &&
    factorReverse(terms, RISE, ANGLE, RUN) &&
    terms[RISE + 1] + terms[RUN + 1] > 0
  );
}

/** Copies `from[a]`, or its negation. */
function reflect(to: Float64Array, out: number, from: Float64Array, a: number, negated: boolean): void {
  if (negated) negate(to, out, from, a);
  else copy(to, out, from, a);
}

/** For atan2(a, b) = y. Each quadrant is reflected into the first, narrowed there, and reflected back. */
export function atan2Reverse(w: Float64Array, y: number, a: number, b: number): boolean {
  copy(terms, RISE, w, a);
  copy(terms, RUN, w, b);
  atan2(terms, ANGLE, RISE, RUN);
  if (terms[ANGLE] >= w[y] && terms[ANGLE + 1] <= w[y + 1]) return true;
  setEmpty(terms, ALL_RISES);
  setEmpty(terms, ALL_RUNS);
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const below = quadrant >= 2;
    const left = (quadrant & 1) === 1;
    reflect(terms, RISE, w, a, below);
    reflect(terms, RUN, w, b, left);
    reflect(terms, ANGLE, w, y, below);
    if (left) {
      terms[TERM] = PI_DOWN;
      terms[TERM + 1] = PI_UP;
      sub(terms, ANGLE, TERM, ANGLE);
    }
    if (nonNegativePart(terms, RISE, terms, RISE) && nonNegativePart(terms, RUN, terms, RUN) && meetWedge()) {
      reflect(terms, RISE, terms, RISE, below);
      reflect(terms, RUN, terms, RUN, left);
      join(terms, ALL_RISES, terms, RISE);
      join(terms, ALL_RUNS, terms, RUN);
    }
  }
  return meet(w, a, terms, ALL_RISES) && meet(w, b, terms, ALL_RUNS);
}

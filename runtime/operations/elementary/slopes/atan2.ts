import { add, div, sqr } from "../../../arithmetic/intervals.js";
import { copy, meet, negate, setEmpty, setWhole } from "../../../arithmetic/slots.js";
import { atanSlope } from "./smooth.js";

const terms = /* @__PURE__ */ new Float64Array(12);
const MOVING = 0;
const CENTRE = 2;
const FIXED = 4;
const HULL = 6;
const SLOPE = 8;
const TERM = 10;

/** Takes in the arguments. Returns false, with the result written, if the angle is not continuous between them. */
function begin(
  w: Float64Array,
  out: number,
  moving: number,
  centre: number,
  fixed: number,
  y: number,
): boolean {
  copy(terms, MOVING, w, moving);
  copy(terms, CENTRE, w, centre);
  copy(terms, FIXED, w, fixed);
  terms[HULL] = Math.min(w[moving], w[centre]);
  terms[HULL + 1] = Math.max(w[moving + 1], w[centre + 1]);
  if (Number.isNaN(terms[HULL]) || Number.isNaN(terms[FIXED])) return setEmpty(w, out);
  const x = HULL + FIXED - y;
  if (terms[y] > 0 || terms[y + 1] < 0 || terms[x] > 0 || (terms[y] === 0 && terms[x + 1] < 0)) return true;
  setWhole(w, out);
  return false;
}

/** Leaves in SLOPE the quotients of an antiderivative of p/(p² + t²), which is atan(t/p) wherever the fixed p is not 0. */
function arcSlope(): void {
  sqr(terms, SLOPE, HULL);
  sqr(terms, TERM, FIXED);
  add(terms, SLOPE, SLOPE, TERM);
  div(terms, SLOPE, FIXED, SLOPE);
  if (terms[FIXED] <= 0 && terms[FIXED + 1] >= 0) return;
  div(terms, MOVING, MOVING, FIXED);
  div(terms, CENTRE, CENTRE, FIXED);
  atanSlope(terms, TERM, MOVING, CENTRE);
  div(terms, TERM, TERM, FIXED);
  meet(terms, SLOPE, terms, TERM);
}

/** Quotients of t ↦ atan2(t, p) for each p in x; the whole line if the origin or the jump may lie between y and yz. */
export function atan2YSlope(w: Float64Array, out: number, y: number, yz: number, x: number): void {
  if (!begin(w, out, y, yz, x, HULL)) return;
  arcSlope();
  copy(w, out, terms, SLOPE);
}

/** Quotients of t ↦ atan2(p, t) for each p in y; the whole line if the origin or the jump may lie between x and xz. */
export function atan2XSlope(w: Float64Array, out: number, x: number, xz: number, y: number): void {
  if (!begin(w, out, x, xz, y, FIXED)) return;
  arcSlope();
  negate(w, out, terms, SLOPE);
}

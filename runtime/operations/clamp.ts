// The middle of three values, mid(a, a − w, e), is a − clamp(a − e), where clamp(t) = min(max(t, 0), w) for w ≥ 0.
import { divDown, down, sumError } from "../arithmetic/rounding.js";
import { isEmpty, setEmpty } from "../arithmetic/slots.js";
import { quotientsOperation } from "./define.js";
import type { Operation } from "./operation.js";

/** Two terms of a numerator, and two of a denominator. Each rounding has a call of its own, in which V8 can inline it. */
const terms = /* @__PURE__ */ new Float64Array(4);

/** As `subDown`, whose call of `down` is too rare here to be inlined. */
function subtractDown(k: number): void {
  const difference = terms[k] - terms[k + 1];
  const below = down(difference);
  terms[k] = sumError(terms[k], -terms[k + 1], difference) >= 0 ? difference : below;
}

function divideDown(): void {
  terms[0] = divDown(terms[0], terms[2]);
}

/** Leaves the least quotient at a pair of ends in `terms[0]`. V8 inlines only so many roundings into one function. */
function findLeast(w: Float64Array, x: number, z: number, width: number): void {
  const narrowest = Math.max(w[width], 0);
  let least = 1;
  for (let corner = 0; corner < 4; corner++) {
    const from = Math.min(w[x + (corner & 1)], w[z + (corner >> 1)]);
    const to = Math.max(w[x + (corner & 1)], w[z + (corner >> 1)]);
    if (from >= 0 && to <= narrowest && narrowest > 0) continue;
    terms[0] = Math.min(to, narrowest);
    terms[1] = Math.max(from, 0);
    terms[2] = from;
    terms[3] = to;
    subtractDown(0);
    subtractDown(2);
    terms[2] = 0 - terms[2];
    divideDown();
    least = terms[0] > 0 ? Math.min(least, terms[0]) : 0;
  }
  terms[0] = least;
}

/**
 * The quotient between two points is the share of the way between them that lies in [0, w]. It grows with w, and as
 * either point moves it rises and then falls. So it is least at a pair of ends. Where one interval lies beside [0, w],
 * it is greatest from that one's near end to the point of the other that is nearest the far end of [0, w].
 */
function writeQuotients(w: Float64Array, out: number, x: number, z: number, width: number): boolean {
  if (isEmpty(w, x) || isEmpty(w, z) || isEmpty(w, width)) return setEmpty(w, out);
  findLeast(w, x, z, width);
  const least = terms[0];
  const widest = Math.max(w[width + 1], 0);
  let from = 0;
  let to = 0;
  if (Math.min(w[x + 1], w[z + 1]) < 0) {
    from = Math.min(w[x + 1], w[z + 1]);
    const other = w[x + 1] === from ? z : x;
    to = Math.min(Math.max(widest, w[other]), w[other + 1]);
  } else if (Math.max(w[x], w[z]) > widest) {
    to = Math.max(w[x], w[z]);
    const other = w[x] === to ? z : x;
    from = Math.min(Math.max(0, w[other]), w[other + 1]);
  }
  // The share is negated, so that rounding down bounds it above.
  terms[0] = Math.max(from, 0);
  terms[1] = Math.min(to, widest);
  terms[2] = to;
  terms[3] = from;
  subtractDown(0);
  subtractDown(2);
  const isWithin = terms[0] < 0;
  divideDown();
  const most = from === to && from >= 0 && to <= widest ? 1 : isWithin ? 0 - terms[0] : 0;
  w[out] = least;
  w[out + 1] = widest === 0 ? 0 : most < 1 ? most : 1;
  return true;
}

/** The difference quotients of the clamp, as an operation on a range, a centre and w. A negative w counts as 0. */
export const clampSlope: Operation = /* @__PURE__ */ quotientsOperation("clampSlope", 3, writeQuotients);

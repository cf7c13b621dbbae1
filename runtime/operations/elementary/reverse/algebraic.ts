import { div, divideToPair, mul, sqr, sqrt } from "../../../arithmetic/intervals.js";
import { pown, pownAt } from "../../integer-power.js";
import { copy, isEmpty, join, meet, negate, setEmpty } from "../../../arithmetic/slots.js";
import { exp } from "../exponential.js";
import { image } from "../kernel.js";
import { log } from "../logarithm.js";

const terms = /* @__PURE__ */ new Float64Array(12);
const FIRST = 0;
const SECOND = 2;
const FACTOR = 4;
const TARGET = 6;
const LEFT = 8;
const RIGHT = 10;

/** Writes the part of `from[a]` that is not negative, and tells whether there is one. */
export function nonNegativePart(to: Float64Array, out: number, from: Float64Array, a: number): boolean {
  if (!(from[a + 1] >= 0)) return setEmpty(to, out);
  to[out] = Math.max(from[a], 0);
  to[out + 1] = from[a + 1];
  return true;
}

/** Narrows x to the hull of its parts in `terms[first]` and `terms[second]`. */
function meetEither(w: Float64Array, x: number, first: number, second: number): boolean {
  meet(terms, first, w, x);
  if (meet(terms, second, w, x)) join(terms, first, terms, second);
  copy(w, x, terms, first);
  return !isEmpty(w, x);
}

/** Narrows x to the points whose absolute value lies in `from[size]`. */
export function meetMagnitude(w: Float64Array, x: number, from: Float64Array, size: number): boolean {
  nonNegativePart(terms, RIGHT, from, size);
  negate(terms, LEFT, terms, RIGHT);
  return meetEither(w, x, LEFT, RIGHT);
}

export function absReverse(w: Float64Array, y: number, x: number): boolean {
  return meetMagnitude(w, x, w, y);
}

export function sqrReverse(w: Float64Array, y: number, x: number): boolean {
  const first = w[x] * w[x];
  const second = w[x + 1] * w[x + 1];
  if (first >= w[y] && first <= w[y + 1] && second >= w[y] && second <= w[y + 1]) return true;
  copy(terms, FIRST, w, y);
  sqrt(terms, FIRST, FIRST);
  return meetMagnitude(w, x, terms, FIRST);
}

export function sqrtReverse(w: Float64Array, y: number, x: number): boolean {
  nonNegativePart(terms, FIRST, w, y);
  sqr(terms, FIRST, FIRST);
  return meet(w, x, terms, FIRST);
}

const guesses = /* @__PURE__ */ new Float64Array(2);

/** The quick way to an odd root: the engine's own power guesses each bound, and our power of the guess checks it. */
function guessRoots(at: number, degree: number): boolean {
  for (let side = 0; side < 2; side++) {
    const bound = (guesses[side] = terms[at + side]);
    if (bound === 0 || bound === Infinity) continue;
    // eslint-disable-next-line no-restricted-properties -- checked below
    const guess = degree === 3 ? Math.cbrt(bound) : Math.pow(bound, 1 / degree);
    guesses[side] = guess * (side ? 1 + 6e-16 : 1 - 6e-16);
    pownAt(guesses, side, degree);
    if (!(guesses[side] > 0 && guesses[side] < Infinity && (side ? image[0] >= bound : image[1] <= bound)))
      return false;
  }
  copy(terms, at, guesses, 0);
  return true;
}

/** Replaces `terms[at]` by the t ≥ 0 whose n-th power lies in it: square roots while n is even, and then a checked guess, or exp(log/n). */
function root(at: number, n: number): void {
  let degree = Math.abs(n);
  if (!nonNegativePart(terms, at, terms, at)) return;
  for (; degree % 2 === 0; degree /= 2) sqrt(terms, at, at);
  if (degree > 1 && terms[at + 1] > 0 && !guessRoots(at, degree)) {
    terms[FACTOR] = terms[FACTOR + 1] = degree;
    log(terms, at, at);
    div(terms, at, at, FACTOR);
    exp(terms, at, at);
  }
  if (n < 0) {
    terms[FACTOR] = terms[FACTOR + 1] = 1;
    div(terms, at, FACTOR, at);
  }
}

export function pownReverse(w: Float64Array, y: number, x: number, n: number): boolean {
  if (n === 2) return sqrReverse(w, y, x);
  copy(terms, TARGET, w, x);
  pown(terms, TARGET, TARGET, n);
  const cutsBelow = terms[TARGET] < w[y];
  const cutsAbove = terms[TARGET + 1] > w[y + 1];
  if (!meet(terms, TARGET, w, y)) return setEmpty(w, x);
  if (!cutsBelow && !cutsAbove) return true;
  // A bound that cuts nothing is dropped, which spares its root.
  terms[RIGHT] = cutsBelow ? w[y] : -Infinity;
  terms[RIGHT + 1] = cutsAbove ? w[y + 1] : Number.POSITIVE_INFINITY;
  if (Math.abs(n) % 2 === 0) {
    root(RIGHT, n);
    return meetMagnitude(w, x, terms, RIGHT);
  }
  negate(terms, LEFT, terms, RIGHT);
  if (w[x] < 0) root(LEFT, n);
  else setEmpty(terms, LEFT);
  if (w[x + 1] >= 0) root(RIGHT, n);
  else setEmpty(terms, RIGHT);
  negate(terms, LEFT, terms, LEFT);
  return meetEither(w, x, LEFT, RIGHT);
}

/** Narrows x to the points that give a member of `product` with some member of `factor`. */
export function factorReverse(w: Float64Array, product: number, factor: number, x: number): boolean {
  copy(terms, TARGET, w, product);
  copy(terms, FACTOR, w, factor);
  return divideToPair(terms, FIRST, TARGET, FACTOR) === 2
    ? meetEither(w, x, FIRST, SECOND)
    : meet(w, x, terms, FIRST);
}

export function mulReverse(w: Float64Array, y: number, a: number, b: number): boolean {
  const lower = w[y];
  const upper = w[y + 1];
  const ll = w[a] * w[b];
  const lh = w[a] * w[b + 1];
  const hl = w[a + 1] * w[b];
  const hh = w[a + 1] * w[b + 1];
  // A factor stays as it is if the products of each of its ends reach y. Keeping is always sound, so rounding is no matter.
  const keepsA =
    (ll <= upper || lh <= upper) &&
    (ll >= lower || lh >= lower) &&
    (hl <= upper || hh <= upper) &&
    (hl >= lower || hh >= lower);
  const keepsB =
    (ll <= upper || hl <= upper) &&
    (ll >= lower || hl >= lower) &&
    (lh <= upper || hh <= upper) &&
    (lh >= lower || hh >= lower);
  return (keepsA || factorReverse(w, y, b, a)) && (keepsB || factorReverse(w, y, a, b));
}

export function divReverse(w: Float64Array, y: number, a: number, b: number): boolean {
  copy(terms, FIRST, w, y);
  copy(terms, FACTOR, w, b);
  mul(terms, FIRST, FIRST, FACTOR);
  return meet(w, a, terms, FIRST) && factorReverse(w, a, y, b) && (w[b] !== 0 || w[b + 1] !== 0);
}

/** Both are at least inf y, and one is at most sup y. */
export function minReverse(w: Float64Array, y: number, a: number, b: number): boolean {
  terms[FIRST] = terms[SECOND] = w[y];
  terms[FIRST + 1] = w[b] > w[y + 1] ? w[y + 1] : Number.POSITIVE_INFINITY;
  terms[SECOND + 1] = w[a] > w[y + 1] ? w[y + 1] : Number.POSITIVE_INFINITY;
  return meet(w, a, terms, FIRST) && meet(w, b, terms, SECOND);
}

export function maxReverse(w: Float64Array, y: number, a: number, b: number): boolean {
  terms[FIRST + 1] = terms[SECOND + 1] = w[y + 1];
  terms[FIRST] = w[b + 1] < w[y] ? w[y] : -Infinity;
  terms[SECOND] = w[a + 1] < w[y] ? w[y] : -Infinity;
  return meet(w, a, terms, FIRST) && meet(w, b, terms, SECOND);
}

// aⁿ for any base. The second argument is a safe integer, as an interval of one point.
import { add, div, mul, sqr, sqrt } from "../arithmetic/intervals.js";
import { copy, meet, negate, setEmpty, setWhole } from "../arithmetic/slots.js";
import { quotientsOperation } from "./define.js";
import { encloseExponential } from "./exp.js";
import { encloseLogarithm } from "./log.js";
import type { Operation } from "./operation.js";
import type { Algebra } from "./shared/algebra.js";
import { powAt } from "./pow.js";
import { negateImage, widen } from "./shared/image.js";
import { oddSlope, setTurnAtZero } from "./shared/inflection.js";
import { FIXED, HULL, QUOTIENT, SLOPE, SPARE, X, Z } from "./shared/layout.js";
import { nearly } from "./shared/nearly.js";
import { meetEither, meetMagnitude, nonNegativePart } from "./shared/preimages.js";
import { begin, bentSlope, type Curve, slopeAcrossPole, writeSlope } from "./shared/quotients.js";
import { ends, image, operands, terms, work } from "./shared/workspace.js";
import { invertSquare } from "./sqr.js";

/**
 * Encloses xⁿ at x = `w[at]` in `image`, for n ≠ 0. Zero counts as positive.
 *
 * Squaring and multiplying is within (|n| − 1)u, and a reciprocal adds u. Every partial product lies between 1 and
 * the power, so none has left the normal range if the power has not. Larger exponents go through the logarithm.
 */
export function pownAt(w: Float64Array, at: number, n: number): void {
  const x = w[at];
  const count = Math.abs(n);
  const size = Math.abs(x);
  let power = 0;
  if (count <= 16) {
    power = count & 1 ? size : 1;
    for (let k = count >> 1, square = size; k > 0; k >>= 1) {
      square *= square;
      if (k & 1) power *= square;
    }
  }
  if (power > 1e-300 && power < 1e300 && size !== 1) {
    image[0] = n > 0 ? power : 1 / power;
    widen(n > 0 ? count + 1 : count + 2);
  } else {
    operands[0] = size;
    operands[1] = n;
    powAt();
  }
  if (x < 0 && count % 2 === 1) negateImage();
}

/** aⁿ for any safe integer n; a⁰ is 1. */
export function encloseIntegerPower(w: Float64Array, out: number, a: number, n: number): boolean {
  const lower = w[a];
  const upper = w[a + 1];
  if (lower !== lower || (n < 0 && lower === 0 && upper === 0)) return setEmpty(w, out);
  if (n === 0) {
    w[out] = w[out + 1] = 1;
    return true;
  }
  const odd = Math.abs(n) % 2 === 1;
  if (odd && n < 0 && lower < 0 && upper > 0) {
    setWhole(w, out);
    return false;
  }
  // The power is monotone in x for odd n, and in |x| for even n.
  const rising = n > 0 ? 0 : 1;
  ends[rising] = odd ? lower : Math.max(lower, -upper, 0);
  ends[1 - rising] = odd ? upper : Math.max(-lower, upper);
  pownAt(ends, 0, n);
  w[out] = odd && n < 0 && upper === 0 ? -Infinity : image[0];
  if (lower !== upper) pownAt(ends, 1, n);
  w[out + 1] = image[1];
  return n > 0 || lower > 0 || upper < 0;
}

function enclose(w: Float64Array, out: number, a: number, n: number): boolean {
  return encloseIntegerPower(w, out, a, w[n]);
}

function rate<T>(algebra: Algebra<T>, u: T, n: T): T {
  return algebra.multiply(n, algebra.apply(pown, u, algebra.predecessor(n)));
}

const CURVE: Curve = {
  at: (w, at) => pownAt(w, at, work[FIXED]),
  derivative: rate,
};

function heldPower(w: Float64Array, out: number, a: number): boolean {
  return encloseIntegerPower(w, out, a, work[FIXED]);
}

/** y² + y·c + c² = (y + c/2)² + ¾c², in which y occurs once. */
function cubeSlopeAboutPoint(w: Float64Array, out: number): boolean {
  work[SPARE] = work[SPARE + 1] = 0.5;
  mul(work, SLOPE, Z, SPARE);
  add(work, SLOPE, X, SLOPE);
  sqr(work, SLOPE, SLOPE);
  work[SPARE] = work[SPARE + 1] = 0.75;
  sqr(work, QUOTIENT, Z);
  mul(work, QUOTIENT, QUOTIENT, SPARE);
  add(work, SLOPE, SLOPE, QUOTIENT);
  return writeSlope(w, out);
}

export function writeIntegerPowerQuotients(
  w: Float64Array,
  out: number,
  x: number,
  z: number,
  n: number,
): boolean {
  if (n === 2) return add(w, out, x, z);
  if (!begin(w, out, x, z)) return false;
  work[FIXED] = work[FIXED + 1] = n;
  setTurnAtZero(0);
  const even = Math.abs(n) % 2 === 0;
  const centreWidth = work[Z + 1] - work[Z];
  if (n === 0 || n === 1) {
    w[out] = w[out + 1] = n;
    return true;
  }
  if (n === 3 && centreWidth <= 1e-12 * (work[X + 1] - work[X]) && centreWidth < Infinity)
    return cubeSlopeAboutPoint(w, out);
  if (n > 0 && !even) return oddSlope(w, out, CURVE, true);
  if (n > 0 || work[HULL] > 0 || work[HULL + 1] < 0) return bentSlope(w, out, CURVE, even || work[HULL] > 0);
  return slopeAcrossPole(w, out, heldPower);
}

export const pownSlope: Operation = /* @__PURE__ */ quotientsOperation("pownSlope", 3, (w, out, x, z, n) =>
  writeIntegerPowerQuotients(w, out, x, z, w[n]),
);

/** The offsets in `terms` during an inversion. */
const LEFT = 0;
const RIGHT = 2;
const FACTOR = 4;
const TARGET = 6;

/** The quick way to an odd root: the engine's own power ends each bound, and our power of the guess checks it. */
function guessRoots(at: number, degree: number): boolean {
  for (let side = 0; side < 2; side++) {
    const bound = (ends[side] = terms[at + side]);
    if (bound === 0 || bound === Infinity) continue;
    // eslint-disable-next-line no-restricted-properties -- checked below
    const guess = degree === 3 ? Math.cbrt(bound) : Math.pow(bound, 1 / degree);
    ends[side] = guess * (side ? 1 + 6e-16 : 1 - 6e-16);
    pownAt(ends, side, degree);
    if (!(ends[side] > 0 && ends[side] < Infinity && (side ? image[0] >= bound : image[1] <= bound)))
      return false;
  }
  copy(terms, at, ends, 0);
  return true;
}

/** Replaces `terms[at]` by the t ≥ 0 whose n-th power lies in it: square roots while n is even, and then a checked guess, or exp(log/n). */
function root(at: number, n: number): void {
  let degree = Math.abs(n);
  if (!nonNegativePart(terms, at, terms, at)) return;
  for (; degree % 2 === 0; degree /= 2) sqrt(terms, at, at);
  if (degree > 1 && terms[at + 1] > 0 && !guessRoots(at, degree)) {
    terms[FACTOR] = terms[FACTOR + 1] = degree;
    encloseLogarithm(terms, at, at);
    div(terms, at, at, FACTOR);
    encloseExponential(terms, at, at);
  }
  if (n < 0) {
    terms[FACTOR] = terms[FACTOR + 1] = 1;
    div(terms, at, FACTOR, at);
  }
}

export function invertIntegerPower(w: Float64Array, y: number, x: number, exponent: number): boolean {
  const n = w[exponent];
  if (n === 2) return invertSquare(w, y, x);
  copy(terms, TARGET, w, x);
  encloseIntegerPower(terms, TARGET, TARGET, n);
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
  return meetEither(w, x, terms, LEFT);
}

const LARGEST_MULTIPLIED_POWER = 1024;

export const pown: Operation = {
  name: "pown",
  arity: 2,
  enclose,
  approximate: (a, n) => nearly(enclose, a, n),
  total: (n) => n >= 0,
  cost: 14,
  derivatives: [rate],
  partialQuotients: [pownSlope],
  encloseBall: (space, out, a, n) =>
    space.balls[n] > 0 && space.balls[n] <= LARGEST_MULTIPLIED_POWER && space.power(out, a, space.balls[n]),
  monomial: (n) => [n, 0],
  degree: (i, _, n) => i * n,
};

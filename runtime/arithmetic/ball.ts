// A ball is three doubles in turn: a number within `radius` of the unevaluated sum `head + tail`.
// It carries about twice the working precision, and an exact result has radius 0. Overflow gives NaN or ∞.
import { UNDERFLOW, UNIT } from "./constants.js";
import { addDown, addUp, productErrorInRange, sumError } from "./rounding.js";

export const BALL = 3;

/** The error of a product this small, at most u times its size, is left to UNDERFLOW. */
const NEGLIGIBLE_PRODUCT = 1e15 * UNDERFLOW;
/** A term of a radius passes through at most 9 roundings: 2 in a size, a product, 4 sums, and 2 in this inflation. */
const INFLATION = 1 + 18 * UNIT;

export function setBall(b: Float64Array, out: number, head: number, tail: number, radius: number): void {
  b[out] = head;
  b[out + 1] = tail;
  b[out + 2] = radius;
}

export function copyBall(b: Float64Array, out: number, from: number): void {
  for (let i = 0; i < BALL; i++) b[out + i] = b[from + i];
}

/**
 * b[out] += b[x]·b[y]. The product of the heads and its addition are split exactly into a rounded result and an
 * error. The six small parts are then added in floating point, which is off by under 8u times their sizes.
 */
export function addProduct(b: Float64Array, out: number, x: number, y: number): void {
  const xSize = Math.abs(b[x]) + Math.abs(b[x + 1]) + b[x + 2];
  const ySize = Math.abs(b[y]) + Math.abs(b[y + 1]) + b[y + 2];
  if (xSize === 0 || ySize === 0) return;
  const product = b[x] * b[y];
  const splits = Math.abs(product) > NEGLIGIBLE_PRODUCT;
  const productRest = splits ? productErrorInRange(b[x], b[y], product) : 0;
  const sum = b[out] + product;
  const sumRest = sumError(b[out], product, sum);
  const first = b[x] * b[y + 1];
  const second = b[x + 1] * b[y];
  const third = b[x + 1] * b[y + 1];
  const rest = b[out + 1] + sumRest + productRest + first + second + third;
  const rounded = Math.abs(first) + Math.abs(second) + Math.abs(third);
  const spread = b[x + 2] * ySize + b[y + 2] * xSize;
  const plain = splits && b[x + 1] === 0 && b[y + 1] === 0 && b[x + 2] === 0 && b[y + 2] === 0;
  const partial = b[out + 1] + sumRest;
  if (!plain || sumError(b[out + 1], sumRest, partial) !== 0 || sumError(partial, productRest, rest) !== 0) {
    const sizes = Math.abs(b[out + 1]) + Math.abs(sumRest) + Math.abs(productRest) + rounded;
    b[out + 2] = (b[out + 2] + spread + 8 * UNIT * sizes + UNDERFLOW) * INFLATION;
  }
  b[out] = sum + rest;
  b[out + 1] = sumError(sum, rest, b[out]);
}

/** The ball as an interval at w[out]. */
export function ballToInterval(w: Float64Array, out: number, b: Float64Array, x: number): void {
  w[out] = addDown(b[x], addDown(b[x + 1], -b[x + 2]));
  w[out + 1] = addUp(b[x], addUp(b[x + 1], b[x + 2]));
}

/** Sets the ball's tail and radius to cover the interval at w[x]. */
export function setTail(b: Float64Array, out: number, w: Float64Array, x: number): void {
  const middle = w[x] + (w[x + 1] - w[x]) / 2;
  b[out + 1] = middle;
  b[out + 2] = Math.max(addUp(w[x + 1], -middle), addUp(middle, -w[x]));
}

/** A ball around the interval at w[x]. */
export function intervalToBall(b: Float64Array, out: number, w: Float64Array, x: number): void {
  b[out] = w[x];
  w[x + 1] = addUp(w[x + 1], -w[x]);
  w[x] = 0;
  setTail(b, out, w, x);
  const head = b[out] + b[out + 1];
  b[out + 1] = sumError(b[out], b[out + 1], head);
  b[out] = head;
}

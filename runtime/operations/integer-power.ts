import { image, negateImage, operands, widen } from "./elementary/kernel.js";
import { powAt } from "./elementary/power.js";
import { setEmpty, setWhole } from "../arithmetic/slots.js";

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

const end = /* @__PURE__ */ new Float64Array(2);

/** aⁿ for any safe integer n; a⁰ is 1. */
export function pown(w: Float64Array, out: number, a: number, n: number): boolean {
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
  end[rising] = odd ? lower : Math.max(lower, -upper, 0);
  end[1 - rising] = odd ? upper : Math.max(-lower, upper);
  pownAt(end, 0, n);
  w[out] = odd && n < 0 && upper === 0 ? -Infinity : image[0];
  if (lower !== upper) pownAt(end, 1, n);
  w[out + 1] = image[1];
  return n > 0 || lower > 0 || upper < 0;
}

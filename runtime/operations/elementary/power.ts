import { ETA, MAX, UNIT } from "../../arithmetic/constants.js";
import { productErrorInRange } from "../../arithmetic/rounding.js";
import { setEmpty } from "../../arithmetic/slots.js";
import { expAt } from "./exponential.js";
import { image, operands } from "./kernel.js";
import { extendedLogAt } from "./logarithm.js";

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

/** The real power of IEEE 1788: defined for a > 0, and for a = 0 with b > 0. */
export function pow(w: Float64Array, out: number, a: number, b: number): boolean {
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

import { copy, isEmpty, setEmpty } from "../../arithmetic/slots.js";

/** 0 wherever its argument is defined. */
export function domain(w: Float64Array, out: number, a: number): boolean {
  if (isEmpty(w, a)) return setEmpty(w, out);
  w[out] = w[out + 1] = 0;
  return true;
}

/**
 * `rate`, the derivative of a root or an arcsine, which has no finite limit where `gap` is 0. The chain rule may meet
 * 0·∞ there, as for cos(acos x) at 1. Along a side of some width, the points nearby make up for that. On a `side`
 * that is one point there are none, so the result is empty, which makes the Jacobian's entry the whole line.
 */
export function steep(w: Float64Array, out: number, rate: number, gap: number, side: number): boolean {
  if (!(w[gap] > 0) && w[side] === w[side + 1]) return setEmpty(w, out);
  copy(w, out, w, rate);
  return !isEmpty(w, out);
}

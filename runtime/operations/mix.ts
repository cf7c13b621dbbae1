import { ETA, UNIT } from "../arithmetic/constants.js";
import { copy, isEmpty, setEmpty } from "../arithmetic/slots.js";
import type { Operation } from "./operation.js";

/**
 * The range of t·a + (1 − t)·b for t within [0, 1]. Each bound mixes the like bounds of a and b, at the end of t that
 * favours the outer one, and cannot pass that one. Its rounding error is below 3u of the terms' sizes, plus underflow.
 */
function writeMixture(w: Float64Array, out: number, t: number, a: number, b: number): void {
  const least = w[t];
  const most = w[t + 1];
  if (least === 1) return copy(w, out, w, a);
  if (most === 0) return copy(w, out, w, b);
  if (isEmpty(w, t) || isEmpty(w, a) || isEmpty(w, b)) return void setEmpty(w, out);
  for (let end = 0; end < 2; end++) {
    // An upper bound is a lower bound of the negation.
    const sign = 1 - 2 * end;
    const first = sign * w[a + end];
    const second = sign * w[b + end];
    const weight = first < second ? most : least;
    const left = weight * first;
    const right = (1 - weight) * second;
    const mixed = left + right - (5 * UNIT * (Math.abs(left) + Math.abs(right)) + 2 * ETA);
    const outer = Math.min(first, second);
    w[out + end] = sign * (mixed > outer ? mixed : outer);
  }
}

export const mix: Operation = {
  name: "mix",
  arity: 3,
  enclose(w, out, t, a, b) {
    writeMixture(w, out, t, a, b);
    return !isEmpty(w, out);
  },
  approximate: (t, a, b) => (t ? a : b),
  total: true,
};

import type { IntervalFunction } from "./tape.js";

const w = /* @__PURE__ */ new Float64Array(6);

/** A function's value in plain floating point, the same on every engine; NaN where it is undefined. `pown` takes `b` as its exponent. */
export function nearly(enclose: IntervalFunction, a: number, b = 0, isExponent = false): number {
  if (!Number.isFinite(a - b)) return Number.NaN;
  w[2] = w[3] = a;
  w[4] = w[5] = b;
  enclose(w, 0, 2, isExponent ? b : 4);
  return 0.5 * w[0] + 0.5 * w[1];
}

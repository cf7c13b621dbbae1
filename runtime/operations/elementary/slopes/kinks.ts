// abs, min and max all come from the ramp max(t, 0): |t| = 2·ramp(t) − t, and max(a, b) = b + ramp(a − b).
import { ETA, UNIT } from "../../../arithmetic/constants.js";
import { copy, isEmpty, setEmpty, stepOutward } from "../../../arithmetic/slots.js";

/**
 * The ramp is convex, so its quotients are least at the lower ends of x and z and greatest at the upper ends.
 * Between a < 0 < b the quotient is 1/(1 − a/b), within 3u; where a/b overflows it is below 1e-300.
 */
export function rampSlope(w: Float64Array, out: number, x: number, z: number): void {
  const lowLeft = Math.min(w[x], w[z]);
  const lowRight = Math.max(w[x], w[z]);
  const highLeft = Math.min(w[x + 1], w[z + 1]);
  const highRight = Math.max(w[x + 1], w[z + 1]);
  if (lowLeft !== lowLeft) {
    setEmpty(w, out);
  } else if (highRight <= 0 || lowLeft >= 0) {
    w[out] = w[out + 1] = highRight <= 0 ? 0 : 1;
  } else {
    w[out] = lowRight <= 0 ? 0 : Math.max((1 - 5 * UNIT) / (1 - lowLeft / lowRight) - ETA, 0);
    w[out + 1] = highLeft >= 0 ? 1 : Math.min((1 + 6 * UNIT) / (1 - highLeft / highRight) + 1e-300, 1);
  }
}

export function absSlope(w: Float64Array, out: number, x: number, z: number): void {
  rampSlope(w, out, x, z);
  const lower = w[out];
  const upper = w[out + 1];
  w[out] = 2 * lower - 1;
  w[out + 1] = 2 * upper - 1;
  // From ¼ on, the difference is exact (Sterbenz). Below that it cannot round past −1.
  stepOutward(w, out, lower >= 0.25 || w[out] === -1, upper >= 0.25 || upper === 0);
}

/** The derivative of the ramp: [0, 1] if `a` holds the kink, where it is not continuous. */
export function step(w: Float64Array, out: number, a: number): boolean {
  const lower = w[a];
  const upper = w[a + 1];
  if (lower !== lower) return setEmpty(w, out);
  w[out] = lower > 0 ? 1 : 0;
  w[out + 1] = upper < 0 ? 0 : 1;
  return lower > 0 || upper < 0;
}

/**
 * The range of t·a + (1 − t)·b for t within [0, 1]. Each bound mixes the like bounds of a and b, at the end of t that
 * favours the outer one, and cannot pass that one. Its rounding error is below 3u of the terms' sizes, plus underflow.
 */
export function mix(w: Float64Array, out: number, t: number, a: number, b: number): void {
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

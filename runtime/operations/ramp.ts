// Every kink comes from the ramp max(t, 0): |t| = 2·ramp(t) − t, and max(a, b) = b + ramp(a − b).
import { ETA, UNIT } from "../arithmetic/constants.js";
import { setEmpty } from "../arithmetic/slots.js";
import { quotientsOperation } from "./define.js";
import type { Operation } from "./operation.js";

/**
 * The ramp is convex, so its quotients are least at the lower ends of x and z and greatest at the upper ends.
 * Between a < 0 < b the quotient is 1/(1 − a/b), within 3u; where a/b overflows it is below 1e-300.
 */
function writeQuotients(w: Float64Array, out: number, x: number, z: number): boolean {
  const lowLeft = Math.min(w[x], w[z]);
  const lowRight = Math.max(w[x], w[z]);
  const highLeft = Math.min(w[x + 1], w[z + 1]);
  const highRight = Math.max(w[x + 1], w[z + 1]);
  if (lowLeft !== lowLeft) return setEmpty(w, out);
  if (highRight <= 0 || lowLeft >= 0) {
    w[out] = w[out + 1] = highRight <= 0 ? 0 : 1;
  } else {
    w[out] = lowRight <= 0 ? 0 : Math.max((1 - 5 * UNIT) / (1 - lowLeft / lowRight) - ETA, 0);
    w[out + 1] = highLeft >= 0 ? 1 : Math.min((1 + 6 * UNIT) / (1 - highLeft / highRight) + 1e-300, 1);
  }
  return true;
}

export const rampSlope: Operation = /* @__PURE__ */ quotientsOperation("rampSlope", 2, writeQuotients);

/** The derivative of the ramp: [0, 1] if `a` holds the kink, where it is not continuous. */
export const step: Operation = {
  name: "step",
  arity: 1,
  enclose(w, out, a) {
    const lower = w[a];
    const upper = w[a + 1];
    if (lower !== lower) return setEmpty(w, out);
    w[out] = lower > 0 ? 1 : 0;
    w[out + 1] = upper < 0 ? 0 : 1;
    return lower > 0 || upper < 0;
  },
  approximate: (a) => (a >= 0 ? 1 : 0),
  derivatives: [],
};

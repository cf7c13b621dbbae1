import { ETA } from "../arithmetic/constants.js";
import { unary } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { approximateExp } from "./shared/exponential.js";
import { widen } from "./shared/image.js";
import { HULL, SLOPE, VALUES, X, Z } from "./shared/layout.js";
import { type EncloseRange, increasing } from "./shared/monotone.js";
import { begin, evaluateEnds, sharpenByEnds, writeSlope } from "./shared/quotients.js";
import { image, work } from "./shared/workspace.js";

export function expAt(w: Float64Array, at: number): void {
  const x = w[at];
  if (x < -746) {
    image[0] = 0;
    image[1] = ETA;
    return;
  }
  image[0] = x;
  approximateExp();
  if (image[0] === 0) image[0] = ETA;
  widen(4);
  if (x >= 0 && image[0] < 1) image[0] = 1;
  if (x <= 0 && image[1] > 1) image[1] = 1;
}

/** Apart from the operation, so that a bundle can have it without the rest. */
export const encloseExponential: EncloseRange = (w, out, a) => increasing(w, out, a, expAt);

export const exp: UnaryOperation = /* @__PURE__ */ unary({
  name: "exp",
  enclose: encloseExponential,
  total: true,
  derivative: (algebra, u) => algebra.apply(exp, u),
  // The values at the ends give the derivative too, which spares evaluating it.
  writeQuotients(w, out, x, z) {
    if (!begin(w, out, x, z)) return false;
    evaluateEnds(expAt);
    work[SLOPE] = work[VALUES + 2 * (work[X] < work[Z] ? X : Z)];
    work[SLOPE + 1] = work[VALUES + 2 * (work[X + 1] > work[Z + 1] ? X + 1 : Z + 1) + 1];
    if (work[HULL + 1] - work[HULL] > 1e-7) sharpenByEnds(true);
    return writeSlope(w, out);
  },
  asymptote: "exponential",
});

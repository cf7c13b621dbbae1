import { MAX } from "../arithmetic/constants.js";
import { smooth } from "./define.js";
import { logarithmRate } from "./log.js";
import type { UnaryOperation } from "./operation.js";
import { powerOfBaseAt } from "./pow.js";
import { CONCAVE } from "./shared/bends.js";
import { widen } from "./shared/image.js";
import { logAt, splitExponent, sumLogSeries } from "./shared/logarithm.js";
import { POSITIVE } from "./shared/monotone.js";
import { exactLogarithm } from "./shared/ratios.js";
import { image } from "./shared/workspace.js";

/** 1/ln 2, within 0.13u. */
const LOG2_OF_E = 1.4426950408889634;

/** 3.4u from the logarithm, 0.13u from the constant and u from the product: 4.6u. A power of two is exact. */
function log2At(w: Float64Array, at: number): void {
  if (!(w[at] > 0 && w[at] <= MAX)) return logAt(w, at);
  const k = splitExponent(w, at);
  if (image[0] === 0) {
    image[0] = image[1] = k;
    return;
  }
  sumLogSeries(k);
  image[0] *= LOG2_OF_E;
  widen(6);
}

export const log2: UnaryOperation = /* @__PURE__ */ smooth({
  name: "log2",
  at: log2At,
  domain: POSITIVE,
  trend: "increasing",
  bend: CONCAVE,
  derivative: (algebra, u) => logarithmRate(algebra, u, 2),
  inverse: { at: (w, at) => powerOfBaseAt(2, w, at) },
  exact: (a) => exactLogarithm(a, 2),
});

import { smooth } from "./define.js";
import { exp } from "./exp.js";
import type { UnaryOperation } from "./operation.js";
import { CONVEX } from "./shared/bends.js";
import { POWERS_OF_TWO } from "./shared/constants.js";
import { reduceByLn2, scaleImage } from "./shared/exponential.js";
import { widen } from "./shared/image.js";
import { approximateLogOfOnePlus } from "./shared/logarithm.js";
import type { Branch } from "./shared/monotone.js";
import { image, parts } from "./shared/workspace.js";

/**
 * eˣ − 1 = 2ᵏ((1 − 2⁻ᵏ) + (s + c)). Below −40 it is −1 to within 0.04u, so x is cut there.
 *   k = 0: s is within 1.2u and c within 3.8u of its own size. They cancel most at r = −0.3467, where they are 0.354
 *          and 0.061 and their sum 0.293: 2.3u, and 3.3u with its rounding.
 *   k = 1: s + c is within 1.2u, on a result above 0.207: 6.8u with the outer sum.
 *   else:  the result is above 0.457 in size, and 1 − 2⁻ᵏ is exact or, for |k| > 53, adds 1.5u: 5.2u.
 */
export function expm1At(w: Float64Array, at: number): void {
  parts[0] = Math.max(w[at], -40);
  const k = reduceByLn2();
  // Holding 2⁻ᵏ at 2⁻⁶⁰ changes no result by as much as 0.02u.
  image[0] = 1 - POWERS_OF_TWO[1024 - Math.min(k, 60)] + (parts[0] + parts[1]);
  scaleImage(k);
  widen(k === 0 ? 5 : k === 1 ? 8 : 7);
  if (image[0] < -1) image[0] = -1;
}

export const LOG1P: Branch = {
  at(w, at) {
    image[0] = w[at];
    approximateLogOfOnePlus();
    widen(6);
  },
  domain: { from: -1, to: Infinity, open: true },
};

export const expm1: UnaryOperation = /* @__PURE__ */ smooth({
  name: "expm1",
  at: expm1At,
  trend: "increasing",
  bend: CONVEX,
  derivative: (algebra, u) => algebra.apply(exp, u),
  inverse: LOG1P,
  asymptote: "rising exponential",
});

import { cosh } from "./cosh.js";
import { smooth } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { CONVEX_THEN_CONCAVE } from "./shared/bends.js";
import { reduceHyperbolic } from "./shared/exponential.js";
import { negateImage, widen } from "./shared/image.js";
import { approximateLogOfOnePlus } from "./shared/logarithm.js";
import type { Branch } from "./shared/monotone.js";
import { hyperbolic, image } from "./shared/workspace.js";

/**
 * sinh/cosh is within 3.6u for k = 0 and 9.2u for k = 1. After that tanh = 1 − e⁻ˣ/cosh, where the quotient is below
 * 0.223 and within 8.3u, which leaves 3.4u.
 */
export function tanhAt(w: Float64Array, at: number): void {
  const negative = w[at] < 0;
  const k = reduceHyperbolic(w, at);
  image[0] = k > 1 ? 1 - hyperbolic[2] / hyperbolic[1] : hyperbolic[0] / hyperbolic[1];
  widen(k === 1 ? 11 : 5);
  if (image[1] > 1) image[1] = 1;
  if (negative) negateImage();
}

export const ATANH: Branch = {
  /** ½·log(1 + 2a/(1 − a)), whose argument is within 2u: 6.5u. */
  at(w, at) {
    const negative = w[at] < 0;
    const a = Math.abs(w[at]);
    image[0] = (2 * a) / (1 - a);
    approximateLogOfOnePlus();
    image[0] /= 2;
    widen(8);
    if (negative) negateImage();
  },
  domain: { from: -1, to: 1, open: true },
};

export const tanh: UnaryOperation = /* @__PURE__ */ smooth({
  name: "tanh",
  at: tanhAt,
  trend: "increasing",
  bend: CONVEX_THEN_CONCAVE,
  derivative: (algebra, u) => algebra.divide(algebra.integer(1), algebra.square(algebra.apply(cosh, u))),
  inverse: ATANH,
});

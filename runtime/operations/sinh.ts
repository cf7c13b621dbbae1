import { smooth } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { CONCAVE_THEN_CONVEX } from "./shared/bends.js";
import { HYPERBOLIC_COSINE, reduceHyperbolic, scaleImage } from "./shared/exponential.js";
import { negateImage, widen } from "./shared/image.js";
import { approximateLogOfOnePlus, approximateLogOfTwice } from "./shared/logarithm.js";
import { hyperbolic, image } from "./shared/workspace.js";

export function sinhAt(w: Float64Array, at: number): void {
  const negative = w[at] < 0;
  const k = reduceHyperbolic(w, at);
  image[0] = hyperbolic[0];
  scaleImage(k - 1);
  widen(k === 0 ? 3 : k === 1 ? 7 : 6);
  if (negative) negateImage();
}

/** log(1 + a + a²/(1 + √(1 + a²))), whose argument is within 5u: 9.5u. */
export function asinhAt(w: Float64Array, at: number): void {
  const negative = w[at] < 0;
  const a = Math.abs(w[at]);
  image[0] = a > 1e9 ? a : a + (a * a) / (1 + Math.sqrt(1 + a * a));
  if (a > 1e9) approximateLogOfTwice();
  else approximateLogOfOnePlus();
  widen(11);
  if (negative) negateImage();
}

export const sinh: UnaryOperation = /* @__PURE__ */ smooth({
  name: "sinh",
  at: sinhAt,
  trend: "increasing",
  bend: CONCAVE_THEN_CONVEX,
  derivative: (algebra, u) => algebra.apply(HYPERBOLIC_COSINE, u),
  inverse: { at: asinhAt },
  asymptote: "odd exponential",
});

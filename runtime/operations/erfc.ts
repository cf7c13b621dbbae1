// erfc x = (x·e^(−x²)/π)·∫ e^(−t²)/(t² + x²) dt over the line. The midpoint rule with the step h = 7/16, and the
// residues at ±ix (Matta and Reichel 1971), give a sum of positive terms for x ≥ 0:
//
//   erfc x ≈ e^(−x²)·Σ wₙ/(x + tₙ²/x) + 2/(1 + e^(2πx/h)),   tₙ = (n + ½)h,  wₙ = (2h/π)·e^(−tₙ²).
//
// What is left is an integral along Im t = ±a, where |t² + x²| ≥ |a² − x²|. The first integral exceeds √π/(x² + ½), by
// Jensen's inequality, so the relative error is under 2.1·e^(a² − 2πa/h)·(x² + ½)/|a² − x²|. Up to x = 6 take a = 7; beyond,
// take a = 5, which passes no pole and so gives no last term. Either way it is under 0.001u.
import { ETA } from "../arithmetic/constants.js";
import { productErrorInRange } from "../arithmetic/rounding.js";
import { smooth } from "./define.js";
import { exp } from "./exp.js";
import type { UnaryOperation } from "./operation.js";
import type { Algebra } from "./shared/algebra.js";
import { CONCAVE_THEN_CONVEX } from "./shared/bends.js";
import { approximateExp, reduceByLn2, scaleImage } from "./shared/exponential.js";
import { subtractImageFrom, widen } from "./shared/image.js";
import { image, parts } from "./shared/workspace.js";
import { sqrt } from "./sqrt.js";

const STEP = 7 / 16;
/** 2π/h, within 0.4u. */
const POLE_RATE = 14.361566416410483;
const LAST_WITH_POLE = 6;
/** Beyond this, erfc is under ETA/100. */
const VANISHED = 27.3;

/** wₙ, rounded to nearest. The terms left out are under 0.02u of the sum. */
const WEIGHTS = [
  0.26550732719121656, 0.1810602661513198, 0.08420084341541051, 0.026702773542518723, 0.005774879774993512,
  0.0008516794443351104, 8.565565242016788e-5, 5.874657244639548e-6, 2.7476137562422524e-7,
  8.763457299436694e-9, 1.9060834536249445e-10, 2.8271899701620167e-12, 2.8596620712432144e-14,
  1.9725184887096757e-16,
];

/**
 * Encloses erfc |x|.
 *
 * Each term is within 4u: u in its weight, 2u in its divisor, and u. The partial sums, from the small end, total at
 * most 1.82 times the sum: 5.9u. Below 1e-290 the terms may underflow, but then the last term is all that counts.
 * With x² = z + tail exactly, e^(−x²) = 2ᵏ(1 + m), where m = s + c − tail·(1 + s + c) is within 1.45u, and 1 + m > 0.707.
 * That is 2.1u, and sum + sum·m adds 0.42u + u: 9.5u.
 * The last term is within (1.4y + 4.7)u, for y = 2πx/h. Where that exceeds 9.5u, its share of the result is under
 * 3.1e⁻ʸ·e^(x²)·(1 + x), which adds under 0.1u. With the last sum, 10.6u.
 */
export function tailAt(w: Float64Array, at: number): void {
  const x = Math.abs(w[at]);
  if (x === 0 || x > VANISHED) {
    image[0] = x === 0 ? 1 : 0;
    image[1] = x === 0 ? 1 : Number.MIN_VALUE;
    return;
  }
  image[0] = POLE_RATE * x;
  approximateExp();
  const pole = x > LAST_WITH_POLE ? 0 : 2 / (1 + image[0]);
  let sum = 0;
  for (let n = WEIGHTS.length - 1; n >= 0; n--) {
    const node = (n + 0.5) * STEP;
    sum += WEIGHTS[n] / (x + (node * node) / x);
  }
  const z = x * x;
  const tail = z > 1e-200 ? productErrorInRange(x, x, z) : 0;
  parts[0] = -z;
  const k = reduceByLn2();
  const excess = parts[0] + parts[1];
  image[0] = sum + sum * (excess - tail * (1 + excess));
  scaleImage(k);
  image[0] = Math.max(image[0] + pole, ETA);
  widen(12);
  if (image[1] > 1) image[1] = 1;
}

/** erfc(−x) = 2 − erfc x. */
function erfcAt(w: Float64Array, at: number): void {
  const negative = w[at] < 0;
  tailAt(w, at);
  if (!negative) return;
  subtractImageFrom(2);
  image[0] = Math.max(image[0], 1);
  image[1] = Math.min(image[1], 2);
}

/** The derivative of erf: 2·e^(−u²)/√π. */
export function bell<T>(algebra: Algebra<T>, u: T): T {
  const height = algebra.divide(algebra.integer(2), algebra.apply(sqrt, algebra.pi()));
  return algebra.multiply(height, algebra.apply(exp, algebra.negate(algebra.square(u))));
}

export const erfc: UnaryOperation = /* @__PURE__ */ smooth({
  name: "erfc",
  at: erfcAt,
  trend: "decreasing",
  bend: CONCAVE_THEN_CONVEX,
  derivative: (algebra, u) => algebra.negate(bell(algebra, u)),
});

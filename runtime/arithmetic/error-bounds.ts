// A-priori bounds for floating-point sums of products. With u = 2⁻⁵³, a sum of k products, added in any order,
// errs by at most γₖ·Σ|aᵢbᵢ| + kη, where γₖ = ku/(1 − ku) (Higham 2002, §3.1). Every k here is below 2²⁶.
import { PHI, down, up } from "./rounding.js";

/** At least 2²⁸η: all that underflow can take from a few such sums. */
export const UNDERFLOW = 2e-315;

/**
 * Times the computed Σ|aᵢbᵢ|, this bounds the error apart from underflow: γₖ/(1 − γₖ) ≤ (k + 1)u,
 * and the rest pays for rounding in the bound itself.
 */
export function relativeSumError(terms: number): number {
  return (terms + 3) * PHI;
}

/** Bounds the error of a computed sum of products, from the computed sum of their absolute values. */
export function sumErrorUp(size: number, terms: number): number {
  return relativeSumError(terms) * size + UNDERFLOW;
}

/** A radius about `middle` that covers the interval. It is 0 for a point, and not finite for an unbounded one. */
export function radiusUp(lower: number, upper: number, middle: number): number {
  const radius = Math.max(upper - middle, middle - lower);
  return radius + PHI * radius;
}

/** Writes interval i as [lower − margin, upper + margin], or as the whole line after an overflow or a NaN. */
export function setWidened(out: Float64Array, i: number, lower: number, upper: number, margin: number): void {
  const bounded = lower - lower + (upper - upper) + margin < Infinity;
  out[2 * i] = bounded ? down(lower - margin) : -Infinity;
  out[2 * i + 1] = bounded ? up(upper + margin) : Infinity;
}

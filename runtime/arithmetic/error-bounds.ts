// A-priori bounds for floating-point sums of products. With u = 2⁻⁵³, a sum of k products, added in any order,
// errs by at most γₖ·Σ|aᵢbᵢ| + kη, where γₖ = ku/(1 − ku) (Higham 2002, §3.1). Every k here is below 2²⁶.
import type { PackedBox } from "../types.js";
import { DOT_PRODUCT_ETA, PHI, SUM_PHI, UNDERFLOW, UNIT } from "./constants.js";
import { down, up } from "./rounding.js";

/**
 * Times the computed Σ|aᵢbᵢ|, this bounds the error apart from underflow: γₖ/(1 − γₖ) ≤ (k + 1)u,
 * and the rest pays for rounding in the bound itself.
 */
export function relativeSumError(terms: number): number {
  return (terms + 3) * PHI;
}

/** Bounds the error of a computed sum of products, from the computed sum of their absolute values. */
export function sumErrorUp(size: number, terms: number): number {
  return relativeSumError(terms) * size + DOT_PRODUCT_ETA;
}

/**
 * Bounds the error of any computed sum whose terms each pass through at most so many roundings, those of the additions
 * included: it is at most γₖ·Σ|terms| (Higham 2002, lemma 3.1). `size` is Σ|terms| or more, and may itself be computed.
 * What underflows in a term must not be magnified afterwards.
 */
export function roundingErrorUp(size: number, roundings: number): number {
  return roundings * UNIT * size + UNDERFLOW;
}

/**
 * An upper bound of a value computed from non-negative numbers by sums and products, with at most so many roundings in
 * each term. It is at most computed/(1 − u)ᵏ ≤ computed·(1 + γₖ), and three more units pay for the three roundings here.
 * What underflows in a term must not be magnified afterwards.
 */
export function nonNegativeUp(computed: number, roundings: number): number {
  return computed * (1 + (roundings + 3) * UNIT) + UNDERFLOW;
}

/** A radius about `middle` that covers the interval. It is 0 for a point, and not finite for an unbounded one. */
export function radiusUp(lower: number, upper: number, middle: number): number {
  const radius = Math.max(upper - middle, middle - lower);
  return radius + SUM_PHI * radius;
}

/** Writes interval i as [lower − margin, upper + margin], or as the whole line after an overflow or a NaN. */
export function setWidened(out: PackedBox, i: number, lower: number, upper: number, margin: number): void {
  const bounded = lower - lower + (upper - upper) + margin < Infinity;
  out[2 * i] = bounded ? down(lower - margin) : -Infinity;
  out[2 * i + 1] = bounded ? up(upper + margin) : Infinity;
}

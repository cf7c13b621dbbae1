import type { Pattern } from "../../types.js";

/** xᵢ ≥ lowerᵢ ⊥ (Mx + q)ᵢ ≥ 0. Where the lower bound is −∞, row i is an ordinary equation. */
export interface LinearProblem {
  readonly pattern: Pattern;
  readonly values: Float64Array;
  readonly q: Float64Array;
  readonly lower: Float64Array;
}

/**
 * xᵢ ≥ lowerᵢ ⊥ fᵢ(x) ≥ 0, for any f. Where the lower bound is −∞, row i is an ordinary equation.
 * An array that a method returns is valid until its next call.
 */
export interface MixedProblem {
  readonly pattern: Pattern;
  /** Packed: each bound lies in its interval. */
  readonly lower: Float64Array;
  /** Whether `jacobian` is the same on every box. */
  readonly isLinear: boolean;
  /** Encloses f at a point, tightly; null where it may be undefined. */
  residual(point: Float64Array): Float64Array | null;
  /** Encloses f′ over a box; null unless f is defined and continuous on it. */
  jacobian(box: Float64Array): Float64Array | null;
}

/** Which entries and which bounds a problem has. */
export type Shape = Pick<MixedProblem, "pattern" | "lower">;

/** A problem that can also be evaluated in plain floating point. */
export interface SmoothProblem extends MixedProblem {
  approximate(point: Float64Array): Float64Array;
  approximateJacobian(point: Float64Array): Float64Array;
}

/** Mx + q in plain floating point. */
export function slacks({ pattern, values, q }: LinearProblem, x: Float64Array): Float64Array {
  const { rows, rowStart, column } = pattern;
  const w = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = q[i];
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += values[k] * x[column[k]];
    w[i] = sum;
  }
  return w;
}

/** For each row, a positive factor that turns a change of xᵢ into one of wᵢ, so that the two can be compared. */
export function rowScales({ rows, rowStart, column }: Pattern, values: Float64Array): Float64Array {
  return new Float64Array(rows).map((_, i) => {
    const diagonal = values[column.indexOf(i, rowStart[i])];
    if (diagonal > 0) return diagonal;
    let largest = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) largest = Math.max(largest, Math.abs(values[k]));
    return largest || 1;
  });
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

import type { PackedBox, PackedEntries, Pattern, Point } from "../../types.js";

/** How a problem was read off a system. Its unknown j is the system's times `sign[j]`, and its row j is `rowOf[j]`. */
export interface Pairing {
  readonly rowOf: Int32Array;
  /** −1 where the system bounds the unknown from above, and else 1. */
  readonly sign: Float64Array;
}

/** Which entries and which bounds a problem has. The pattern lists the whole diagonal. */
export interface PairLayout {
  readonly pattern: Pattern;
  /** Each bound lies in its interval. */
  readonly lower: PackedBox;
}

/**
 * xᵢ ≥ lowerᵢ ⊥ fᵢ(x) ≥ 0, for any f. Where the lower bound is −∞, row i is an ordinary equation.
 * An array that a method returns is valid until its next call.
 */
export interface MixedProblem extends PairLayout {
  /** Whether `jacobian` is the same on every box. */
  readonly isLinear: boolean;
  /** Whether f is a linear function plus, in each row i, one of xᵢ alone. */
  readonly isAlmostLinear: boolean;
  /** Absent if the unknowns and rows are those of the source. */
  readonly pairing?: Pairing;
  /** Encloses f at a point, tightly; null where it may be undefined. */
  residual(point: Point): PackedBox | null;
  /** Encloses f′ over a box; null unless f is defined and continuous on it. */
  jacobian(box: PackedBox): PackedEntries | null;
}

/** A problem that can also be evaluated in plain floating point. */
export interface SmoothProblem extends MixedProblem {
  approximate(point: Point): Point;
  approximateJacobian(point: Point): Float64Array;
}

/** A copy of a point of the source in the problem's unknowns, or the other way round. */
export function mirrorPoint({ pairing }: Pick<MixedProblem, "pairing">, point: Point): Point {
  return pairing ? pairing.sign.map((sign, j) => sign * point[j]) : point.slice();
}

/** The same for a box. */
export function mirrorBox({ pairing }: Pick<MixedProblem, "pairing">, box: PackedBox): PackedBox {
  return pairing ? box.map((end, k) => (pairing.sign[k >> 1] > 0 ? end : -box[k ^ 1])) : box.slice();
}

/** A box of the source in the problem's unknowns, raised to the bounds. It holds every solution that the box holds. */
export function withinBounds(problem: MixedProblem, box: PackedBox): PackedBox {
  return mirrorBox(problem, box).map((end, k) => Math.max(end, problem.lower[k & ~1]));
}

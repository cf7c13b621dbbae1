import { lowerBounds } from "../../arithmetic/boxes.js";
import { UNDERFLOW } from "../../arithmetic/constants.js";
import { nonNegativeUp, roundingErrorUp } from "../../arithmetic/error-bounds.js";
import { divideToPair } from "../../arithmetic/intervals.js";
import { down, up } from "../../arithmetic/rounding.js";
import type { Equations } from "../../backends/system.js";
import type { MidpointRadius, PackedBox, Point } from "../../types.js";
import { assertGap, assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { Witness } from "../claim.js";
import type { BoxInHand } from "../box-in-hand.js";

/** Proposes C. Any matrix will do, but only one near the inverse narrows much. */
export interface PreconditionerProposer {
  /** Dense, row by row. */
  readonly inverse: Float64Array;
  /** Is given the slope's midpoints. False if it has nothing to propose. */
  invert(values: Float64Array): boolean;
}

export interface GaussSeidelWitness extends Witness {
  readonly rule: "Gauss–Seidel";
  readonly centre: Point;
  /** Dense, row by row. */
  readonly preconditioner: Float64Array;
}

/**
 * The preconditioned Newton–Gauss–Seidel step (Hansen and Sengupta 1981), with slopes about the box's centre z.
 * A zero x has C·S·(x − z) = −C·f(z) for some S in the slope enclosure and any C; row i is solved for xᵢ.
 */
export class GaussSeidel {
  /** What each row of the last step gave, before it met the box: the width of xᵢ, and the pivot's lower bound. NaN for nothing. */
  readonly imageWidth: Float64Array;
  readonly leastPivot: Float64Array;
  private readonly n: number;
  private readonly centre: PackedBox;
  /** f(z) and the slope: first as bounds, and then as midpoint and radius. */
  private readonly value: Float64Array;
  private readonly slope: Float64Array;
  private readonly middle: Float64Array;
  /** One row of C·S. */
  private readonly row: MidpointRadius;
  /** The greatest |xⱼ − zⱼ|, rounded once. */
  private readonly reach: Float64Array;
  private readonly w = new Float64Array(8);
  /** The widest gap so far: its ends, and its share of its side. */
  private readonly gap = new Float64Array(3);
  private gapUnknown = -1;

  /** A gap is noted only if it takes more than `leastGap` of its side. */
  constructor(
    private readonly equations: Equations,
    private readonly proposer: PreconditionerProposer,
    private readonly leastGap: number,
  ) {
    const n = (this.n = equations.pattern.columns);
    const entries = equations.pattern.column.length;
    this.imageWidth = new Float64Array(n);
    this.leastPivot = new Float64Array(n);
    this.centre = new Float64Array(2 * n);
    this.value = new Float64Array(2 * n);
    this.slope = new Float64Array(2 * entries);
    this.middle = new Float64Array(entries);
    this.row = new Float64Array(2 * n);
    this.reach = new Float64Array(n);
  }

  /** False if the box is discarded. */
  narrow(box: BoxInHand): boolean {
    const bounds = beginReduction(box);
    for (let i = 0; i < this.n; i++) this.imageWidth[i] = this.leastPivot[i] = Number.NaN;
    if (!this.linearise(bounds)) return true;
    this.gapUnknown = -1;
    this.gap[2] = this.leastGap;
    let isLeft = true;
    for (let i = 0; i < this.n && isLeft; i++) isLeft = !this.formRow(i) || this.solveRow(i, bounds);
    const witness: GaussSeidelWitness | undefined = box.listener && {
      rule: "Gauss–Seidel",
      centre: lowerBounds(this.centre),
      preconditioner: this.proposer.inverse.slice(),
    };
    if (this.gapUnknown >= 0) assertGap(box, this.gapUnknown, this.gap, witness);
    return assertNarrowed(box, isLeft, witness);
  }

  /** False if the box is unbounded, f may be undefined on it, or there is no C. */
  private linearise(bounds: PackedBox): boolean {
    const { centre, reach, equations, middle, slope } = this;
    for (let j = 0; j < this.n; j++) {
      centre[2 * j] = centre[2 * j + 1] = bounds[2 * j] + 0.5 * (bounds[2 * j + 1] - bounds[2 * j]);
      reach[j] = Math.max(bounds[2 * j + 1] - centre[2 * j], centre[2 * j] - bounds[2 * j]);
      if (!(reach[j] < Infinity)) return false;
    }
    if (!equations.slope(centre, bounds, slope) || !equations.value(centre, this.value)) return false;
    if (!this.toMidpointRadius(this.value) || !this.toMidpointRadius(slope)) return false;
    for (let k = 0; k < middle.length; k++) middle[k] = slope[2 * k];
    return this.proposer.invert(middle);
  }

  /**
   * In `formRow`, a midpoint passes through n + 1 roundings: its product with an entry of C, n − 1 additions, and the
   * step to a bound. Their error is added to its radius here, which is then short of what it must be by two roundings.
   */
  private toMidpointRadius(intervals: Float64Array): boolean {
    let total = 0;
    for (let k = 0; k < intervals.length; k += 2) {
      const middle = 0.5 * (intervals[k] + intervals[k + 1]);
      const radius = Math.max(intervals[k + 1] - middle, middle - intervals[k]);
      intervals[k] = middle;
      total += intervals[k + 1] = radius + roundingErrorUp(Math.abs(middle), this.n + 1);
    }
    return total < Infinity;
  }

  /** Puts row i as the equation w[2..3]·(xᵢ − zᵢ) = w[0..1]. False after an overflow or a NaN. */
  private formRow(i: number): boolean {
    const { n, row, slope, value, reach, w } = this;
    const { rowStart, column } = this.equations.pattern;
    const { inverse } = this.proposer;
    let middle = 0;
    let radius = 0;
    for (let j = 0; j < 2 * n; j++) row[j] = 0;
    for (let r = 0; r < n; r++) {
      const c = inverse[i * n + r];
      if (c === 0) continue;
      const size = Math.abs(c);
      middle -= c * value[2 * r];
      radius += size * value[2 * r + 1];
      for (let k = rowStart[r], end = rowStart[r + 1]; k < end; k++) {
        row[2 * column[k]] += c * slope[2 * k];
        row[2 * column[k] + 1] += size * slope[2 * k + 1];
      }
    }
    // The reach magnifies what has underflowed in an entry, so that is made good first.
    for (let j = 0; j < n; j++) {
      if (j !== i) radius += (Math.abs(row[2 * j]) + row[2 * j + 1] + UNDERFLOW) * reach[j];
    }
    // An entry's radius has n + 2 roundings: two from `toMidpointRadius`, a product and n − 1 additions. The step to
    // a bound is one more. Off the diagonal, two additions, the reach, its product and n − 1 additions come between.
    const pivotRadius = nonNegativeUp(row[2 * i + 1], n + 3);
    radius = nonNegativeUp(radius, 2 * n + 6);
    w[0] = middle - radius;
    w[1] = middle + radius;
    w[2] = row[2 * i] - pivotRadius;
    w[3] = row[2 * i] + pivotRadius;
    return w[1] - w[0] + (w[3] - w[2]) < Infinity;
  }

  /** False if no xᵢ is left. */
  private solveRow(i: number, bounds: PackedBox): boolean {
    const { w, gap } = this;
    const z = this.centre[2 * i];
    const lower = bounds[2 * i];
    const upper = bounds[2 * i + 1];
    const pieces = divideToPair(w, 4, 0, 2);
    if (pieces === 0) return false;
    let least = down(z + w[4]);
    let greatest = up(z + w[2 * pieces + 3]);
    if (pieces === 2) {
      const below = up(z + w[5]);
      const above = down(z + w[6]);
      if (below < lower) least = above;
      if (above > upper) greatest = below;
      if (below >= lower && above <= upper && above - below > gap[2] * (upper - lower)) {
        this.gapUnknown = i;
        gap[0] = below;
        gap[1] = above;
        gap[2] = (above - below) / (upper - lower);
      }
    }
    if (least > lower) bounds[2 * i] = least;
    if (greatest < upper) bounds[2 * i + 1] = greatest;
    this.reach[i] = Math.max(bounds[2 * i + 1] - z, z - bounds[2 * i]);
    this.imageWidth[i] = greatest - least;
    this.leastPivot[i] = w[2];
    return !(bounds[2 * i] > bounds[2 * i + 1]);
  }
}

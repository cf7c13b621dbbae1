// A polygon around the graph of a function φ of one argument.
import { UNDERFLOW, UNIT } from "../../../arithmetic/constants.js";
import { both, type Int, left, type Pair, pair, right } from "../../../arithmetic/lanes.js";
import { expAt } from "../../../operations/exp.js";
import { logAt } from "../../../operations/shared/logarithm.js";
import { waveAt } from "../../../operations/shared/waves.js";
import { image } from "../../../operations/shared/workspace.js";
import { askHost } from "../host.js";
import {
  ENCLOSE,
  EXPONENTIAL,
  FIRST,
  FIRST_QUOTIENTS,
  LOGARITHM,
  POWER,
  RESULT,
  SECOND,
  SINE,
  THIRD,
} from "../kinds.js";
import { slots } from "./elementary.js";
import { writeSlot } from "./pairs.js";
import { raised } from "./powers.js";

export const MOST_CORNERS = 7;

/** Over a wider range, a wave is best bounded by its extremes. */
const WIDEST_WAVE = 5;

/**
 * For each x in [lower, upper] at which φ is defined, the point (x − centre, φ(x) − base) is, within `error` in its second
 * coordinate, in the convex hull of the corners. A corner's first coordinate is off by a few roundings of the greatest.
 */
export class Outline {
  /** The two coordinates in turn, from left to right. */
  readonly corners: Float64Array = new Float64Array(2 * MOST_CORNERS);
  count: Int = 0;
  base: number = 0;
  error: number = 0;
  /** That of a line which stays near the graph. It needs no proof. */
  slope: number = 0;
  /** φ(x) − base is also slope·d + bend·d² ± error, for d = x − centre. The error is ∞ where no parabola is known. */
  parabolaSlope: number = 0;
  parabolaBend: number = 0;
  parabolaError: number = 0;
  /** Three points at which φ is evaluated, with its values less `base`, and φ′ there to within 20u of its size. */
  private readonly knot: Float64Array = new Float64Array(3);
  private readonly height: Float64Array = new Float64Array(3);
  private readonly rate: Float64Array = new Float64Array(3);
  private centre: number = 0;

  /** |x| has corners at both ends and at 0. */
  traceAbsolute(lower: number, centre: number, upper: number): void {
    this.begin(lower, centre, upper);
    this.base = 0;
    this.addCorner(lower - centre, Math.abs(lower));
    if (lower < 0 && upper > 0) this.addCorner(0 - centre, 0);
    this.addCorner(upper - centre, Math.abs(upper));
    this.slope = lower >= 0 ? 1 : upper <= 0 ? -1 : (upper + lower) / (upper - lower);
  }

  /** For exp, log and powers, which are convex or concave between two knots. False if there is no outline. */
  traceBent(kind: Int, exponent: Int, lower: number, centre: number, upper: number): boolean {
    if (kind === LOGARITHM && !(lower > 0)) return false;
    this.begin(lower, centre, upper);
    this.evaluateKnots(kind, exponent);
    this.fitParabola(this.greatestThirdDerivative(kind, exponent));
    if (kind === POWER && exponent & 1 && lower < 0 && upper > 0) {
      this.knot[1] = 0;
      this.height[1] = -this.base;
      this.rate[1] = 0;
      this.error += 32 * UNIT * Math.abs(this.base);
    }
    this.addKnot(0);
    this.addTangentsCrossing(0);
    this.addKnot(1);
    this.addTangentsCrossing(1);
    this.addKnot(2);
    this.finish();
    return true;
  }

  /**
   * For sin and cos. Between knots h apart, the cubic with φ's values and derivatives there is within h⁴/384 of φ, as the
   * fourth derivative is at most 1 in size; and it stays in the convex hull of its four Bézier points.
   */
  traceWave(kind: Int, lower: number, centre: number, upper: number): boolean {
    if (!(upper - lower < WIDEST_WAVE)) return false;
    const { knot, height, rate } = this;
    this.begin(lower, centre, upper);
    this.evaluateKnots(kind, 0);
    this.fitParabola(1);
    for (let i = 0; i < 2; i++) {
      const third = (knot[i + 1] - knot[i]) / 3;
      this.addKnot(i);
      this.addCorner(knot[i] - centre + third, height[i] + rate[i] * third);
      this.addCorner(knot[i + 1] - centre - third, height[i + 1] - rate[i + 1] * third);
    }
    this.addKnot(2);
    const longer = Math.max(centre - lower, upper - centre);
    this.error += (longer * longer * (longer * longer)) / 383;
    this.finish();
    return true;
  }

  /**
   * For any other function, with its other argument, if it has one, anywhere in `fixed`. On each side of the centre,
   * φ(x) − φ(centre) is x − centre times a difference quotient that the host encloses. So the graph lies in two triangles.
   */
  traceBySlopes(
    operation: Int,
    request: Int,
    fixed: Pair,
    lower: number,
    centre: number,
    upper: number,
  ): boolean {
    this.begin(lower, centre, upper);
    writeSlot(slots, request === FIRST_QUOTIENTS ? FIRST : SECOND, pair(-centre, centre));
    writeSlot(slots, request === FIRST_QUOTIENTS ? SECOND : FIRST, fixed);
    if (!askHost(ENCLOSE, operation, slots)) return false;
    this.base = slots[RESULT];
    this.error = (slots[RESULT + 1] - slots[RESULT]) * (1 + 4 * UNIT);
    this.slope = 0;
    for (let side = 0; side < 2; side++) {
      const end = side === 0 ? lower : upper;
      if (side === 1) this.addCorner(0, 0);
      if (end === centre) continue;
      slots[FIRST] = Math.min(end, centre);
      slots[FIRST + 1] = Math.max(end, centre);
      slots[SECOND] = centre;
      slots[SECOND + 1] = centre;
      writeSlot(slots, THIRD, fixed);
      if (!askHost(request, operation, slots) || !(slots[RESULT + 1] - slots[RESULT] < Infinity))
        return false;
      this.addCorner(end - centre, slots[RESULT] * (end - centre));
      this.addCorner(end - centre, slots[RESULT + 1] * (end - centre));
      this.slope += (0.5 * (slots[RESULT] + slots[RESULT + 1]) * Math.abs(end - centre)) / (upper - lower);
    }
    return true;
  }

  private begin(lower: number, centre: number, upper: number): void {
    this.knot[0] = lower;
    this.knot[1] = centre;
    this.knot[2] = upper;
    this.centre = centre;
    this.count = 0;
    this.error = 0;
    this.parabolaError = Infinity;
  }

  private evaluateKnots(kind: Int, exponent: Int): void {
    const { knot, height, rate } = this;
    for (let i = 0; i < 3; i++) {
      const value = kind === POWER ? this.powerAt(i, exponent) : this.elementaryAt(i, kind);
      height[i] = left(value);
      this.error = Math.max(this.error, right(value));
    }
    this.base = height[1];
    for (let i = 0; i < 3; i++) height[i] -= this.base;
    // Each corner is a height plus at most one rate times a part of the width. This covers its roundings, and the rate's.
    let size = 0;
    for (let i = 0; i < 3; i++) size += Math.abs(height[i]) + Math.abs(rate[i]) * (knot[2] - knot[0]);
    this.error += 32 * UNIT * size + UNDERFLOW * (1 + (knot[2] - knot[0]));
  }

  /** Sets the rate at a knot, and gives the value with a bound on its error. */
  private powerAt(i: Int, n: Int): Pair {
    const lesser = left(raised(both(this.knot[i]), n - 1));
    const power = lesser * this.knot[i];
    this.rate[i] = n * lesser;
    return pair(power, n * UNIT * Math.abs(power));
  }

  private elementaryAt(i: Int, kind: Int): Pair {
    const { knot, rate } = this;
    if (kind === EXPONENTIAL) {
      expAt(knot, i);
      rate[i] = image[0];
    } else if (kind === LOGARITHM) {
      logAt(knot, i);
      rate[i] = 1 / knot[i];
    } else {
      waveAt(knot, i, kind - SINE + 1);
      rate[i] = image[0];
      waveAt(knot, i, kind - SINE);
    }
    return pair(image[0], image[1] - image[0]);
  }

  /** To within 20u, unless it underflows. */
  private greatestThirdDerivative(kind: Int, n: Int): number {
    const { knot, rate } = this;
    if (kind === EXPONENTIAL) return rate[2];
    if (kind === LOGARITHM) return 2 * rate[0] * rate[0] * rate[0];
    return n * (n - 1) * (n - 2) * left(raised(both(Math.max(-knot[0], knot[2])), n - 3));
  }

  /**
   * The parabola through the three knots is within M·|(x − x₀)(x − x₁)(x − x₂)|/6 ≤ M·r³/15.5 of φ, where M bounds the
   * third derivative and r is the longer part. If no part is twice the other, errors in the heights grow less than
   * twofold; and `error` is also at least 32 roundings of the heights, which pays for those here.
   */
  private fitParabola(thirdDerivative: number): void {
    const { knot, height } = this;
    const before = knot[1] - knot[0];
    const after = knot[2] - knot[1];
    if (!(before < 2 * after && after < 2 * before && after < 1e30)) return;
    const rising = height[2] / after;
    const longer = Math.max(before, after);
    this.parabolaBend = (rising + height[0] / before) / (before + after);
    this.parabolaSlope = rising - this.parabolaBend * after;
    if (!(Math.abs(this.parabolaSlope) < Infinity)) return;
    this.parabolaError =
      ((thirdDerivative + UNDERFLOW) * longer * longer * longer) / 15.5 + 8 * this.error + 1e60 * UNDERFLOW;
  }

  private addKnot(i: Int): void {
    this.addCorner(this.knot[i] - this.centre, this.height[i]);
  }

  /**
   * A piece that is convex or concave lies between its chord and its ends' tangents. Any point between the knots may end
   * the one tangent and begin the other. Where they nearly cross, one corner stands for both, and the error takes the gap.
   */
  private addTangentsCrossing(i: Int): void {
    const { knot, height, rate } = this;
    const length = knot[i + 1] - knot[i];
    const crossing = (height[i + 1] - height[i] - rate[i + 1] * length) / (rate[i] - rate[i + 1]);
    const run = crossing >= 0 && crossing <= length ? crossing : 0.5 * length;
    const one = height[i] + rate[i] * run;
    const other = height[i + 1] - rate[i + 1] * (length - run);
    this.error += Math.abs(one - other);
    this.addCorner(knot[i] - this.centre + run, one);
  }

  /** The chord's slope, unless rounding blurs it. */
  private finish(): void {
    const { knot, height, rate } = this;
    const width = knot[2] - knot[0];
    const bend = (Math.abs(rate[2] - rate[1]) + Math.abs(rate[1] - rate[0])) * width;
    this.slope =
      bend > 64 * UNIT * Math.abs(this.base) + UNDERFLOW ? (height[2] - height[0]) / width : rate[1];
  }

  /** @inline */
  private addCorner(x: number, y: number): void {
    this.corners[2 * this.count] = x;
    this.corners[2 * this.count + 1] = y;
    this.count++;
  }
}

import { UNDERFLOW, UNIT } from "../../arithmetic/constants.js";
import { divideToPair } from "../../arithmetic/intervals.js";
import { down, up } from "../../arithmetic/rounding.js";
import type { Equations, System } from "../../backends/system.js";
import type { Gap, Outcome } from "../../search/types.js";
import type { BoxContractor } from "./contractor.js";
import { createPreconditioner, type Preconditioner } from "../../guess/linear/preconditioner.js";

/** A step that shrinks every side to this share suggests quadratic convergence. */
const CONTRACTING = 0.25;
/** A gap is worth a cut if it takes this share of its side. */
const USEFUL_GAP = 0.05;

/**
 * The preconditioned Newton–Gauss–Seidel step (Hansen and Sengupta 1981), with slopes. A zero x has
 * C·S·(x − z) = −C·f(z) for some S in the slope enclosure and any C; row i is solved for xᵢ.
 */
export class GaussSeidel implements BoxContractor {
  work = 0.5;
  private readonly n: number;
  private readonly system: Equations;
  private readonly centre: Float64Array;
  /** f(z) and the slope: first as bounds, and then as midpoint and radius. */
  private readonly value: Float64Array;
  private readonly slope: Float64Array;
  private readonly middle: Float64Array;
  private readonly preconditioner: Preconditioner;
  /** One row of C·S, as midpoints and radii in turn. */
  private readonly row: Float64Array;
  /** Upper bounds of |xⱼ − zⱼ|. */
  private readonly reach: Float64Array;
  private readonly w = new Float64Array(8);
  readonly cost: number;
  private widestGap = 0.5;

  constructor(system: System) {
    const n = (this.n = system.pattern.columns);
    const entries = system.pattern.column.length;
    this.system = system;
    this.centre = new Float64Array(2 * n);
    this.value = new Float64Array(2 * n);
    this.slope = new Float64Array(2 * entries);
    this.middle = new Float64Array(entries);
    this.preconditioner = createPreconditioner(system.pattern);
    this.row = new Float64Array(2 * n);
    this.reach = new Float64Array(n);
    const { value, slope } = system.operations;
    this.cost = 2 * (value + slope) + Math.round((n * (entries + 2 * n) + this.preconditioner.cost) / 2);
  }

  contract(box: Float64Array, gap: Gap): Outcome {
    const { n, centre, reach } = this;
    for (let j = 0; j < n; j++) {
      centre[2 * j] = centre[2 * j + 1] = box[2 * j] + 0.5 * (box[2 * j + 1] - box[2 * j]);
      reach[j] = Math.max(box[2 * j + 1] - centre[2 * j], centre[2 * j] - box[2 * j]);
      if (!(reach[j] < Infinity)) return "open";
    }
    this.work += this.cost;
    if (!this.system.slope(centre, box, this.slope) || !this.system.value(centre, this.value)) return "open";
    if (!this.toMidpointRadius(this.value) || !this.toMidpointRadius(this.slope)) return "open";
    for (let k = 0; k < this.middle.length; k++) this.middle[k] = this.slope[2 * k];
    if (!this.preconditioner.invert(this.middle)) return "open";
    this.widestGap = USEFUL_GAP;
    let outcome: Outcome = "converged";
    for (let i = 0; i < n; i++) {
      const step = this.formRow(i) ? this.solveRow(i, box, gap) : "open";
      if (step === "empty") return step;
      if (step === "open") outcome = step;
    }
    return outcome;
  }

  /** Each radius also takes the rounding errors that its midpoint will cause in a dot product of length n. */
  private toMidpointRadius(intervals: Float64Array): boolean {
    const roundoff = (this.n + 4) * UNIT;
    let total = 0;
    for (let k = 0; k < intervals.length; k += 2) {
      const middle = 0.5 * (intervals[k] + intervals[k + 1]);
      const radius = Math.max(intervals[k + 1] - middle, middle - intervals[k]);
      intervals[k] = middle;
      total += intervals[k + 1] = radius + (roundoff * Math.abs(middle) + 1e-290);
    }
    return total < Infinity;
  }

  /** Puts row i as the equation w[2..3]·(xᵢ − zᵢ) = w[0..1]. False after an overflow. */
  private formRow(i: number): boolean {
    const { n, row, slope, value, reach, w } = this;
    const { rowStart, column } = this.system.pattern;
    const { inverse } = this.preconditioner;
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
    for (let j = 0; j < n; j++) {
      if (j !== i) radius += (Math.abs(row[2 * j]) + row[2 * j + 1] + UNDERFLOW) * reach[j];
    }
    // The radii are sums of at most 3n positive terms, each a few roundings deep.
    const inflation = 1 + (4 * n + 16) * UNIT;
    radius = radius * inflation + UNDERFLOW;
    const pivotRadius = row[2 * i + 1] * inflation + UNDERFLOW;
    w[0] = down(middle - radius);
    w[1] = up(middle + radius);
    w[2] = down(row[2 * i] - pivotRadius);
    w[3] = up(row[2 * i] + pivotRadius);
    return w[1] - w[0] + (w[3] - w[2]) < Infinity;
  }

  private solveRow(i: number, box: Float64Array, gap: Gap): Outcome {
    const { w } = this;
    const z = this.centre[2 * i];
    const lower = box[2 * i];
    const upper = box[2 * i + 1];
    const pieces = divideToPair(w, 4, 0, 2);
    if (pieces === 0) return "empty";
    let least = down(z + w[4]);
    let greatest = up(z + w[2 * pieces + 3]);
    if (pieces === 2) {
      const below = up(z + w[5]);
      const above = down(z + w[6]);
      if (below < lower) least = above;
      if (above > upper) greatest = below;
      if (below >= lower && above <= upper && above - below > this.widestGap * (upper - lower)) {
        this.widestGap = (above - below) / (upper - lower);
        gap.variable = i;
        gap.below = below;
        gap.above = above;
      }
    }
    if (least > lower) box[2 * i] = least;
    if (greatest < upper) box[2 * i + 1] = greatest;
    if (box[2 * i] > box[2 * i + 1]) return "empty";
    this.reach[i] = Math.max(box[2 * i + 1] - z, z - box[2 * i]);
    // A side that is already narrow need not shrink further, but its pivot must be well away from 0.
    const isNarrow = upper - lower <= 1e-9 * Math.abs(z) + 1e-13 && w[2] > 0.5;
    return isNarrow || greatest - least <= CONTRACTING * (upper - lower) ? "converged" : "open";
  }
}

import { UNDERFLOW, UNIT } from "../../arithmetic/constants.js";
import { down, up } from "../../arithmetic/rounding.js";
import type { Equations, System } from "../../backends/system.js";
import type { Outcome } from "../../search/types.js";
import type { BoxContractor } from "./contractor.js";
import { Simplex } from "../../guess/simplex.js";

/** A bound is left alone once a vertex has come this near to it. */
const LEAST_GAIN = 0.01;

interface Part {
  readonly equations: Equations;
  /** Whether f ≥ 0 holds as well as f ≤ 0. */
  readonly twoSided: boolean;
  readonly value: Float64Array;
  readonly slope: Float64Array;
}

/**
 * The hull of a linear relaxation (Araya, Trombettoni and Neveu 2012). About a corner c of the box, each xⱼ − cⱼ has
 * one sign, so f(x) ∈ f(c) + S·(x − c) puts f between two affine functions. Slopes make them tangents and secants.
 * The unknowns are scaled to t ∈ [0, 1], with x = lower + t·(upper − lower).
 */
export class Relaxation implements BoxContractor {
  work = 0.5;
  readonly cost: number;
  private readonly n: number;
  private readonly parts: Part[];
  private readonly simplex: Simplex;
  private readonly corner: Float64Array;
  private readonly origin: Float64Array;
  private readonly width: Float64Array;
  private readonly atUpper: Uint8Array;
  private readonly combined: Float64Array;
  /** For each bound of t, how near to it some vertex came. */
  private readonly nearest: Float64Array;
  private readonly evaluationCost: number;
  private seed = 1;

  constructor(system: System) {
    const n = (this.n = system.pattern.columns);
    this.parts = (system.conditions ? [system, system.conditions] : [system]).map((equations) => ({
      equations,
      twoSided: equations === system,
      value: new Float64Array(2 * equations.pattern.rows),
      slope: new Float64Array(2 * equations.pattern.column.length),
    }));
    const rows = 2 * system.pattern.rows + (system.conditions?.pattern.rows ?? 0);
    this.simplex = new Simplex(n, 2 * rows);
    this.cost = 3 * n * n * n;
    this.corner = new Float64Array(2 * n);
    this.origin = new Float64Array(n);
    this.width = new Float64Array(n);
    this.atUpper = new Uint8Array(n);
    this.combined = new Float64Array(n);
    this.nearest = new Float64Array(2 * n);
    this.evaluationCost =
      2 * (system.operations.value + system.operations.slope) + 3 * system.pattern.column.length;
  }

  contract(box: Float64Array): Outcome {
    const { simplex } = this;
    simplex.rows = simplex.work = 0;
    for (let j = 0; j < this.n; j++) {
      this.origin[j] = box[2 * j];
      this.width[j] = box[2 * j + 1] - box[2 * j];
      if (!(this.width[j] < 1e150)) return "open";
    }
    this.relaxAtCorner(box, false);
    this.relaxAtCorner(box, true);
    const vertex = simplex.findVertex();
    // If the combined rows give 0 > 0, no t meets them all.
    const feasible =
      vertex === "found" ? this.narrow(box) : vertex === "stalled" || !(this.safeMinimum(0, 0) > 0);
    this.work += 2 * this.evaluationCost + (simplex.work >> 2);
    return feasible ? "open" : "empty";
  }

  /** At a random corner, or the one opposite the last. */
  private relaxAtCorner(box: Float64Array, opposite: boolean): void {
    const { atUpper, corner } = this;
    for (let j = 0; j < this.n; j++) {
      this.seed = (Math.imul(this.seed, 1103515245) + 12345) & 0x3fffffff;
      atUpper[j] = opposite ? 1 - atUpper[j] : (this.seed >> 20) & 1;
      corner[2 * j] = corner[2 * j + 1] = box[2 * j + atUpper[j]];
    }
    for (let p = 0; p < this.parts.length; p++) {
      const part = this.parts[p];
      if (!part.equations.slope(corner, box, part.slope)) continue;
      part.equations.value(corner, part.value);
      for (let i = 0; i < part.equations.pattern.rows; i++) {
        if (opposite && isAffine(part, i)) continue;
        this.addRow(part, i, 0);
        if (part.twoSided) this.addRow(part, i, 1);
      }
    }
  }

  /**
   * Adds a·t ≤ b from the affine function below row i of f (side 0) or of −f (side 1), scaled to size 1.
   * Since 0 ≤ t ≤ 1, the roundings in a and b change a·t − b by less than (k + 12)·2⁻⁵³ times the sizes of their parts.
   */
  private addRow({ equations, value, slope }: Part, i: number, side: number): void {
    const { n, simplex, atUpper, width } = this;
    const { rowStart, column } = equations.pattern;
    const { a } = simplex;
    const start = simplex.rows * n;
    const sign = 1 - 2 * side;
    for (let j = 0; j < n; j++) a[start + j] = 0;
    let bound = -sign * value[2 * i + side];
    let size = 0;
    let greatest = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = column[k];
      const entry = (a[start + j] = sign * slope[2 * k + (side ^ atUpper[j])] * width[j]);
      bound += entry * atUpper[j];
      size += Math.abs(entry);
      greatest += entry + Math.abs(entry);
    }
    bound +=
      (rowStart[i + 1] - rowStart[i] + 12) * UNIT * (2 * size + Math.abs(value[2 * i + side])) + UNDERFLOW;
    // A row that the whole box meets is of no use, nor is one with an infinity or NaN.
    if (!(2 * bound < greatest && size > 1e-140 && size < 1e140 && bound > -1e140)) return;
    const scale = 1 / size;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) a[start + column[k]] *= scale;
    simplex.b[simplex.rows++] = bound * scale;
  }

  private narrow(box: Float64Array): boolean {
    const { n, simplex, nearest, width } = this;
    for (let k = 0; k < 2 * n; k++) nearest[k] = 1;
    // The bounds are taken nearest first (Baharev, Achterberg and Rév 2009).
    for (let k = this.nextBound(); k >= 0; k = this.nextBound()) {
      const j = k >> 1;
      const sign = 1 - 2 * (k & 1);
      nearest[k] = 0;
      simplex.minimise(j, sign);
      const t = sign * this.safeMinimum(j, sign);
      if (sign > 0 && t > 0) box[k] = Math.max(box[k], down(this.origin[j] + down(down(width[j]) * t)));
      if (sign < 0 && t < 1) box[k] = Math.min(box[k], up(this.origin[j] + up(up(width[j]) * t)));
      if (box[2 * j] > box[2 * j + 1]) return false;
    }
    return true;
  }

  /** The bound nearest to the current vertex, among those that may still move by enough; or −1. */
  private nextBound(): number {
    const { nearest } = this;
    const { value } = this.simplex;
    let next = -1;
    let least = 2;
    for (let k = 0; k < 2 * this.n; k++) {
      const distance = k & 1 ? 1 - value[k >> 1] : value[k >> 1];
      if (distance < nearest[k]) nearest[k] = distance;
      if (nearest[k] > LEAST_GAIN && distance < least) {
        least = distance;
        next = k;
      }
    }
    return next;
  }

  /**
   * A lower bound of sign·t[variable] over the relaxation, however poor the multipliers (Neumaier and Shcherbina
   * 2004): for y ≥ 0, c·t ≥ (c + Aᵀy)·t − y·b, and the right side is least at a corner. Rows have size at most
   * about 1, so the roundings come to less than (2n + 8)·2⁻⁵³ times 1 + Σ y·(2 + |b|).
   */
  private safeMinimum(variable: number, sign: number): number {
    const { n, combined } = this;
    const { a, b, active, multipliers, activeCount } = this.simplex;
    for (let j = 0; j < n; j++) combined[j] = 0;
    combined[variable] = sign;
    let minimum = 0;
    let size = 1;
    for (let k = 0; k < activeCount; k++) {
      const y = multipliers[k];
      const start = active[k] * n;
      for (let j = 0; j < n; j++) combined[j] += y * a[start + j];
      minimum -= y * b[active[k]];
      size += y * (2 + Math.abs(b[active[k]]));
    }
    for (let j = 0; j < n; j++) minimum += 0.5 * (combined[j] - Math.abs(combined[j]));
    this.simplex.work += (activeCount + 8) * n;
    return minimum - (4 * n + 8) * UNIT * size;
  }
}

/** Whether a row's slopes are as good as points, so that every corner gives the same bounds. */
function isAffine({ equations, slope }: Part, i: number): boolean {
  const { rowStart } = equations.pattern;
  for (let k = 2 * rowStart[i]; k < 2 * rowStart[i + 1]; k += 2) {
    if (!(slope[k + 1] - slope[k] <= 1e-12 * Math.abs(slope[k]))) return false;
  }
  return true;
}

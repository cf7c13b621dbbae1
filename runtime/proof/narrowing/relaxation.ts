import { roundingErrorUp } from "../../arithmetic/error-bounds.js";
import { down, up } from "../../arithmetic/rounding.js";
import type { System } from "../../backends/system.js";
import type { PackedBox } from "../../types.js";
import { assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { Witness } from "../claim.js";
import type { BoxInHand } from "../box-in-hand.js";
import { RelaxedRows, type RowOrigin } from "./relaxed-rows.js";

/** A combination of relaxed rows. One that does not exist, or whose weight is not positive, is passed over. */
export interface Multipliers {
  readonly count: number;
  readonly rows: Int32Array;
  readonly weights: Float64Array;
}

export interface RelaxationWitness extends Witness {
  readonly rule: "relaxation";
  /** The box that was relaxed, and 1 for each unknown that is at its upper bound in the corner. */
  readonly over: PackedBox;
  readonly corner: Uint8Array;
  /** The rows bound `sign` times this unknown from below. With a sign of 0, they contradict each other. */
  readonly unknown: number;
  readonly sign: number;
  readonly multipliers: readonly { readonly origin: RowOrigin; readonly weight: number }[];
}

/** Bounds from a linear relaxation, for any multipliers (Neumaier and Shcherbina 2004). The rows never leave this object. */
export class Relaxation {
  private readonly n: number;
  private readonly rows: RelaxedRows;
  private readonly combined: Float64Array;
  /** The box that the rows hold for. */
  private hand: BoxInHand | undefined;
  private serial = 0;
  private corner: Uint8Array | undefined;

  constructor(system: System) {
    this.n = system.pattern.columns;
    this.rows = new RelaxedRows(system);
    this.combined = new Float64Array(this.n);
  }

  get mostRows(): number {
    return this.rows.b.length;
  }

  /** Relaxes the box about a corner and its opposite, and copies out the rows a·t ≤ b. Their number, or −1 if the box is too wide. */
  relax(box: BoxInHand, corner: Uint8Array, a: Float64Array, b: Float64Array): number {
    const { rows } = this;
    this.hand = rows.build(box.bounds, corner, box.listener !== undefined) ? box : undefined;
    this.serial = box.serial;
    this.corner = box.listener && corner.slice();
    for (let k = 0; k < rows.count * this.n; k++) a[k] = rows.a[k];
    for (let i = 0; i < rows.count; i++) b[i] = rows.b[i];
    return this.hand ? rows.count : -1;
  }

  /** Raises an unknown's lower bound (sign 1) or lowers its upper one (sign −1), or tests for 0 > 0 (sign 0). False if the box is discarded. */
  narrow(box: BoxInHand, unknown: number, sign: number, multipliers: Multipliers): boolean {
    const isObjective = unknown >>> 0 === unknown && unknown < this.n && Math.sign(sign) === sign;
    if (!isObjective || box !== this.hand || box.serial !== this.serial) return true;
    const bounds = beginReduction(box);
    const k = 2 * unknown;
    const origin = this.rows.box[k];
    const width = this.rows.width[unknown];
    const least = this.safeMinimum(unknown, sign, multipliers);
    // `least` has the roundings of the width and the product to spare. The step outward also covers an underflow.
    if (sign > 0 && least > 0) bounds[k] = Math.max(bounds[k], down(origin + width * least));
    // Here t ≤ −least. If that is negative there is no solution, and any bound holds.
    if (sign < 0 && least > -1) bounds[k + 1] = Math.min(bounds[k + 1], up(origin - width * least));
    const isEmpty = bounds[k] > bounds[k + 1] || (sign === 0 && least > 0);
    return assertNarrowed(box, !isEmpty, box.listener && this.witness(unknown, sign, multipliers));
  }

  /**
   * A lower bound of c·t = sign·t[unknown]. For y ≥ 0, c·t ≥ (c + Aᵀy)·t − y·b, and the right side is least at a corner.
   * With m rows, each term has at most m + n + 2 roundings: a product, m additions, n more, and the margin.
   * As each row has Σ|aⱼ| < 2, the terms come to less than 1 + Σ y·(2 + |b|). Two more roundings are for `narrow`.
   */
  private safeMinimum(unknown: number, sign: number, { count, rows, weights }: Multipliers): number {
    const { n, combined } = this;
    const { a, b } = this.rows;
    for (let j = 0; j < n; j++) combined[j] = 0;
    combined[unknown] = sign;
    let minimum = 0;
    let size = 1;
    let m = 0;
    for (let k = 0; k < count && k < rows.length; k++) {
      const row = rows[k];
      const y = weights[k];
      if (!this.isUsable(row, y)) continue;
      for (let j = 0; j < n; j++) combined[j] += y * a[row * n + j];
      minimum -= y * b[row];
      size += y * (2 + Math.abs(b[row]));
      m++;
    }
    for (let j = 0; j < n; j++) minimum += 0.5 * (combined[j] - Math.abs(combined[j]));
    return minimum - roundingErrorUp(size, m + n + 4);
  }

  private isUsable(row: number, weight: number): boolean {
    return weight > 0 && row >= 0 && row < this.rows.count;
  }

  private witness(unknown: number, sign: number, { count, rows, weights }: Multipliers): RelaxationWitness {
    const multipliers = [...rows].flatMap((row, k) =>
      k < count && this.isUsable(row, weights[k])
        ? { origin: this.rows.origins![row], weight: weights[k] }
        : [],
    );
    return {
      rule: "relaxation",
      over: this.rows.box.slice(),
      corner: this.corner!,
      unknown,
      sign,
      multipliers,
    };
  }
}

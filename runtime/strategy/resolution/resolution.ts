import { MAX } from "../../arithmetic/constants.js";
import { centreOf, hull, isBounded } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import { hasWideParameters } from "../../proof/zeros/parameters.js";

/** Sides narrower than this share of their scale are cut only on trial. */
export const FINE = 1e-7;
/** Boxes narrower than this share are checked for being lost in rounding errors. */
export const SMALL = 1e-3;
/** Undecided boxes that must be wider than this to get anywhere are taken for a curve of zeros. */
const CURVE = 1e-4;
/** Undecided boxes farther apart than about this share are never one cloud. */
export const CLOUD = 1e-2;
const BOXES_PER_DOUBLING = 400;
/** Wide parameters smear every undecided zero into a curve or more, so its cluster soon takes boxes this wide. */
const SMEARED = 1e-2;
const SMEARED_BOXES_PER_DOUBLING = 20;
const DEFERRALS_PER_DOUBLING = 400;
const REMEMBERED_CLUSTERS = 32;
const HUGE = 1e30;

interface Cluster {
  readonly box: Float64Array;
  boxes: number;
}

/**
 * Decides when cutting a box is no longer worth it, and gathers the boxes given up into clusters. The longer
 * a cluster grows, the wider the boxes that join it, so that every search ends. None of this makes a claim.
 */
export class Resolution {
  /** The clusters that grew since this was last emptied. */
  readonly grown = new Set<Float64Array>();
  private readonly clusters: Cluster[] = [];
  /** Each unknown's size near 0. */
  private readonly unit: Float64Array;
  private readonly isParametric: boolean;
  private deferrals = -1;

  constructor(private readonly system: System) {
    const { box } = system;
    this.isParametric = hasWideParameters(system);
    this.unit = Float64Array.from(system.variables, (_, j) => Math.min(1, box[2 * j + 1] - box[2 * j]) || 1);
  }

  /** A side's width as a share of its scale. */
  share(box: Float64Array, j: number): number {
    const size = Math.max(-box[2 * j], box[2 * j + 1], this.unit[j]);
    return size === Infinity ? 2 : box[2 * j + 1] / size - box[2 * j] / size;
  }

  /** Whether a curve of zeros has been met, so that undecided boxes are put off as pending. */
  get isOnCurve(): boolean {
    return this.deferrals >= 0;
  }

  /** The share at or below which a box here is not cut. It is 0 away from all clusters. */
  limitAt(box: Float64Array): number {
    if (this.isOnCurve) return doubled(CURVE, this.deferrals / DEFERRALS_PER_DOUBLING);
    const cluster = this.clusterNear(box);
    return cluster ? this.limitOf(cluster) : 0;
  }

  private limitOf(cluster: Cluster): number {
    const doublings = cluster.boxes / BOXES_PER_DOUBLING;
    if (!this.isParametric) return doubled(FINE, doublings);
    return Math.min(doubled(FINE, cluster.boxes / SMEARED_BOXES_PER_DOUBLING), doubled(SMEARED, doublings));
  }

  defer(): void {
    this.deferrals++;
  }

  giveUp(box: Float64Array): void {
    const { clusters } = this;
    const near = this.clusterNear(box);
    const cluster = near ? clusters.splice(clusters.indexOf(near), 1)[0] : { box: box.slice(), boxes: 0 };
    if (clusters.push(cluster) > REMEMBERED_CLUSTERS) clusters.shift();
    this.grown.add(hull(cluster.box, box, cluster.box));
    if (doubled(FINE, ++cluster.boxes / BOXES_PER_DOUBLING) > CURVE && !this.isParametric) this.deferrals = 0;
  }

  /** Whether every equation varies less over the box than its value at the centre is uncertain. */
  isBlurred(box: Float64Array, widest: number): boolean {
    if (!this.isParametric && widest > SMALL && !(widest < 0.9 && box.some((x) => Math.abs(x) > HUGE)))
      return false;
    const { rows, rowStart, column } = this.system.pattern;
    const value = new Float64Array(2 * rows);
    const jacobian = new Float64Array(2 * column.length);
    const centre = centreOf(box);
    const point = box.map((_, k) => centre[k >> 1]);
    if (!this.system.jacobian(box, jacobian) || !this.system.value(point, value)) return false;
    for (let i = 0; i < rows; i++) {
      let variation = 0;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        variation +=
          Math.max(-jacobian[2 * k], jacobian[2 * k + 1]) * (box[2 * column[k] + 1] - box[2 * column[k]]);
      }
      if (!(4 * variation <= value[2 * i + 1] - value[2 * i])) return false;
    }
    return true;
  }

  /**
   * Whether no equation is known better at the box's corners and centre than over all of it: as on a flat stretch, or
   * where terms overflow or underflow. With several unknowns only overflow counts, since the rest may be a curve of zeros.
   */
  isFlat(box: Float64Array): boolean {
    const whole = new Float64Array(2 * this.system.pattern.rows);
    const value = whole.slice();
    this.system.value(box, whole);
    if (box.length > 2 && isBounded(whole)) return false;
    const centre = centreOf(box);
    for (let end = 0; end < 3; end++) {
      const point = box.map((_, k) =>
        end < 2 ? Math.min(Math.max(box[(k & ~1) + end], -MAX), MAX) : centre[k >> 1],
      );
      this.system.value(point, value);
      for (let k = 0; k < value.length; k += 2) {
        const isOpen = value[k] <= 0 && value[k + 1] >= 0;
        if (!(isOpen && whole[k + 1] - whole[k] <= 4 * (value[k + 1] - value[k]))) return false;
      }
    }
    return true;
  }

  /** The largest, since the search jumps about along a curve, and starts new clusters beside it. */
  private clusterNear(box: Float64Array): Cluster | undefined {
    let largest: Cluster | undefined;
    for (let i = this.clusters.length - 1; i >= 0; i--) {
      const cluster = this.clusters[i];
      if (largest && cluster.boxes <= largest.boxes) continue;
      if (
        this.areNear(
          cluster.box,
          box,
          this.isParametric ? 2 : 0,
          this.isParametric ? this.limitOf(cluster) : FINE,
        )
      )
        largest = cluster;
    }
    return largest;
  }

  /** Whether the boxes are no farther apart than a few fine widths, plus `spans` times the wider one's side. */
  areNear(a: Float64Array, b: Float64Array, spans: number, fine = FINE): boolean {
    for (let k = 0; k < a.length; k += 2) {
      const distance = Math.max(a[k] - b[k + 1], b[k] - a[k + 1]);
      if (!(distance > 0)) continue;
      const scale = Math.max(Math.min(Math.abs(a[k]), Math.abs(b[k])), this.unit[k / 2]);
      const span = Math.min(Math.max(a[k + 1] - a[k], b[k + 1] - b[k]), CLOUD * scale);
      if (distance > 4 * fine * scale + spans * span) return false;
    }
    return true;
  }
}

function doubled(x: number, times: number): number {
  return x * (1 << Math.min(times, 30));
}

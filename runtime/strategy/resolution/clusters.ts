import { hull } from "../../arithmetic/boxes.js";
import type { BoxKeeper, ReadonlyBox } from "../../proof/box-in-hand.js";
import type { PackedBox } from "../../types.js";
import { FINE, type Scale } from "./scale.js";

/** Undecided boxes that must be wider than this to get anywhere are taken for a curve of zeros. */
const CURVE = 1e-4;
const BOXES_PER_DOUBLING = 400;
/** Wide parameters smear every undecided zero into a curve or more, so its cluster soon takes boxes this wide. */
const SMEARED = 1e-2;
const SMEARED_BOXES_PER_DOUBLING = 20;
const DEFERRALS_PER_DOUBLING = 400;
const MOST_RECENT = 32;

/** The hull of some boxes that were given up. */
export interface Cluster {
  readonly box: PackedBox;
  boxes: number;
  /** Whether it has grown since it was last handed over. */
  hasGrown: boolean;
}

export interface ClustersState {
  /** Only these can grow. The last one did so last. */
  readonly recent: Cluster[];
  /** Those that can grow no more, and are still to be handed over. */
  readonly closed: Cluster[];
  /** How many boxes were deferred since a curve of zeros was met; −1 before that. */
  deferrals: number;
  readonly deferred: PackedBox[];
}

export function blankClustersState(): ClustersState {
  return { recent: [], closed: [], deferrals: -1, deferred: [] };
}

/**
 * Keeps the boxes that are given up. Each joins a cluster, and the longer that grows, the wider the boxes that join it,
 * so that every search ends. Once one is taken for a curve of zeros, boxes are deferred instead, to stay pending.
 */
export class Clusters implements BoxKeeper {
  constructor(
    private readonly state: ClustersState,
    private readonly scale: Scale,
    private readonly isParametric: boolean,
  ) {}

  get isOnCurve(): boolean {
    return this.state.deferrals >= 0;
  }

  /** The share at or below which a box here is not cut. It is 0 away from all clusters. */
  limitAt(box: ReadonlyBox): number {
    if (this.isOnCurve) return doubled(CURVE, this.state.deferrals / DEFERRALS_PER_DOUBLING);
    const cluster = this.clusterNear(box);
    return cluster ? this.limitOf(cluster) : 0;
  }

  add(box: ReadonlyBox): void {
    const { state } = this;
    const { recent } = state;
    if (this.isOnCurve) {
      state.deferrals++;
      state.deferred.push(box.slice());
      return;
    }
    const near = this.clusterNear(box);
    if (near) recent.splice(recent.indexOf(near), 1);
    const cluster = near ?? { box: box.slice(), boxes: 0, hasGrown: true };
    const oldest = recent.push(cluster) > MOST_RECENT ? recent.shift() : undefined;
    if (oldest?.hasGrown) state.closed.push(oldest);
    hull(cluster.box, box, cluster.box);
    cluster.hasGrown = true;
    if (doubled(FINE, ++cluster.boxes / BOXES_PER_DOUBLING) > CURVE && !this.isParametric)
      state.deferrals = 0;
  }

  private limitOf(cluster: Cluster): number {
    const doublings = cluster.boxes / BOXES_PER_DOUBLING;
    if (!this.isParametric) return doubled(FINE, doublings);
    return Math.min(doubled(FINE, cluster.boxes / SMEARED_BOXES_PER_DOUBLING), doubled(SMEARED, doublings));
  }

  /** The largest, since the search jumps about along a curve, and starts new clusters beside it. */
  private clusterNear(box: ReadonlyBox): Cluster | undefined {
    const { scale, isParametric } = this;
    const { recent } = this.state;
    let largest: Cluster | undefined;
    for (let i = recent.length - 1; i >= 0; i--) {
      const cluster = recent[i];
      if (largest && cluster.boxes <= largest.boxes) continue;
      const isNear = isParametric
        ? scale.areNear(cluster.box, box, 2, this.limitOf(cluster))
        : scale.areNear(cluster.box, box, 0);
      if (isNear) largest = cluster;
    }
    return largest;
  }
}

function doubled(x: number, times: number): number {
  return x * (1 << Math.min(times, 30));
}

import { mignitude } from "../../arithmetic/measures.js";
import { hull } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";

/** A range that reaches this far is as good as unbounded. */
const ENDLESS = 1e30;
const HORIZON = 256;
const BOXES_PER_ENTRY = 600;
/** Only narrow boxes mean that a search is stuck. One that is wider than this share counts for little. */
const WIDE = 0.1;
const WIDE_WEIGHT = 0.2;

/**
 * The far parts of endless ranges, one slab for each unknown and sign. Terms may cancel out there so that no
 * cutting decides anything. So they are searched last, and a slab that yields no solution for long is given up.
 */
export class Outskirts {
  /** For each endless end of a range, the offset of the other bound, which a box has beyond the horizon. */
  private readonly slabs: {
    at: number;
    sign: number;
    horizon: number;
    boxes: number;
    rest?: Float64Array;
  }[] = [];
  private patience: number;

  constructor({ box, variables }: System) {
    box.forEach((end, k) => {
      const sign = k % 2 ? 1 : -1;
      const horizon = HORIZON * Math.max(1, mignitude(box[k & ~1], box[k | 1]));
      if (sign * end >= ENDLESS) this.slabs.push({ at: k ^ 1, sign, horizon, boxes: 0 });
    });
    this.patience = BOXES_PER_ENTRY * (1 + variables.length * variables.length);
  }

  /** The first slab that holds the box, or −1. */
  slabOf(box: Float64Array): number {
    for (let i = 0; i < this.slabs.length; i++) {
      const { at, sign, horizon } = this.slabs[i];
      if (sign * box[at] >= horizon) return i;
    }
    return -1;
  }

  /** Whether the hull of two boxes would reach across the middle, though both lie far out. */
  areApart(a: Float64Array, b: Float64Array): boolean {
    return this.slabOf(a) >= 0 && this.slabOf(b) >= 0 && this.slabOf(hull(a, b, a.slice())) < 0;
  }

  /** Counts an open box. If its slab is given up, returns the hull of all that is left there, this box included. */
  abandons(box: Float64Array, widest: number): Float64Array | undefined {
    const index = this.slabOf(box);
    // A system that is hard near 0 deserves as much work farther out.
    if (index < 0) return void this.patience++;
    const slab = this.slabs[index];
    slab.boxes += widest > WIDE ? WIDE_WEIGHT : 1;
    if (!slab.rest) {
      if (slab.boxes <= this.patience) return undefined;
      slab.rest = box.slice();
      // The other slabs are likely to be no better.
      this.patience /= 2;
    }
    return hull(slab.rest, box, slab.rest);
  }

  noteSolution(box: Float64Array): void {
    const slab = this.slabs[this.slabOf(box)];
    if (slab && !slab.rest) slab.boxes = 0;
  }
}

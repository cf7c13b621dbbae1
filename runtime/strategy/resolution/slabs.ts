import { hull } from "../../arithmetic/boxes.js";
import { mignitude } from "../../arithmetic/measures.js";
import type { ReadonlyBox } from "../../proof/box-in-hand.js";

/** A range that reaches this far is as good as unbounded. */
const ENDLESS = 1e30;
const HORIZON = 256;

/** The far parts of a region's endless ranges, one slab for each unknown and sign. */
export class Slabs {
  /** For each endless end of a range, the offset of the other bound, which a box has beyond the horizon. */
  private readonly slabs: { at: number; sign: number; horizon: number }[] = [];

  constructor(region: ReadonlyBox) {
    region.forEach((end, k) => {
      const sign = k % 2 ? 1 : -1;
      const horizon = HORIZON * Math.max(1, mignitude(region[k & ~1], region[k | 1]));
      if (sign * end >= ENDLESS) this.slabs.push({ at: k ^ 1, sign, horizon });
    });
  }

  get count(): number {
    return this.slabs.length;
  }

  /** The first slab that holds the box, or −1. */
  indexOf(box: ReadonlyBox): number {
    for (let i = 0; i < this.slabs.length; i++) {
      const { at, sign, horizon } = this.slabs[i];
      if (sign * box[at] >= horizon) return i;
    }
    return -1;
  }

  /** Whether the hull of two boxes would reach across the middle, though both lie far out. */
  areApart(a: ReadonlyBox, b: ReadonlyBox): boolean {
    return this.indexOf(a) >= 0 && this.indexOf(b) >= 0 && this.indexOf(hull(a, b, a.slice())) < 0;
  }
}

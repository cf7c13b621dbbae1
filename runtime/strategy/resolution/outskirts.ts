import { hull } from "../../arithmetic/boxes.js";
import type { BoxKeeper, ReadonlyBox } from "../../proof/box-in-hand.js";
import type { Cluster } from "./clusters.js";
import type { Slabs } from "./slabs.js";

const BOXES_PER_ENTRY = 600;
/** Only narrow boxes mean that a search is stuck. One that is wider than this share counts for little. */
const WIDE = 0.1;
const WIDE_WEIGHT = 0.2;

export interface OutskirtsState {
  /** How many boxes a slab may take without a solution. */
  patience: number;
  /** For each slab, how many it has taken; and once it is given up, all that was left there. */
  readonly slabs: { barren: number; rest: Cluster | null }[];
}

export function blankOutskirtsState(slabs: Slabs, unknowns: number): OutskirtsState {
  return {
    patience: BOXES_PER_ENTRY * (1 + unknowns * unknowns),
    slabs: Array.from({ length: slabs.count }, () => ({ barren: 0, rest: null })),
  };
}

/** Far from 0, terms may cancel so that no cutting decides anything. So a slab that yields no solution for long is given up. */
export class Outskirts implements BoxKeeper {
  constructor(
    private readonly state: OutskirtsState,
    private readonly slabs: Slabs,
  ) {}

  /** Counts an open box, and tells whether its slab is given up. */
  abandons(box: ReadonlyBox, widest: number): boolean {
    const { state } = this;
    const index = this.slabs.indexOf(box);
    if (index < 0) {
      // A system that is hard near 0 deserves as much work farther out.
      state.patience++;
      return false;
    }
    const slab = state.slabs[index];
    slab.barren += widest > WIDE ? WIDE_WEIGHT : 1;
    return slab.rest !== null || slab.barren > state.patience;
  }

  /** Keeps a box that `abandons` has given up. */
  add(box: ReadonlyBox): void {
    const slab = this.state.slabs[this.slabs.indexOf(box)];
    // The other slabs are likely to be no better.
    if (!slab.rest) this.state.patience /= 2;
    const rest = (slab.rest ??= { box: box.slice(), boxes: 0, hasGrown: true });
    hull(rest.box, box, rest.box);
    rest.boxes++;
    rest.hasGrown = true;
  }

  noteSolution(box: ReadonlyBox): void {
    const slab = this.state.slabs[this.slabs.indexOf(box)];
    if (slab) slab.barren = 0;
  }
}

import type { PackedBox } from "../../../types.js";
import type { Propagator } from "./propagator.js";
import type { NodeRanges } from "./ranges.js";

/**
 * Shaving with constructive disjunction (3BCID; Trombettoni and Chabert 2007). An unknown's range is cut into
 * slices, and each is propagated on its own. Every solution lies in some slice, so the hull of what survives
 * holds it; that hull is taken for every node of the graph.
 */
export class Shaver {
  private readonly ranges: NodeRanges;
  private readonly hull: Float64Array;
  /** The nodes that the first surviving slice changed, and for each node how many survivors did. */
  private readonly candidates: Int32Array;
  private readonly changes: Int32Array;
  private candidateCount = 0;
  private survivors = 0;
  /** The shares of their widths that the unknowns lost in the last call, summed. */
  shrinkage = 0.5;

  constructor(private readonly propagator: Propagator) {
    this.ranges = propagator.ranges;
    const nodes = this.ranges.trail.length;
    this.hull = new Float64Array(2 * nodes);
    this.candidates = new Int32Array(nodes);
    this.changes = new Int32Array(nodes);
  }

  /**
   * Drops slices from both ends, and takes all between the outermost survivors as one. The cuts ascend.
   * It narrows the box with the ranges, and is false if nothing is left.
   */
  shave(bounds: PackedBox, unknown: number, cuts: Float64Array): boolean {
    const slices = cuts.length + 1;
    this.ranges.mark();
    this.survivors = this.candidateCount = this.shrinkage = 0;
    let left = 0;
    while (left < slices && !this.survives(unknown, cuts, left, left + 1)) left++;
    if (left === slices) return false;
    let right = slices - 1;
    while (right > left && !this.survives(unknown, cuts, right, right + 1)) right--;
    if (right > left + 1) this.survives(unknown, cuts, left + 1, right);
    return this.adoptHull(bounds);
  }

  /** Propagates the slices from `from` up to `to` as one. The first and last reach to infinity, so that all cover the line. */
  private survives(unknown: number, cuts: Float64Array, from: number, to: number): boolean {
    const { ranges } = this;
    ranges.r[ranges.scratch] = from > 0 ? cuts[from - 1] : Number.NEGATIVE_INFINITY;
    ranges.r[ranges.scratch + 1] = to <= cuts.length ? cuts[to - 1] : Number.POSITIVE_INFINITY;
    const feasible = ranges.narrowDown(unknown, ranges.scratch, -1) && this.propagator.propagate();
    if (feasible) this.joinHull();
    ranges.undo();
    return feasible;
  }

  private joinHull(): void {
    const { hull, changes, survivors } = this;
    const { r, trail, trailLength } = this.ranges;
    for (let i = 0; i < trailLength; i++) {
      const node = trail[i];
      if (changes[node] !== survivors) continue;
      changes[node]++;
      if (survivors === 0) this.candidates[this.candidateCount++] = node;
      if (survivors === 0 || r[2 * node] < hull[2 * node]) hull[2 * node] = r[2 * node];
      if (survivors === 0 || r[2 * node + 1] > hull[2 * node + 1]) hull[2 * node + 1] = r[2 * node + 1];
    }
    this.survivors++;
  }

  /** A node that some survivor left alone keeps its range. False if the hull misses the box. */
  private adoptHull(bounds: PackedBox): boolean {
    const { hull, changes } = this;
    const { r } = this.ranges;
    let isLeft = true;
    for (let i = 0; i < this.candidateCount; i++) {
      const node = this.candidates[i];
      if (changes[node] === this.survivors) {
        if (2 * node < bounds.length) {
          const share = (hull[2 * node + 1] - hull[2 * node]) / (r[2 * node + 1] - r[2 * node]);
          if (share < 1) this.shrinkage += 1 - share;
          if (hull[2 * node] > bounds[2 * node]) bounds[2 * node] = hull[2 * node];
          if (hull[2 * node + 1] < bounds[2 * node + 1]) bounds[2 * node + 1] = hull[2 * node + 1];
          isLeft &&= !(bounds[2 * node] > bounds[2 * node + 1]);
        }
        r[2 * node] = hull[2 * node];
        r[2 * node + 1] = hull[2 * node + 1];
      }
      changes[node] = 0;
    }
    return isLeft;
  }
}

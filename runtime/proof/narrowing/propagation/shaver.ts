import type { Propagator } from "./propagator.js";
import type { Ranges } from "./ranges.js";

const SLICES = 8;

/**
 * Shaving with constructive disjunction (3BCID; Trombettoni and Chabert 2007). An unknown's range is cut into
 * slices, and each is propagated on its own. Every solution lies in some slice, so the hull of what survives
 * holds it; that hull is taken for every node of the graph.
 */
export class Shaver {
  private readonly ranges: Ranges;
  private readonly hull: Float64Array;
  /** The nodes that the first surviving slice changed, and for each node how many survivors did. */
  private readonly candidates: Int32Array;
  private readonly changes: Int32Array;
  private candidateCount = 0;
  private survivors = 0;
  /** The bounds of the slices. */
  private readonly cuts = new Float64Array(SLICES + 1);
  /** About how often the last call halved the box's volume. */
  halvings = 0.5;

  constructor(
    private readonly propagator: Propagator,
    private readonly variables: number,
  ) {
    this.ranges = propagator.ranges;
    const nodes = this.ranges.trail.length;
    this.hull = new Float64Array(2 * nodes);
    this.candidates = new Int32Array(nodes);
    this.changes = new Int32Array(nodes);
  }

  /** False if no slice survives. */
  shave(variable: number): boolean {
    this.halvings = 0;
    if (!this.cut(variable)) return true;
    this.ranges.mark();
    this.survivors = this.candidateCount = 0;
    let left = 0;
    while (left < SLICES && !this.survives(variable, left, left + 1)) left++;
    if (left === SLICES) return false;
    let right = SLICES - 1;
    while (right > left && !this.survives(variable, right, right + 1)) right--;
    if (right > left + 1) this.survives(variable, left + 1, right);
    this.adoptHull();
    return true;
  }

  private cut(variable: number): boolean {
    const { cuts } = this;
    const lower = this.ranges.r[2 * variable];
    const upper = this.ranges.r[2 * variable + 1];
    const width = upper - lower;
    if (!(width < Infinity && width > 1e-11 * Math.abs(lower) && width > 1e-100)) return false;
    for (let i = 0; i < SLICES; i++) cuts[i] = lower + (width / SLICES) * i;
    cuts[SLICES] = upper;
    return true;
  }

  private survives(variable: number, from: number, to: number): boolean {
    const { ranges } = this;
    ranges.r[ranges.scratch] = this.cuts[from];
    ranges.r[ranges.scratch + 1] = this.cuts[to];
    const feasible = ranges.narrowDown(variable, ranges.scratch, -1) && this.propagator.propagate();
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

  /** A node that some survivor left alone keeps its range. */
  private adoptHull(): void {
    const { hull, changes } = this;
    const { r } = this.ranges;
    let gain = 0;
    for (let i = 0; i < this.candidateCount; i++) {
      const node = this.candidates[i];
      if (changes[node] === this.survivors) {
        const share = (hull[2 * node + 1] - hull[2 * node]) / (r[2 * node + 1] - r[2 * node]);
        if (node < this.variables && share < 1) gain += 1 - share;
        r[2 * node] = hull[2 * node];
        r[2 * node + 1] = hull[2 * node + 1];
      }
      changes[node] = 0;
    }
    this.halvings = 1.5 * gain;
  }
}

import { INPUT, VARIABLE, type Network } from "./network.js";

/** A node that a parent narrows wakes its other parents only if its width falls below this share. */
const PROGRESS = 0.9;

/**
 * An interval for each node of a network, which holds the node's value at every solution in the current box.
 * It keeps the nodes whose steps are due, as bit sets, and a trail for taking changes back.
 */
export class NodeRanges {
  /** The ranges, and then scratch space. */
  readonly r: Float64Array;
  readonly scratch: number;
  readonly forwardDue: Int32Array;
  readonly backwardDue: Int32Array;
  /** The nodes changed since `mark`. */
  readonly trail: Int32Array;
  trailLength = 0;
  private readonly saved: Float64Array;
  private readonly isSaved: Uint8Array;
  private readonly kind: Uint8Array;
  private readonly parentStart: Int32Array;
  private readonly parents: Int32Array;

  constructor({ nodes, kind, parentStart, parents, longestSum }: Network) {
    this.scratch = 2 * nodes;
    this.r = new Float64Array(2 * nodes + 2 * longestSum + 10);
    this.forwardDue = new Int32Array((nodes + 31) >> 5);
    this.backwardDue = new Int32Array(this.forwardDue.length);
    this.trail = new Int32Array(nodes);
    this.saved = new Float64Array(2 * nodes);
    this.isSaved = new Uint8Array(nodes);
    this.kind = kind;
    this.parentStart = parentStart;
    this.parents = parents;
  }

  /** Keeps the changes so far. */
  mark(): void {
    for (let i = 0; i < this.trailLength; i++) this.isSaved[this.trail[i]] = 0;
    this.trailLength = 0;
  }

  /** Goes back to the last mark. */
  undo(): void {
    const { r, saved, trail, isSaved } = this;
    for (let i = 0; i < this.trailLength; i++) {
      const node = trail[i];
      r[2 * node] = saved[2 * node];
      r[2 * node + 1] = saved[2 * node + 1];
      isSaved[node] = 0;
    }
    this.trailLength = 0;
  }

  clearDue(): void {
    for (let i = 0; i < this.forwardDue.length; i++) this.forwardDue[i] = this.backwardDue[i] = 0;
  }

  /** Intersects a node's range with r[from], which its arguments imply. False if nothing is left. */
  narrowUp(node: number, from: number): boolean {
    const { r } = this;
    const at = 2 * node;
    const lower = r[from];
    const upper = r[from + 1];
    // NaN is the empty set here: the node is defined nowhere.
    if (!(lower <= r[at + 1] && upper >= r[at])) return false;
    if (lower < r[at] || upper > r[at + 1]) this.backwardDue[node >> 5] |= 1 << node;
    if (lower <= r[at] && upper >= r[at + 1]) return true;
    this.save(node);
    if (lower > r[at]) r[at] = lower;
    if (upper < r[at + 1]) r[at + 1] = upper;
    this.wakeParents(node, -1);
    return true;
  }

  /** Intersects a node's range with r[from], which its parent `source` implies; −1 for none. False if nothing is left. */
  narrowDown(node: number, from: number, source: number): boolean {
    const { r } = this;
    const at = 2 * node;
    const oldLower = r[at];
    const oldUpper = r[at + 1];
    if (!(r[from] > oldLower || r[from + 1] < oldUpper)) return true;
    const lower = r[from] > oldLower ? r[from] : oldLower;
    const upper = r[from + 1] < oldUpper ? r[from + 1] : oldUpper;
    if (lower > upper) return false;
    const kind = this.kind[node];
    if (kind === INPUT) return true;
    this.save(node);
    r[at] = lower;
    r[at + 1] = upper;
    if (kind !== VARIABLE) this.backwardDue[node >> 5] |= 1 << node;
    const share = (upper - lower) / (oldUpper - oldLower);
    // An unbounded range gives NaN and counts as progress. After a drastic cut, the source's rounding errors shrink too.
    if (!(share > PROGRESS)) this.wakeParents(node, share < 1e-9 ? -1 : source);
    return true;
  }

  private wakeParents(node: number, except: number): void {
    const { parents, forwardDue } = this;
    for (let k = this.parentStart[node], end = this.parentStart[node + 1]; k < end; k++) {
      const parent = parents[k];
      if (parent !== except) forwardDue[parent >> 5] |= 1 << parent;
    }
  }

  private save(node: number): void {
    if (this.isSaved[node]) return;
    this.isSaved[node] = 1;
    this.trail[this.trailLength++] = node;
    this.saved[2 * node] = this.r[2 * node];
    this.saved[2 * node + 1] = this.r[2 * node + 1];
  }
}

import {
  anyBelow,
  type Int,
  least,
  loadPair,
  lowestBit,
  type Pair,
  storePair,
} from "../../../arithmetic/lanes.js";
import { nextWord } from "../bit-sets.js";
import { INPUT, UNKNOWN } from "../kinds.js";
import type { Network } from "../network.js";
import { interval, widthOf } from "./pairs.js";

/** A node that a parent narrows wakes its other parents only if its width falls below this share. */
const PROGRESS = 0.9;

/**
 * An interval for each node of a network, which holds the node's value at every solution in the current box.
 * It keeps the nodes whose steps are due as bit sets, and can take changes back.
 */
export class Ranges {
  /** As pairs.ts has intervals. */
  readonly bounds: Float64Array;
  readonly words: Int;
  readonly forwardDue: Int32Array;
  readonly backwardDue: Int32Array;
  /** The nodes changed since `keep`, and all ranges as they were then. */
  readonly changed: Int32Array;
  private readonly kept: Float64Array;
  private readonly kind: Int32Array;
  private readonly parentStart: Int32Array;
  private readonly parents: Int32Array;
  /** The cost of all steps so far, in the units of `Network.cost`. */
  work: number = 0;
  /** Whether a range has shrunk so far that the rounding errors of the step that shrank it matter. */
  hasCollapsed: boolean = false;

  constructor(network: Network) {
    const { nodes, unknowns, inputs } = network;
    const words = (nodes + 31) >> 5;
    const bounds = new Float64Array(2 * nodes);
    for (let k = 0; k < inputs.length; k += 2)
      storePair(bounds, 2 * unknowns + k, interval(inputs[k], inputs[k + 1]));
    this.bounds = bounds;
    this.words = words;
    this.forwardDue = new Int32Array(words);
    this.backwardDue = new Int32Array(words);
    this.changed = new Int32Array(words);
    this.kept = new Float64Array(2 * nodes);
    this.kind = network.kind;
    this.parentStart = network.parentStart;
    this.parents = network.parents;
  }

  /** @inline */
  of(node: Int): Pair {
    return loadPair(this.bounds, 2 * node);
  }

  /** @inline */
  set(node: Int, range: Pair): void {
    storePair(this.bounds, 2 * node, range);
    this.changed[node >> 5] |= 1 << node;
  }

  keep(): void {
    this.copyChanged(this.bounds, this.kept);
  }

  /** Goes back to the last `keep`. */
  undo(): void {
    this.copyChanged(this.kept, this.bounds);
  }

  clearDue(): void {
    const { forwardDue, backwardDue, words } = this;
    for (let word = 0; word < words; word++) {
      forwardDue[word] = 0;
      backwardDue[word] = 0;
    }
  }

  /** @inline */
  markBackward(node: Int): void {
    this.backwardDue[node >> 5] |= 1 << node;
  }

  /** Intersects a node's range with the image of its arguments. False if nothing is left. @inline */
  narrowUp(node: Int, image: Pair): boolean {
    const old = this.of(node);
    const met = least(old, image);
    if (widthOf(met) < 0) return false;
    if (anyBelow(old, image)) this.markBackward(node);
    if (anyBelow(image, old)) {
      this.set(node, met);
      this.wakeParents(node);
    }
    return true;
  }

  /** Intersects a node's range with one that something else implies. A NaN there narrows nothing. False if nothing is left. @inline */
  narrowDown(node: Int, implied: Pair): boolean {
    const old = this.of(node);
    return !anyBelow(implied, old) || this.shrink(node, old, least(old, implied));
  }

  private shrink(node: Int, old: Pair, met: Pair): boolean {
    const width = widthOf(met);
    if (width < 0) return false;
    const kind = this.kind[node];
    if (kind === INPUT) return true;
    this.set(node, met);
    const before = widthOf(old);
    if (kind !== UNKNOWN) this.markBackward(node);
    // An unbounded range counts as progress.
    if (!(width > PROGRESS * before)) this.wakeParents(node);
    if (width < 1e-9 * before) this.hasCollapsed = true;
    return true;
  }

  /** @inline */
  private wakeParents(node: Int): void {
    const { parents, forwardDue, parentStart } = this;
    for (let k = parentStart[node], end = parentStart[node + 1]; k < end; k += 2)
      forwardDue[parents[k]] |= parents[k + 1];
  }

  private copyChanged(from: Float64Array, to: Float64Array): void {
    const { changed, words } = this;
    for (let word = nextWord(changed, 0, words); word < words; word = nextWord(changed, word + 1, words)) {
      for (let bits = changed[word]; bits !== 0; bits &= bits - 1) {
        const at = 2 * (32 * word + lowestBit(bits));
        storePair(to, at, loadPair(from, at));
      }
      changed[word] = 0;
    }
  }
}

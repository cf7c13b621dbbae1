import { type Int, loadPair, lowestBit, most, storePair } from "../../../arithmetic/lanes.js";
import type { Network } from "../network.js";
import { interval, lowerOf, widthOf } from "./pairs.js";
import type { Propagator } from "./propagator.js";
import type { Ranges } from "./ranges.js";

/**
 * Shaving with constructive disjunction (3BCID; Trombettoni and Chabert 2007). An unknown's range is cut into
 * slices, and each is propagated on its own. Every solution lies in some slice, so the hull of what survives
 * holds it; that hull is taken for every node of the graph.
 */
export class Shaver {
  private readonly hull: Float64Array;
  /** The nodes that every surviving slice has changed. Any other keeps its range. */
  private readonly changedByAll: Int32Array;
  private survivors: Int = 0;
  private unknown: Int = 0;
  private slices: Int = 0;
  private lower: number = 0;
  private step: number = 0;

  constructor(
    private readonly network: Network,
    private readonly ranges: Ranges,
    private readonly propagator: Propagator,
  ) {
    this.hull = new Float64Array(2 * network.nodes);
    this.changedByAll = new Int32Array(ranges.words);
  }

  /** Drops slices from both ends, and takes all between the outermost survivors as one. False if nothing is left. */
  shave(unknown: Int, slices: Int): boolean {
    if (!(unknown >= 0 && unknown < this.network.unknowns)) return true;
    const side = this.ranges.of(unknown);
    const width = widthOf(side);
    // Slices of a narrower side differ by little but rounding.
    if (!(slices > 1 && width < Infinity && width > 1e-11 * Math.abs(lowerOf(side)) && width > 1e-100))
      return true;
    this.unknown = unknown;
    this.slices = slices;
    this.lower = lowerOf(side);
    this.step = width / slices;
    this.survivors = 0;
    this.ranges.keep();
    let first: Int = 0;
    while (first < slices && !this.survives(first, first + 1)) first++;
    if (first === slices) return false;
    let last = slices - 1;
    while (last > first && !this.survives(last, last + 1)) last--;
    if (last > first + 1) this.survives(first + 1, last);
    this.adoptHull();
    return true;
  }

  /** Propagates the slices from `from` up to `to` as one. The first and last reach to infinity, so that all cover the line. */
  private survives(from: Int, to: Int): boolean {
    const { ranges, lower, step } = this;
    const slice = interval(
      from > 0 ? lower + step * from : -Infinity,
      to < this.slices ? lower + step * to : Infinity,
    );
    const isLeft = ranges.narrowDown(this.unknown, slice) && this.propagator.propagate();
    if (isLeft) this.joinHull();
    ranges.undo();
    return isLeft;
  }

  private joinHull(): void {
    const { hull, changedByAll, ranges } = this;
    const isFirst = this.survivors++ === 0;
    for (let word = 0; word < ranges.words; word++) {
      changedByAll[word] = ranges.changed[word] & (isFirst ? -1 : changedByAll[word]);
      for (let bits = changedByAll[word]; bits !== 0; bits &= bits - 1) {
        const node = 32 * word + lowestBit(bits);
        storePair(
          hull,
          2 * node,
          isFirst ? ranges.of(node) : most(ranges.of(node), loadPair(hull, 2 * node)),
        );
      }
    }
  }

  private adoptHull(): void {
    const { hull, changedByAll, ranges } = this;
    for (let word = 0; word < ranges.words; word++) {
      for (let bits = changedByAll[word]; bits !== 0; bits &= bits - 1) {
        const node = 32 * word + lowestBit(bits);
        ranges.set(node, loadPair(hull, 2 * node));
      }
    }
  }
}

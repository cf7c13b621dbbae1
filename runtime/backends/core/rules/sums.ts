import { UNDERFLOW, UNIT } from "../../../arithmetic/constants.js";
import { add, div, mul, sub } from "../../../arithmetic/intervals.js";
import {
  anyBelow,
  both,
  type Int,
  loadTurned,
  minus,
  most,
  over,
  plus,
  sizes,
  swapped,
  times,
  unlessZero,
} from "../../../arithmetic/lanes.js";
import type { Network } from "../network.js";
import { readSlot, widthOf, writeSlot } from "./pairs.js";
import type { Ranges } from "./ranges.js";

/** The offsets in `steps`. */
const COEFFICIENT = 0;
const TERM = 2;
const REST = 4;
const PARTIAL_SUMS = 6;

/**
 * The forward and backward steps of sums, with one error bound for a whole sum. Each is `roundingErrorUp` in both lanes,
 * without its allowance for underflow where all is 0, and with a count of roundings that leaves some to spare:
 *
 * - k + 8 for each of k terms, which has k + 4: two in its coefficient (that is within one ulp), its product,
 *   k − 1 additions, and two on the way from the total to a bound or a room.
 * - 8 for the sum's own bound, which has two on the way to a room.
 * - 8 for a term's new bound, which has five: adding the room, two in the coefficient, the quotient, and the margin.
 */
export class SumSteps {
  private readonly steps: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly ranges: Ranges,
  ) {
    this.steps = new Float64Array(PARTIAL_SUMS + 2 * network.longestSum + 2);
  }

  /** False if no solution is left. */
  step(node: Int, isForward: boolean): boolean {
    const { network, ranges } = this;
    const { termAt, termSize } = network;
    const { bounds } = ranges;
    const from = network.first[node];
    const to = network.second[node];
    let total = both(0);
    let size = total;
    let unscaled = total;
    let widest = total;
    for (let k = from; k < to; k++) {
      const factor = loadTurned(bounds, termAt[k]);
      const term = times(both(termSize[k]), factor);
      total = plus(total, term);
      size = plus(size, sizes(term));
      unscaled = plus(unscaled, sizes(factor));
      widest = most(widest, plus(term, swapped(term)));
    }
    if (!(widthOf(size) < 1e300 && widthOf(size) > 1e-100))
      return isForward ? this.forwardStepwise(node) : this.backwardStepwise(node);
    const error = plus(times(both((to - from + 8) * UNIT), size), unlessZero(unscaled, both(UNDERFLOW)));
    if (isForward) return ranges.narrowUp(node, plus(total, error));

    // No term can exceed its least value by more than the sum exceeds the least values' total; and likewise below.
    const sum = ranges.of(node);
    const room = plus(plus(sum, swapped(total)), plus(swapped(error), times(both(8 * UNIT), sizes(sum))));
    if (!anyBelow(room, widest)) return true;
    if (anyBelow(room, both(0))) return false;
    for (let k = from; k < to; k++) {
      const at = termAt[k];
      const coefficient = both(termSize[k]);
      const term = times(coefficient, loadTurned(bounds, at));
      const allowed = minus(room, swapped(term));
      if (!anyBelow(allowed, term)) continue;
      // After an overflow a bound is NaN or its own infinity, and either narrows nothing.
      const rounded = over(allowed, coefficient);
      const margin = plus(times(both(8 * UNIT), sizes(rounded)), unlessZero(allowed, both(UNDERFLOW)));
      const implied = plus(rounded, margin);
      if (!ranges.narrowDown(at >> 1, at & 1 ? swapped(implied) : implied)) return false;
    }
    return true;
  }

  // Terms that are too large or too small for that error bound are taken one by one.

  private forwardStepwise(node: Int): boolean {
    return this.ranges.narrowUp(node, readSlot(this.steps, this.addStepwise(node)));
  }

  /** Writes the sums of the first 0, 1, 2, … terms, and returns the offset of the last. */
  private addStepwise(node: Int): Int {
    const { steps, network } = this;
    let partial = PARTIAL_SUMS;
    for (let k = network.first[node]; k < network.second[node]; k++, partial += 2) {
      this.multiplyOut(k);
      add(steps, partial + 2, TERM, partial);
    }
    return partial;
  }

  /** Each term lies in the sum, less the terms after it and those before it. */
  private backwardStepwise(node: Int): boolean {
    const { steps, network, ranges } = this;
    let partial = this.addStepwise(node);
    writeSlot(steps, REST, ranges.of(node));
    if (!(steps[partial] <= steps[REST + 1] && steps[partial + 1] >= steps[REST])) return false;
    for (let k = network.second[node] - 1; k >= network.first[node]; k--) {
      partial -= 2;
      writeSlot(steps, COEFFICIENT, ranges.of(network.coefficient[k]));
      sub(steps, TERM, REST, partial);
      div(steps, TERM, TERM, COEFFICIENT);
      if (!ranges.narrowDown(network.termAt[k] >> 1, readSlot(steps, TERM))) return false;
      this.multiplyOut(k);
      sub(steps, REST, REST, TERM);
    }
    return true;
  }

  private multiplyOut(term: Int): void {
    const { steps, network, ranges } = this;
    writeSlot(steps, COEFFICIENT, ranges.of(network.coefficient[term]));
    writeSlot(steps, TERM, ranges.of(network.termAt[term] >> 1));
    mul(steps, TERM, COEFFICIENT, TERM);
  }
}

import { UNDERFLOW, UNIT } from "../../../arithmetic/constants.js";
import { add, div, mul, sub } from "../../../arithmetic/intervals.js";
import { copy } from "../../../arithmetic/slots.js";
import type { Network } from "./network.js";
import type { NodeRanges } from "./ranges.js";

/**
 * The forward and backward steps of sums, with one error bound for a whole sum. Each is `roundingErrorUp`, written
 * out because this is the search's hottest code, with a count of roundings that leaves some to spare:
 *
 * - k + 8 for each of k terms, which has k + 4: two in its coefficient (that is within one ulp), its product,
 *   k − 1 additions, and two on the way from the total to a bound or a room.
 * - 8 for the sum's own bound, which has two on the way to a room.
 * - 8 for a term's new bound, which has five: adding the room, two in the coefficient, the quotient, and the margin.
 */
export class SumSteps {
  private readonly r: Float64Array;
  /** The sums of the terms' lower and upper bounds, and their error bounds. */
  private readonly totals = new Float64Array(4);

  constructor(
    private readonly network: Network,
    private readonly ranges: NodeRanges,
  ) {
    this.r = ranges.r;
  }

  forward(node: number): boolean {
    const { r, totals } = this;
    const { scratch } = this.ranges;
    if (this.addTerms(node)) {
      r[scratch] = totals[0] - totals[2];
      r[scratch + 1] = totals[1] + totals[3];
      return this.ranges.narrowUp(node, scratch);
    }
    return this.ranges.narrowUp(node, this.addStepwise(node));
  }

  /** No term can exceed its least value by more than the sum exceeds the least values' total; and likewise below. */
  backward(node: number): boolean {
    if (!this.addTerms(node)) return this.backwardStepwise(node);
    const { r, totals, ranges } = this;
    const { leastAt, coefficient, first, second } = this.network;
    const { scratch } = ranges;
    const roomAbove = r[2 * node + 1] - totals[0] + (totals[2] + 8 * UNIT * Math.abs(r[2 * node + 1]));
    const roomBelow = totals[1] - r[2 * node] + (totals[3] + 8 * UNIT * Math.abs(r[2 * node]));
    if (roomAbove < 0 || roomBelow < 0) return false;
    const room = roomAbove < roomBelow ? roomAbove : roomBelow;
    for (let k = first[node], end = second[node]; k < end; k++) {
      const at = leastAt[k];
      const least = coefficient[k] * r[at];
      const greatest = coefficient[k] * r[at ^ 1];
      if (greatest - least <= room) continue;
      const flip = at & 1;
      const one = (greatest - roomBelow) / coefficient[k];
      const other = (least + roomAbove) / coefficient[k];
      // After an overflow a bound is NaN or its own infinity, and either narrows nothing.
      const lower = flip ? other : one;
      const upper = flip ? one : other;
      r[scratch] = lower - (8 * UNIT * Math.abs(lower) + UNDERFLOW);
      r[scratch + 1] = upper + (8 * UNIT * Math.abs(upper) + UNDERFLOW);
      if (!ranges.narrowDown(at >> 1, scratch, node)) return false;
    }
    return true;
  }

  /** False if the terms are too large or too small for the error bound to serve. */
  private addTerms(node: number): boolean {
    const { r, totals } = this;
    const { leastAt, coefficient, first, second } = this.network;
    let lower = 0;
    let upper = 0;
    let lowerSize = 0;
    let upperSize = 0;
    const end = second[node];
    for (let k = first[node]; k < end; k++) {
      const least = coefficient[k] * r[leastAt[k]];
      const greatest = coefficient[k] * r[leastAt[k] ^ 1];
      lower += least;
      upper += greatest;
      lowerSize += Math.abs(least);
      upperSize += Math.abs(greatest);
    }
    const roundoff = (end - first[node] + 8) * UNIT;
    totals[0] = lower;
    totals[1] = upper;
    totals[2] = roundoff * lowerSize + UNDERFLOW;
    totals[3] = roundoff * upperSize + UNDERFLOW;
    return lowerSize + upperSize < 1e300 && lowerSize + upperSize > 1e-100;
  }

  /** Writes the sums of the first 0, 1, 2, … terms in the scratch space, and returns the offset of the last. */
  private addStepwise(node: number): number {
    const { r } = this;
    const { leastAt, coefficientAt, first, second } = this.network;
    let partial = this.ranges.scratch + 6;
    r[partial] = r[partial + 1] = 0;
    for (let k = first[node]; k < second[node]; k++, partial += 2) {
      mul(r, partial + 2, coefficientAt[k], leastAt[k] & ~1);
      add(r, partial + 2, partial + 2, partial);
    }
    return partial;
  }

  /** Each term lies in the sum, less the terms after it and those before it. */
  private backwardStepwise(node: number): boolean {
    const { r, ranges } = this;
    const { leastAt, coefficientAt, first, second } = this.network;
    const term = ranges.scratch;
    const rest = term + 2;
    let partial = this.addStepwise(node);
    if (!(r[partial] <= r[2 * node + 1] && r[partial + 1] >= r[2 * node])) return false;
    copy(r, rest, r, 2 * node);
    for (let k = second[node] - 1; k >= first[node]; k--) {
      partial -= 2;
      sub(r, term, rest, partial);
      div(r, term, term, coefficientAt[k]);
      if (!ranges.narrowDown(leastAt[k] >> 1, term, node)) return false;
      mul(r, term, coefficientAt[k], leastAt[k] & ~1);
      sub(r, rest, rest, term);
    }
    return true;
  }
}

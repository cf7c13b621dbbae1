import { both, highestBit, type Int, lowestBit } from "../../../arithmetic/lanes.js";
import { nextWord, previousWord } from "../bit-sets.js";
import { ROOT_SUM, SUM } from "../kinds.js";
import type { Network } from "../network.js";
import { interval, readSlot, writeSlot } from "./pairs.js";
import type { Ranges } from "./ranges.js";
import { stepBackward, stepForward } from "./steps.js";
import { SumSteps } from "./sums.js";

/** Propagation can creep on for ever, so one call stops after the cost of this many whole passes. */
const MOST_PASSES = 40;

/**
 * Forward-backward propagation (HC4) over the shared graph. Only nodes next to a change are visited, and what one
 * equation learns about a shared node serves all others. Each method is false if no solution is left.
 */
export class Propagator {
  private readonly sums: SumSteps;

  constructor(
    private readonly network: Network,
    private readonly ranges: Ranges,
  ) {
    this.sums = new SumSteps(network, ranges);
  }

  /** Forgets all ranges but those of the inputs, and takes a box. All steps fall due. */
  start(box: Float64Array): boolean {
    const { ranges, network } = this;
    const { equations, conditions } = network;
    ranges.clearDue();
    for (let j = 0; j < network.unknowns; j++) ranges.set(j, readSlot(box, 2 * j));
    for (let node = network.leaves; node < network.nodes; node++) {
      ranges.set(node, both(Infinity));
      ranges.forwardDue[node >> 5] |= 1 << node;
    }
    for (let i = 0; i < conditions.length; i++)
      if (!ranges.narrowDown(conditions[i], interval(-Infinity, 0))) return false;
    for (let i = 0; i < equations.length; i++) if (!ranges.narrowDown(equations[i], both(0))) return false;
    return true;
  }

  /** Takes in what other rules have done to the same box. */
  meetBox(box: Float64Array): boolean {
    const { ranges } = this;
    for (let j = 0; j < this.network.unknowns; j++)
      if (!ranges.narrowDown(j, readSlot(box, 2 * j))) return false;
    return true;
  }

  writeBox(box: Float64Array): void {
    for (let j = 0; j < this.network.unknowns; j++) writeSlot(box, 2 * j, this.ranges.of(j));
  }

  /** Takes the steps that are due. */
  propagate(): boolean {
    const { ranges } = this;
    const limit = ranges.work + MOST_PASSES * this.network.passCost;
    let before = 0;
    let isLeft = true;
    do {
      before = ranges.work;
      isLeft = this.sweepForward() && this.sweepBackward();
    } while (isLeft && ranges.work > before && ranges.work < limit);
    // Nothing is due after a pass without work.
    if (!isLeft || ranges.work > before) ranges.clearDue();
    return isLeft;
  }

  private sweepForward(): boolean {
    const { network, ranges, sums } = this;
    const { forwardDue, words } = ranges;
    let work: Int = 0;
    let isLeft = true;
    for (
      let word = nextWord(forwardDue, 0, words);
      word < words && isLeft;
      word = nextWord(forwardDue, word + 1, words)
    ) {
      for (let bits = forwardDue[word]; bits !== 0 && isLeft; bits = forwardDue[word]) {
        forwardDue[word] = bits & (bits - 1);
        const node = 32 * word + lowestBit(bits);
        const kind = network.kind[node];
        if (kind === ROOT_SUM) {
          ranges.markBackward(node);
          continue;
        }
        work += network.cost[node];
        isLeft = kind === SUM ? sums.step(node, true) : stepForward(network, ranges, node, kind);
      }
    }
    ranges.work += work;
    return isLeft;
  }

  private sweepBackward(): boolean {
    const { network, ranges, sums } = this;
    const { forwardDue, backwardDue } = ranges;
    let work: Int = 0;
    let isLeft = true;
    for (
      let word = previousWord(backwardDue, ranges.words - 1);
      word >= 0 && isLeft;
      word = previousWord(backwardDue, word - 1)
    ) {
      for (let bits = backwardDue[word]; bits !== 0 && isLeft; bits = backwardDue[word]) {
        const position = highestBit(bits);
        backwardDue[word] = bits ^ (1 << position);
        const node = 32 * word + position;
        const kind = network.kind[node];
        const wasIdle = ~forwardDue[word] & (1 << position);
        work += network.cost[node];
        isLeft = kind <= ROOT_SUM ? sums.step(node, false) : stepBackward(network, ranges, node, kind);
        // A step seldom gains from what it has done itself.
        if (!ranges.hasCollapsed) forwardDue[word] &= ~wasIdle;
        ranges.hasCollapsed = false;
      }
    }
    ranges.work += work;
    return isLeft;
  }
}

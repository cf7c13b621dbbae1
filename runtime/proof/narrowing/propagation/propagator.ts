import type { Tape } from "../../../backends/tape.js";
import { BINARY, buildNetwork, ROOT_SUM, SUM, type Network } from "./network.js";
import { NodeRanges } from "./ranges.js";
import { SumSteps } from "./sums.js";

/** Propagation can creep on for ever, so one call stops after the cost of this many whole passes. */
const MOST_PASSES = 40;

/**
 * Forward-backward propagation (HC4) over the shared graph. A forward step narrows a node to what its arguments
 * allow, and a backward step narrows the arguments to what the node allows. Each keeps every solution.
 * Only nodes next to a change are visited, and what one equation learns about a shared node serves all others.
 */
export class Propagator {
  readonly ranges: NodeRanges;
  /** The cost of all steps so far, in the units of `Network.cost`. */
  work = 0.5;
  private readonly passCost: number;
  private readonly network: Network;
  private readonly sums: SumSteps;

  constructor(private readonly tape: Tape) {
    this.network = buildNetwork(tape);
    this.ranges = new NodeRanges(this.network);
    this.sums = new SumSteps(this.network, this.ranges);
    this.ranges.r.set(tape.inputs, 2 * tape.variables);
    this.passCost = this.network.cost.reduce((total, cost) => total + cost, 0);
  }

  /** Starts afresh on a box. False if it has no solution. */
  start(box: Float64Array): boolean {
    const { ranges, tape } = this;
    const { r, scratch, forwardDue } = ranges;
    r.set(box);
    for (let node = tape.leaves; node < this.network.nodes; node++) {
      r[2 * node] = -Infinity;
      r[2 * node + 1] = Infinity;
      forwardDue[node >> 5] |= 1 << node;
    }
    r[scratch + 1] = 0;
    r[scratch] = -Infinity;
    let feasible = true;
    for (let i = 0; i < tape.conditions.length; i++)
      feasible &&= ranges.narrowDown(tape.conditions[i], scratch, -1);
    r[scratch] = 0;
    for (let i = 0; i < tape.equations.length; i++)
      feasible &&= ranges.narrowDown(tape.equations[i], scratch, -1);
    if (!feasible) ranges.clearDue();
    return feasible && this.propagate();
  }

  /** Goes on after another contractor has narrowed the box. */
  resume(box: Float64Array): boolean {
    const { ranges } = this;
    for (let i = 0; i < this.tape.variables; i++) {
      ranges.r[ranges.scratch] = box[2 * i];
      ranges.r[ranges.scratch + 1] = box[2 * i + 1];
      if (ranges.narrowDown(i, ranges.scratch, -1)) continue;
      ranges.clearDue();
      return false;
    }
    return this.propagate();
  }

  readBox(box: Float64Array): void {
    for (let i = 0; i < box.length; i++) box[i] = this.ranges.r[i];
  }

  /** Takes the steps that are due. False if no solution is left. */
  propagate(): boolean {
    const limit = this.work + MOST_PASSES * this.passCost;
    let before: number;
    let feasible: boolean;
    do {
      before = this.work;
      feasible = this.sweepForward() && this.sweepBackward();
    } while (feasible && this.work > before && this.work < limit);
    this.ranges.clearDue();
    return feasible;
  }

  private sweepForward(): boolean {
    const due = this.ranges.forwardDue;
    for (let word = 0; word < due.length; word++) {
      while (due[word] !== 0) {
        const bit = due[word] & -due[word];
        due[word] ^= bit;
        if (!this.forward(32 * word + 31 - Math.clz32(bit))) return false;
      }
    }
    return true;
  }

  private sweepBackward(): boolean {
    const due = this.ranges.backwardDue;
    for (let word = due.length - 1; word >= 0; word--) {
      while (due[word] !== 0) {
        const position = 31 - Math.clz32(due[word]);
        due[word] ^= 1 << position;
        if (!this.backward(32 * word + position)) return false;
      }
    }
    return true;
  }

  private forward(node: number): boolean {
    const { network, ranges } = this;
    const kind = network.kind[node];
    if (kind === ROOT_SUM) {
      ranges.backwardDue[node >> 5] |= 1 << node;
      return true;
    }
    this.work += network.cost[node];
    if (kind === SUM) return this.sums.forward(node);
    const { r, scratch } = ranges;
    const second = network.second[node];
    // Where the operation is not defined throughout, its inverse trims the arguments to its domain.
    if (!network.enclose[node](r, scratch, network.first[node], second, second))
      ranges.backwardDue[node >> 5] |= 1 << node;
    return ranges.narrowUp(node, scratch);
  }

  private backward(node: number): boolean {
    const { network, ranges } = this;
    const kind = network.kind[node];
    this.work += network.cost[node];
    if (kind === SUM || kind === ROOT_SUM) return this.sums.backward(node);
    const { r, scratch } = ranges;
    const a = network.first[node];
    const b = network.second[node];
    r[scratch] = r[a];
    r[scratch + 1] = r[a + 1];
    r[scratch + 2] = r[b];
    r[scratch + 3] = r[b + 1];
    return (
      network.invert[node](r, 2 * node, scratch, scratch + 2) &&
      ranges.narrowDown(a >> 1, scratch, node) &&
      (kind !== BINARY || ranges.narrowDown(b >> 1, scratch + 2, node))
    );
  }
}

import type { System } from "../system/system.js";
import { Smear } from "./bisection.js";
import { GaussSeidel, type Outcome } from "./contractors/gauss-seidel.js";
import { Relaxation } from "./contractors/relaxation.js";
import { SparseNewton } from "./contractors/sparse-newton.js";
import { Tails } from "./contractors/tails.js";
import { Propagator } from "./propagation/propagator.js";
import { Shaver } from "./propagation/shaver.js";
import { T } from "./tune.js";
import type { Gap, Pruner } from "./types.js";

const LARGEST_DENSE_ORDER = 400;
const LARGEST_RELAXED_ORDER = 128;

export class AutoPruner implements Pruner {
  readonly preference: Float64Array;
  private readonly n: number;
  readonly propagator: Propagator;
  private readonly shaver: Shaver;
  private readonly smear: Smear;
  private readonly tails: Tails;
  readonly newton: GaussSeidel | SparseNewton;
  readonly relaxation: Relaxation | undefined;
  private readonly before: Float64Array;
  private readonly atRound: Float64Array;
  private readonly order: Int32Array;

  constructor(
    system: System,
    private readonly isLate: () => boolean,
    _report?: unknown,
  ) {
    const n = (this.n = system.pattern.columns);
    this.propagator = new Propagator(system.tape);
    this.shaver = new Shaver(this.propagator, n);
    this.smear = new Smear(system);
    this.preference = this.smear.score;
    this.tails = new Tails(system.tape);
    this.newton = n <= LARGEST_DENSE_ORDER ? new GaussSeidel(system) : new SparseNewton(system);
    this.relaxation = n <= LARGEST_RELAXED_ORDER ? new Relaxation(system) : undefined;
    this.before = new Float64Array(2 * n);
    this.atRound = new Float64Array(2 * n);
    this.order = Int32Array.from({ length: n }, (_, i) => i);
    (globalThis as any).lastPruner = this;
  }

  prune(box: Float64Array, gap: Gap): Outcome {
    const { propagator } = this;
    propagator.ranges.threshold = T.threshold;
    if (!propagator.start(box)) return "empty";
    propagator.readBox(box);
    if (this.tails.excludes(box)) return "empty";
    this.smear.measure(box);
    if (T.shave && !this.shave(box)) return "empty";
    for (let round = 0; round < 50 && !this.isLate(); round++) {
      this.atRound.set(box);
      gap.variable = -1;
      const outcome = T.newton ? this.newton.contract(box, gap) : "open";
      if (outcome !== "open") return outcome;
      if (T.lp && this.relaxation && !this.relaxation.contract(box)) return "empty";
      if (!propagator.resume(box)) return "empty";
      propagator.readBox(box);
      if (this.leastShare(this.atRound, box) > T.again) break;
    }
    if (!T.gap) gap.variable = -1;
    this.smear.measure(box);
    return "open";
  }

  private leastShare(before: Float64Array, box: Float64Array): number {
    let least = 1;
    for (let k = 0; k < box.length; k += 2) {
      const share = (box[k + 1] - box[k]) / (before[k + 1] - before[k]);
      if (share < least) least = share;
    }
    return least;
  }

  private shave(box: Float64Array): boolean {
    const { order, preference } = this;
    order.sort((a, b) => preference[b] - preference[a]);
    this.before.set(box);
    for (let k = 0; k < Math.ceil(T.shave * this.n) && !this.isLate(); k++) {
      if (!this.shaver.shave(order[k % this.n])) return false;
    }
    this.propagator.readBox(box);
    return true;
  }
}

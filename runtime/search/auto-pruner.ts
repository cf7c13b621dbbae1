import type { System } from "../system/system.js";
import { Smear } from "./bisection.js";
import { GaussSeidel, type Outcome } from "./contractors/gauss-seidel.js";
import { Relaxation } from "./contractors/relaxation.js";
import { SparseNewton } from "./contractors/sparse-newton.js";
import { Tails } from "./contractors/tails.js";
import { Effort, Ledger } from "./effort.js";
import { Propagator } from "./propagation/propagator.js";
import { Shaver } from "./propagation/shaver.js";
import { T } from "./tune.js";
import type { Gap, Pruner } from "./types.js";

const LARGEST_DENSE_ORDER = 400;
const LARGEST_RELAXED_ORDER = 256;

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
  readonly ledger = new Ledger();
  private readonly newtonEffort: Effort;
  private readonly relaxationEffort: Effort;
  private readonly shavingEfforts: Effort[];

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
    this.newtonEffort = new Effort(this.ledger, this.newton.cost, T.kN, T.trial);
    this.relaxationEffort = new Effort(this.ledger, 3 * n * n * n, T.kL, T.trialL);
    this.shavingEfforts = Array.from({ length: 32 }, () => new Effort(this.ledger, 0, T.kS, T.trialS));
    (globalThis as any).lastPruner = this;
  }

  prune(box: Float64Array, gap: Gap): Outcome {
    const { propagator, ledger } = this;
    ledger.nextBox();
    propagator.ranges.threshold = T.threshold;
    const work = propagator.work;
    const feasible = propagator.start(box);
    ledger.total += propagator.work - work + 200;
    if (!feasible) return "empty";
    propagator.readBox(box);
    if (this.tails.excludes(box)) return "empty";
    for (let round = 0; round < 50 && !this.isLate(); round++) {
      this.atRound.set(box);
      gap.variable = -1;
      if (T.order === 0 && (round === 0 || T.reshave) && !this.shave(box)) return "empty";
      const outcome = this.applyNewton(box, gap);
      if (outcome !== "open") return outcome;
      if (!this.relax(box)) return "empty";
      if (T.order === 1 && (round === 0 || T.reshave) && !this.shave(box)) return "empty";
      if (T.bits ? halvings(this.atRound, box) < T.bits : this.leastShare(this.atRound, box) > T.again) break;
    }
    if (T.order === 2 && !this.shave(box)) return "empty";
    if (!T.gap) gap.variable = -1;
    this.measureSmear(box);
    return "open";
  }

  private measureSmear(box: Float64Array): void {
    this.smear.measure(box);
    this.ledger.total += this.smear.cost;
  }

  private applyNewton(box: Float64Array, gap: Gap): Outcome {
    if (!T.newton || !this.newtonEffort.isDue()) return "open";
    const work = this.newton.work + this.propagator.work;
    this.before.set(box);
    let outcome = this.newton.contract(box, gap);
    if (outcome === "open" && !this.propagateChanges(box)) outcome = "empty";
    const gain = outcome === "open" ? halvings(this.before, box) : Infinity;
    this.newtonEffort.record(this.newton.work + this.propagator.work - work, gain);
    return outcome;
  }

  private relax(box: Float64Array): boolean {
    if (!T.lp || !this.relaxation || !this.relaxationEffort.isDue()) return true;
    const work = this.relaxation.work + this.propagator.work;
    this.before.set(box);
    const feasible = this.relaxation.contract(box) && this.propagateChanges(box);
    const gain = feasible ? halvings(this.before, box) : Infinity;
    this.relaxationEffort.record(this.relaxation.work + this.propagator.work - work, gain);
    return feasible;
  }

  private propagateChanges(box: Float64Array): boolean {
    if (!this.propagator.resume(box)) return false;
    this.propagator.readBox(box);
    return true;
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
    const { order, preference, propagator, shaver } = this;
    if (!T.shave || !this.shavingEfforts[0].isDue()) return true;
    this.measureSmear(box);
    order.sort((a, b) => preference[b] - preference[a]);
    propagator.ranges.threshold = T.sthreshold;
    const most = Math.ceil(T.shave * this.n);
    for (let group = 0, k = 0; k < most && this.shavingEfforts[group].isDue(); group++) {
      const work = propagator.work;
      let gain = 0;
      for (const end = Math.min(2 * k + 1, most); k < end && gain < Infinity && !this.isLate(); k++) {
        gain += shaver.shave(order[k % this.n]) ? 1.5 * shaver.gain : Infinity;
      }
      this.shavingEfforts[group].record(propagator.work - work, gain);
      if (gain === Infinity) return false;
      if (this.isLate()) break;
    }
    propagator.ranges.threshold = T.threshold;
    propagator.readBox(box);
    return true;
  }
}

/** About log₂ of the ratio of the volumes, but at most 3 for each side. */
function halvings(before: Float64Array, after: Float64Array): number {
  let total = 0;
  for (let k = 0; k < after.length; k += 2) {
    const share = (after[k + 1] - after[k]) / (before[k + 1] - before[k]);
    if (share < 1) total += (3 * (1 - share)) / (1 + share);
  }
  return total;
}

import { unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import { Smear } from "./bisection.js";
import type { BoxContractor } from "../../proof/narrowing/contractor.js";
import { GaussSeidel } from "../../proof/narrowing/gauss-seidel.js";
import { Relaxation } from "../../proof/narrowing/relaxation.js";
import { SparseNewton } from "../../proof/narrowing/sparse-newton.js";
import { Tails } from "../../proof/narrowing/tails.js";
import { Effort, halvings, Ledger, type Terms } from "./effort.js";
import { Propagator } from "../../proof/narrowing/propagation/propagator.js";
import { Shaver } from "../../proof/narrowing/propagation/shaver.js";
import type { Gap, Outcome, Pruner, StepListener } from "../../search/types.js";

/** What the benchmark can leave out, to show its worth. */
export type Part = "newton" | "relaxation" | "shaving" | "smear";

const LARGEST_DENSE_ORDER = 400;
const LARGEST_RELAXED_ORDER = 256;
/** A round that halves the volume this often earns another. */
const GOOD_ROUND = 2.5;
const MOST_ROUNDS = 50;
const BOX_OVERHEAD = 200;
const NEWTON: Terms = { leverage: 2, trialShare: 0.03 };
const RELAXATION: Terms = { leverage: 8, trialShare: 0.1 };
const SHAVING: Terms = { leverage: 2, trialShare: 0.02 };

/** Propagation, and then rounds of Newton–Gauss–Seidel, the linear relaxation and shaving, each as far as it pays. */
export class AutoPruner implements Pruner {
  readonly preference: Float64Array | undefined;
  private readonly ledger = new Ledger();
  private readonly propagator: Propagator;
  private readonly shaver: Shaver;
  private readonly smear: Smear;
  private readonly tails: Tails;
  private readonly contractors: { readonly contractor: BoxContractor; readonly effort: Effort }[] = [];
  /** Shaving takes the unknowns by falling smear, in groups of 1, 2, 4, …, each with an effort of its own (as in ACID). */
  private readonly shavingEfforts: Effort[] = [];
  private readonly order: Int32Array;
  private readonly beforeCall: Float64Array;
  private readonly beforeRound: Float64Array;

  constructor(
    system: System,
    private readonly isLate: () => boolean,
    private readonly onStep?: StepListener,
    without?: Part,
  ) {
    const n = system.pattern.columns;
    this.propagator = new Propagator(system.tape);
    this.shaver = new Shaver(this.propagator, n);
    this.smear = new Smear(system);
    this.preference = without === "smear" ? undefined : this.smear.score;
    this.tails = new Tails(system.tape);
    this.order = Int32Array.from({ length: n }, (_, i) => i);
    this.beforeCall = new Float64Array(2 * n);
    this.beforeRound = new Float64Array(2 * n);
    const use = (contractor: BoxContractor, terms: Terms): number =>
      this.contractors.push({ contractor, effort: new Effort(this.ledger, contractor.cost, terms) });
    if (without !== "newton")
      use(n <= LARGEST_DENSE_ORDER ? new GaussSeidel(system) : new SparseNewton(system), NEWTON);
    if (without !== "relaxation" && n <= LARGEST_RELAXED_ORDER) use(new Relaxation(system), RELAXATION);
    for (let covered = 0; without !== "shaving" && covered < n; covered = 2 * covered + 1) {
      this.shavingEfforts.push(new Effort(this.ledger, 0, SHAVING));
    }
  }

  prune(box: Float64Array, gap: Gap): Outcome {
    let outcome: Outcome = "open";
    for (let step = 1; step <= MOST_ROUNDS && outcome === "open"; step++) {
      this.beforeRound.set(box);
      outcome = step === 1 ? this.start(box) : this.round(box, gap);
      this.onStep?.(step, unpack(this.beforeRound), outcome === "empty" ? null : unpack(box));
      if (step > 1 && (halvings(this.beforeRound, box) < GOOD_ROUND || this.isLate())) break;
    }
    if (outcome !== "empty") this.measureSmear(box);
    return outcome;
  }

  private start(box: Float64Array): Outcome {
    const { propagator, ledger } = this;
    ledger.nextBox();
    const work = propagator.work;
    const feasible = propagator.start(box);
    ledger.total += propagator.work - work + BOX_OVERHEAD;
    propagator.readBox(box);
    return feasible && !this.tails.excludes(box) ? "open" : "empty";
  }

  private round(box: Float64Array, gap: Gap): Outcome {
    const { propagator, contractors } = this;
    gap.variable = -1;
    for (let i = 0; i < contractors.length; i++) {
      const { contractor, effort } = contractors[i];
      if (!effort.isDue()) continue;
      const work = contractor.work + propagator.work;
      this.beforeCall.set(box);
      let outcome = contractor.contract(box, gap);
      if (outcome === "open" && !propagator.resume(box)) outcome = "empty";
      if (outcome === "open") propagator.readBox(box);
      effort.record(
        contractor.work + propagator.work - work,
        outcome === "open" ? halvings(this.beforeCall, box) : Infinity,
      );
      if (outcome !== "open") return outcome;
    }
    return this.shave(box) ? "open" : "empty";
  }

  private shave(box: Float64Array): boolean {
    const { order, propagator, shaver, shavingEfforts } = this;
    if (!shavingEfforts[0]?.isDue()) return true;
    this.measureSmear(box);
    order.sort(this.smear.byFallingScore);
    for (let group = 0, k = 0; k < order.length && shavingEfforts[group].isDue(); group++) {
      const work = propagator.work;
      let gain = 0;
      for (const end = Math.min(2 * k + 1, order.length); k < end && gain < Infinity; k++) {
        if (!this.isLate()) gain += shaver.shave(order[k]) ? shaver.halvings : Infinity;
      }
      shavingEfforts[group].record(propagator.work - work, gain);
      if (gain === Infinity) return false;
    }
    propagator.readBox(box);
    return true;
  }

  private measureSmear(box: Float64Array): void {
    this.smear.measure(box);
    this.ledger.total += this.smear.cost;
  }
}

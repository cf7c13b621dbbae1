import { pack, unpack } from "../arithmetic/packed.js";
import { isBounded } from "../arithmetic/boxes.js";
import type { System } from "../backends/system.js";
import type { Box, Solution } from "../types.js";
import { cutPoint } from "../strategy/pruning/bisection.js";
import { BoxStack } from "./box-stack.js";
import { Certifier } from "../strategy/zeros/certifier.js";
import { Polynomials } from "../proof/narrowing/polynomials.js";
import { Outskirts } from "../strategy/resolution/outskirts.js";
import { FINE, Resolution } from "../strategy/resolution/resolution.js";
import type { Findings, Gap, Pruner, Stop } from "./types.js";

/** How many boxes a trial below the fine width may take, at first and after many failures. */
const LONGEST_TRIAL = 3200;
const SHORTEST_TRIAL = 100;
const NEGLIGIBLE_SHARE = 1e-250;
/** Boxes in the outskirts wait for the others only while there are no more than this. */
const MOST_WAITING = 2000;
/** A search that ends this soon is not worth expanding polynomials for. */
const BOXES_BEFORE_EXPANDING = 20;
/** A side loses its claim to the cut below this share of the widest one. */
const LAGGING = 0.02;

/** Depth-first branch and prune. Every solution stays in a box of a stack, a proved box, a cluster or a deferred box. */
export class Searcher {
  /** The boxes taken so far, in all runs. */
  boxes = 0;
  private readonly box: Float64Array;
  private readonly stack: BoxStack;
  private readonly distant: BoxStack;
  private readonly deferred: BoxStack;
  private readonly gap: Gap = { variable: -1, below: 0.5, above: 0.5 };
  private readonly certifier: Certifier;
  private readonly resolution: Resolution;
  private readonly outskirts: Outskirts;
  private polynomials: Polynomials | undefined;
  /** A trial covers the boxes above this height of the stack. It separates zeros that are very close, or very small. */
  private trialHeight = Infinity;
  private trialCredit = 0;
  private trialLength = LONGEST_TRIAL;

  constructor(
    private readonly system: System,
    private readonly pruner: Pruner,
    private readonly expandsPolynomials: boolean,
  ) {
    this.box = new Float64Array(system.box.length);
    this.stack = new BoxStack(this.box.length);
    this.distant = new BoxStack(this.box.length);
    this.outskirts = new Outskirts(system);
    this.deferred = new BoxStack(this.box.length);
    this.certifier = new Certifier(system);
    this.resolution = new Resolution(system);
  }

  /** Searches the boxes, last first, and at least one. `shouldStop` is asked between boxes. */
  run(boxes: readonly Box[], shouldStop: (boxes: number, solutions: number) => Stop | undefined): Findings {
    const { stack, distant, certifier, resolution } = this;
    const before = this.boxes;
    for (const box of boxes) this.push(pack(box));
    let stopped: Stop | undefined;
    while (this.height && !stopped) {
      this.boxes++;
      (stack.length && distant.length <= MOST_WAITING ? stack : distant).pop(this.box);
      this.visit();
      if (this.height)
        stopped = shouldStop(this.boxes - before, certifier.solutions.length + resolution.grown.size);
    }
    if (!stopped && this.deferred.length) stopped = "too many undecided";
    const unknown = [...resolution.grown].map((box): Solution => ({
      status: "unknown",
      box: unpack(box),
      boundary: false,
    }));
    const solutions = certifier.solutions.concat(unknown);
    certifier.restore({ splitFailures: certifier.save().splitFailures });
    resolution.grown.clear();
    return {
      solutions,
      pending: this.deferred.drain().concat(distant.drain(), stack.drain()),
      boxes: this.boxes - before,
      stopped,
    };
  }

  private get height(): number {
    return this.stack.length + this.distant.length;
  }

  private push(box: Float64Array): void {
    (this.outskirts.slabOf(box) < 0 ? this.stack : this.distant).push(box);
  }

  private visit(): void {
    const { box, gap, certifier, resolution } = this;
    gap.variable = -1;
    const outcome = this.pruner.prune(box, gap);
    if (outcome === "empty") return;
    if (this.expandsPolynomials && this.boxes > BOXES_BEFORE_EXPANDING) {
      this.polynomials ??= new Polynomials(this.system);
      if (!this.polynomials.narrow(box)) return;
    }
    let widest = 0;
    for (let j = 0; j < box.length / 2; j++) widest = Math.max(widest, resolution.share(box, j));
    if (widest > FINE || this.height < this.trialHeight) this.trialHeight = Infinity;
    const limit = this.trialHeight < Infinity ? 0 : resolution.limitAt(box);
    const isPromising = outcome === "converged" || certifier.isParametric || widest <= Math.max(FINE, limit);
    if ((isPromising || !isBounded(box)) && this.settle()) return;
    const rest = !resolution.isOnCurve && this.outskirts.abandons(box, widest);
    if (rest) return void resolution.grown.add(rest);
    const isFlat = limit > 0 && !resolution.isOnCurve && resolution.isFlat(box);
    if (widest > limit && !isFlat && this.mayCut(widest) && !resolution.isBlurred(box, widest)) {
      if (this.cut(widest)) return;
    }
    if (!isPromising && this.settle()) return;
    if (resolution.isOnCurve) {
      resolution.defer();
      this.deferred.push(box);
    } else {
      resolution.giveUp(box);
      this.trialCredit -= SHORTEST_TRIAL / 4;
    }
  }

  private settle(): boolean {
    const { box, certifier } = this;
    const found = certifier.solutions.length;
    const settled = certifier.settle(box);
    if (certifier.solutions.length > found) this.outskirts.noteSolution(box);
    return settled;
  }

  private mayCut(widest: number): boolean {
    if (widest > FINE) return true;
    if (this.trialHeight === Infinity) {
      const failed = this.trialCredit < 0;
      this.trialLength = failed ? Math.max(this.trialLength / 2, SHORTEST_TRIAL) : LONGEST_TRIAL;
      this.trialCredit = this.certifier.isParametric ? SHORTEST_TRIAL : this.trialLength;
      this.trialHeight = this.height;
    }
    return --this.trialCredit >= 0;
  }

  /** Cuts at the pruner's gap, or else across the best side. False if no side can be cut. */
  private cut(widest: number): boolean {
    const { box, gap } = this;
    const inside =
      gap.variable >= 0 && gap.below >= box[2 * gap.variable] && gap.above <= box[2 * gap.variable + 1];
    if (!inside || !(gap.below < gap.above)) {
      gap.variable = this.bestSide(widest);
      if (gap.variable < 0) return false;
      gap.below = gap.above = cutPoint(box[2 * gap.variable], box[2 * gap.variable + 1]);
    }
    const k = 2 * gap.variable;
    const lower = box[k];
    const upper = box[k + 1];
    // The part nearer to 0 goes on top, so that an endless search finds the small solutions first.
    const upperFirst = -lower > upper;
    box[k] = upperFirst ? lower : gap.above;
    box[k + 1] = upperFirst ? gap.below : upper;
    this.push(box);
    box[k] = upperFirst ? gap.above : lower;
    box[k + 1] = upperFirst ? upper : gap.below;
    this.push(box);
    return true;
  }

  private bestSide(widest: number): number {
    const limit = widest > FINE ? FINE : NEGLIGIBLE_SHARE;
    const { box, resolution } = this;
    const { preference } = this.pruner;
    let best = -1;
    let bestScore = -1;
    for (let j = 0; j < box.length / 2; j++) {
      const lower = box[2 * j];
      const upper = box[2 * j + 1];
      const share = resolution.share(box, j);
      // Unbounded sides come first. The smear alone can go on cutting a side that is far narrower than the others.
      const merit = preference ? preference[j] * Math.min(1, share / (LAGGING * widest)) : share;
      const score = upper - lower === Infinity ? 1e9 / (1 + Math.max(lower, -upper, 0)) : merit;
      if (!(score > bestScore && share > limit)) continue;
      const cut = cutPoint(lower, upper);
      if (!(cut > lower && cut < upper)) continue;
      best = j;
      bestScore = score;
    }
    return best;
  }
}

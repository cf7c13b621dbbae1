import type { Int } from "../../arithmetic/lanes.js";
import { Smear } from "./hints/smear.js";
import { CONTRACTION, FIGURES, HALVINGS, WORK } from "./kinds.js";
import { Linearisation } from "./linearisation.js";
import { Monomials, MOST_UNKNOWNS } from "./monomials.js";
import type { Network } from "./network.js";
import type { Combination } from "./rules/combination.js";
import { Lineariser } from "./rules/lineariser.js";
import { widthOf } from "./rules/pairs.js";
import { Propagator } from "./rules/propagator.js";
import { Ranges } from "./rules/ranges.js";
import { Shaver } from "./rules/shaver.js";
import { SecondOrder } from "./second-order.js";

/** How often the box's volume may have been halved before the relaxation, or the smear, needs a new linear model. */
const STALE_FOR_RELAXATION = 0.3;
const STALE_FOR_SMEAR = 2;
/** The quadratic forms of all nodes together have at most this many coefficients. */
const MOST_COEFFICIENTS = 1e6;
/** The work of getting into the core and out again. */
const CALL_COST = 100;

/** All rules and hints for one network. Each call narrows `box`, and is false if no solution is left in it. */
export class Engine {
  /** Lower and upper bounds in turn. */
  readonly box: Float64Array;
  readonly figures: Float64Array = new Float64Array(FIGURES);
  /** The unknowns, as `shave` is to take them. */
  readonly order: Int32Array;
  /** Where the relaxation was least, in the last `descend` that had one. */
  readonly vertex: Float64Array;
  readonly smear: Smear;
  /** The rule that was last given hints. */
  rule: Combination;
  isWatched: boolean = false;
  private readonly ranges: Ranges;
  private readonly propagator: Propagator;
  private readonly shaver: Shaver;
  private readonly linear: Linearisation;
  private readonly lineariser: Lineariser;
  private secondOrder: SecondOrder | null = null;
  /** Whether the second order has been expanded from the present linear model. */
  private isExpanded: boolean = false;
  private readonly widths: Float64Array;
  /** How often the box's volume has been halved since it was linearised; ∞ if it has not been. */
  private staleness: number = Infinity;

  constructor(private readonly network: Network) {
    const ranges = new Ranges(network);
    const propagator = new Propagator(network, ranges);
    const linear = new Linearisation(network, ranges);
    this.box = new Float64Array(2 * network.unknowns);
    this.order = new Int32Array(network.unknowns);
    this.vertex = new Float64Array(network.unknowns);
    this.widths = new Float64Array(network.unknowns);
    this.ranges = ranges;
    this.propagator = propagator;
    this.shaver = new Shaver(network, ranges, propagator);
    this.linear = linear;
    this.rule = linear.rule;
    this.lineariser = new Lineariser(network, ranges, linear.model, linear.forms);
    this.smear = new Smear(network, ranges, linear.model, linear.forms);
  }

  /** Unless it `resumes` on a part of the last box, it forgets all that it has found. */
  propagate(resumes: boolean): boolean {
    if (resumes) return this.end(this.begin());
    this.staleness = Infinity;
    this.smear.isPriced = false;
    this.noteWidths();
    return this.end(this.propagator.start(this.box));
  }

  shave(count: Int, slices: Int): boolean {
    let isLeft = this.begin() && this.propagator.propagate();
    for (let k = 0; k < count && isLeft; k++) isLeft = this.shaver.shave(this.order[k], slices);
    return this.end(isLeft);
  }

  /** Makes ready for rules of the second order. False if they would be too dear, or no sharper than the first. */
  prepareSecondOrder(): boolean {
    const { network } = this;
    if (this.secondOrder || network.unknowns > MOST_UNKNOWNS) return this.secondOrder !== null;
    const monomials = new Monomials(network);
    monomials.collect();
    if (!monomials.isShared || monomials.width > MOST_COEFFICIENTS / network.nodes) return false;
    this.secondOrder = new SecondOrder(this.linear, this.ranges, monomials);
    return true;
  }

  stepNewton(isSecondOrder: boolean): boolean {
    if (!(this.begin() && this.linearise(0) && this.expand(isSecondOrder))) return this.end(false);
    const { gaussSeidel } = this.choose(isSecondOrder);
    const isLeft = gaussSeidel.step();
    this.figures[CONTRACTION] = gaussSeidel.contraction;
    return this.end(isLeft);
  }

  relax(isSecondOrder: boolean): boolean {
    const isLeft = this.begin() && this.linearise(STALE_FOR_RELAXATION) && this.expand(isSecondOrder);
    return this.end(isLeft && this.choose(isSecondOrder).hull.narrow());
  }

  /** `relax` of the first order, by the projection. */
  project(): boolean {
    const isLeft = this.begin() && this.linearise(STALE_FOR_RELAXATION);
    return this.end(isLeft && this.choose(false).projectedHull.narrow());
  }

  /** `relax`, for the lower bound of the last unknown alone. Its multipliers then guide the scores. */
  descend(isSecondOrder: boolean): boolean {
    if (!(this.begin() && this.linearise(STALE_FOR_RELAXATION) && this.expand(isSecondOrder)))
      return this.end(false);
    const { hull, rule, model } = this.choose(isSecondOrder);
    const isLeft = hull.descend(this.network.unknowns - 1, this.vertex);
    this.smear.takePrices(rule, model.original);
    return this.end(isLeft);
  }

  /** Scores the unknowns of the last box, which it leaves as it is. */
  measure(): void {
    if (this.linearise(STALE_FOR_SMEAR)) this.smear.measure();
    else this.smear.measureByWidths();
    this.figures[WORK] = this.ranges.work;
  }

  private linearise(mostStaleness: number): boolean {
    if (this.staleness <= mostStaleness) return true;
    const isLeft = this.lineariser.run();
    this.isExpanded = false;
    this.staleness = isLeft ? 0 : Infinity;
    return isLeft;
  }

  private expand(isWanted: boolean): boolean {
    const { secondOrder } = this;
    if (!isWanted || this.isExpanded || !secondOrder || !secondOrder.forms.isInReach()) return true;
    if (!secondOrder.forms.expand()) return false;
    secondOrder.flattener.run();
    this.isExpanded = true;
    return true;
  }

  private choose(isSecondOrder: boolean): Linearisation {
    const chosen = isSecondOrder && this.isExpanded ? this.secondOrder!.flat : this.linear;
    this.rule = chosen.rule;
    this.rule.isWatched = this.isWatched;
    return chosen;
  }

  private begin(): boolean {
    this.noteWidths();
    return this.propagator.meetBox(this.box);
  }

  private noteWidths(): void {
    const { box, widths } = this;
    for (let j = 0; j < widths.length; j++) widths[j] = box[2 * j + 1] - box[2 * j];
  }

  /** Propagates what the call has gained, and reports. */
  private end(isLeftSoFar: boolean): boolean {
    const { ranges, widths } = this;
    const isLeft = isLeftSoFar && this.propagator.propagate();
    let halvings = 0;
    for (let j = 0; j < widths.length && isLeft; j++) {
      const share = widthOf(ranges.of(j)) / widths[j];
      if (share < 1) halvings += (3 * (1 - share)) / (1 + share);
    }
    if (isLeft) this.propagator.writeBox(this.box);
    ranges.work += 2 * widths.length + CALL_COST;
    this.staleness += halvings;
    this.figures[WORK] = ranges.work;
    this.figures[HALVINGS] = isLeft ? halvings : Infinity;
    return isLeft;
  }
}

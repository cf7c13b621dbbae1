import type { Int } from "../../../arithmetic/lanes.js";
import type { Network } from "../network.js";
import type { Combination } from "../rules/combination.js";
import type { Ranges } from "../rules/ranges.js";
import type { Polytope } from "./polytope.js";
import { INFEASIBLE, LAXITY, OPTIMAL } from "./simplex.js";

// Gains are shares of a side.

/** A bound is left alone once a vertex has come this near to it. */
const LEAST_GAIN = 0.02;
/** A smaller gain is not worth the rule's time. */
const LEAST_CHECKED_GAIN = 0.005;
/**
 * Each programme is charged a gain, and the hull ends when it is further in debt than the credit. Cutting is then cheaper.
 * A cut does less, the more unknowns there are, so with n of them the charge is at most 1/n.
 */
const FAIR_GAIN = 0.2;
const CREDIT = 0.6;
/** How often one programme takes in more constraints. */
const MOST_SEPARATIONS = 4;

// For `descend`.

/** The objective may fall this many radii below its range, so that the multipliers mean something even where it gains nothing. */
const DEPTH = 1e6;
const FINE_LAXITY = 1e-4;
const MOST_FINE_SEPARATIONS = 24;
/** A separation that closes less than this share of the gap is idle. So many of those end the programme. */
const IDLE_GAIN = 0.03;
const MOST_IDLE = 2;

/** The hull of the linear relaxation: a linear programme for each bound, whose multipliers go to the rule. */
export class Hull {
  /** For each bound, how near to it some vertex came. */
  private readonly nearest: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly ranges: Ranges,
    private readonly polytope: Polytope,
    private readonly rule: Combination,
  ) {
    this.nearest = new Float64Array(2 * network.unknowns);
  }

  /** The bounds are taken nearest first (Baharev, Achterberg and Rév 2009). False if no solution is left. */
  narrow(): boolean {
    const { polytope, nearest } = this;
    polytope.build();
    for (let k = 0; k < nearest.length; k++) nearest[k] = polytope.column[k >> 1] < 0 ? 0 : 1;
    let isLeft = true;
    let credit = CREDIT;
    for (let bound = this.nextBound(false); bound >= 0; bound = this.nextBound(true)) {
      nearest[bound] = 0;
      const end = this.optimise(bound);
      credit += this.distance(bound) - Math.min(FAIR_GAIN, 1 / this.network.unknowns);
      isLeft = this.check(end, bound);
      if (!isLeft || end !== OPTIMAL || credit < 0) break;
    }
    this.ranges.work += polytope.simplex.work;
    polytope.simplex.work = 0;
    return isLeft;
  }

  /** Raises one unknown's lower bound as far as the relaxation can, and writes the vertex. False if no solution is left. */
  descend(unknown: Int, vertex: Float64Array): boolean {
    const { polytope, rule } = this;
    const { simplex } = polytope;
    polytope.build();
    rule.clear();
    const column = polytope.column[unknown];
    if (column < 0) return true;
    simplex.laxity = FINE_LAXITY;
    simplex.setRange(column, -DEPTH, DEPTH + 1);
    simplex.aim(column, 1);
    const mostPivots = 20 + 4 * simplex.columns;
    let end = simplex.solve(mostPivots);
    let idle: Int = 0;
    for (let round = 0; round < MOST_FINE_SEPARATIONS && end === OPTIMAL && idle < MOST_IDLE; round++) {
      const gap = 1 - simplex.valueOf(column);
      if (!(gap > 0 && polytope.separateThoroughly(gap))) break;
      end = simplex.solve(mostPivots);
      if (1 - simplex.valueOf(column) > (1 - IDLE_GAIN) * gap) idle++;
    }
    for (let j = 0; j < vertex.length; j++) vertex[j] = polytope.vertexOf(j);
    simplex.laxity = LAXITY;
    this.ranges.work += simplex.work;
    simplex.work = 0;
    this.weigh(end);
    return rule.narrow();
  }

  private optimise(bound: Int): Int {
    const { polytope } = this;
    const { simplex } = polytope;
    polytope.dropLoose();
    simplex.aim(polytope.column[bound >> 1], bound & 1 ? -1 : 1);
    const mostPivots = 20 + 4 * simplex.columns;
    let end = simplex.solve(mostPivots);
    for (let round = 0; round < MOST_SEPARATIONS && end === OPTIMAL && polytope.separate(); round++)
      end = simplex.solve(mostPivots);
    return end;
  }

  private check(end: Int, bound: Int): boolean {
    const { polytope, rule } = this;
    if (end !== INFEASIBLE && this.distance(bound) < LEAST_CHECKED_GAIN) return true;
    this.weigh(end);
    if (!rule.narrow()) return false;
    for (let j = 0; j < this.network.unknowns; j++) if (polytope.column[j] >= 0) polytope.followUnknown(j);
    return true;
  }

  /** Gives the rule the multipliers of a programme that has ended so. */
  private weigh(end: Int): void {
    const { polytope, rule } = this;
    const { simplex } = polytope;
    rule.clear();
    if (end === INFEASIBLE) {
      const blocked = simplex.basic.name[simplex.blockedRow];
      polytope.weigh(rule, simplex.tableau, simplex.blockedRow * simplex.stride);
      if (blocked >= simplex.columns) polytope.weighSlack(rule, blocked, 1);
    } else polytope.weigh(rule, simplex.cost, 0);
  }

  /** @inline */
  private distance(bound: Int): number {
    return this.polytope.distance(bound >> 1, bound & 1 ? -1 : 1);
  }

  /** The bound nearest to the current vertex, among those that may still move by enough; or −1. */
  private nextBound(isFeasible: boolean): Int {
    const { nearest } = this;
    let next: Int = -1;
    let least = Infinity;
    for (let k = 0; k < nearest.length; k++) {
      if (!(nearest[k] > LEAST_GAIN)) continue;
      const distance = this.distance(k);
      if (isFeasible && distance < nearest[k]) nearest[k] = distance;
      if (nearest[k] > LEAST_GAIN && distance < least) {
        least = distance;
        next = k;
      }
    }
    return next;
  }
}

import { UNDERFLOW, UNIT } from "../../../arithmetic/constants.js";
import {
  both,
  type Int,
  left,
  loadPair,
  most,
  negated,
  type Pair,
  pair,
  plus,
  right,
  sizes,
  storePair,
  swapped,
  times,
} from "../../../arithmetic/lanes.js";
import { POWER } from "../kinds.js";
import type { Network } from "../network.js";
import { MOST_CORNERS } from "./outline.js";

// The shapes of a node's remainder.

/** The node is tied to no argument, and its remainder is its deviation. */
export const FREE = 0;
/** A sum, which has none. */
export const LINEAR = 1;
/** `scale` times the product of two nodes' deviations, which may be the same node's. */
export const BILINEAR = 2;
/** With the deviation of one node, it gives a point that is within `scale` above or below the hull of some corners. */
export const CURVED = 3;
/** Only its range is known. */
export const BAND = 4;

/** A node with a greater deviation is not linearised, nor is any node that uses it. */
export const GREATEST_REACH = 1e150;

/** The interval (−lower, upper) as midpoint and radius, but for a few roundings of its greater bound. @inline */
export function asBall(range: Pair): Pair {
  return times(both(0.5), plus(swapped(range), times(pair(-1, 1), range)));
}

/** The greatest size in a ball, rounded once. @inline */
export function reachOf(ball: Pair): number {
  return Math.abs(left(ball)) + right(ball);
}

/**
 * The graph, linearised over the nodes' ranges. At every solution in the box, each node v has the deviation
 * dᵥ = v − centreᵥ, and with its arguments x and y,
 *
 *     dᵥ = aᵥ·dₓ + bᵥ·d_y + offsetᵥ + remainderᵥ,
 *
 * where a sum has its terms in place of the first two. All that uses a node shares its remainder, so that remainders can
 * cancel. Deviations, offsets and remainders are enclosed by balls: pairs of midpoint and radius.
 */
export class LinearModel {
  /** The node whose range each stands for, or −1. */
  readonly original: Int32Array;
  readonly shape: Int32Array;
  readonly centre: Float64Array;
  readonly deviation: Float64Array;
  /** aᵥ and bᵥ in turn. */
  readonly slopes: Float64Array;
  /** Its radius also has `allowance` times the greatest size of every other part. */
  readonly offset: Float64Array;
  readonly remainder: Float64Array;
  /** The two nodes that the remainder depends on, in turn. */
  readonly factors: Int32Array;
  readonly scale: Float64Array;
  /** A curved node has its corners from `cornerStart[node]` up to `cornerEnd[node]`. */
  readonly corners: Float64Array;
  readonly cornerStart: Int32Array;
  readonly cornerEnd: Int32Array;
  /** Its remainder is also α·d + β·d² ± ε, with these three in turn. */
  readonly parabola: Float64Array;
  /** How many weights one combination may be given. */
  readonly mostWeights: Int;
  /**
   * A relative error that covers every computation on deviations, and leaves 32 roundings to spare: nothing is summed
   * that has more terms than there are operands, nodes and weights, each counted twice.
   */
  readonly allowance: number;
  /** The greatest deviation, among those below `GREATEST_REACH`. */
  greatestReach: number = 0;

  constructor(network: Network) {
    const { nodes } = network;
    const original = new Int32Array(nodes);
    let curves: Int = 0;
    for (let node = 0; node < nodes; node++) {
      original[node] = node;
      if (network.kind[node] >= POWER) curves++;
    }
    this.original = original;
    this.parabola = new Float64Array(3 * nodes);
    const mostWeights = 4 * nodes;
    this.shape = new Int32Array(nodes);
    this.centre = new Float64Array(nodes);
    this.deviation = new Float64Array(2 * nodes);
    this.slopes = new Float64Array(2 * nodes);
    this.offset = new Float64Array(2 * nodes);
    this.remainder = new Float64Array(2 * nodes);
    this.factors = new Int32Array(2 * nodes);
    this.scale = new Float64Array(nodes);
    this.corners = new Float64Array(2 * MOST_CORNERS * curves);
    this.cornerStart = new Int32Array(nodes);
    this.cornerEnd = new Int32Array(nodes);
    this.mostWeights = mostWeights;
    this.allowance = 2 * UNIT * (2 * network.terms + nodes + mostWeights + 32);
  }

  /** @inline */
  reach(node: Int): number {
    return reachOf(loadPair(this.deviation, 2 * node));
  }

  /** For hints: whether the range of a side condition reaches 0. */
  mayBind(condition: Int): boolean {
    return this.centre[condition] + this.deviation[2 * condition + 1] >= 0;
  }

  /**
   * A ball around remainder − α·d_p − β·d_q, with p and q the node's factors. McCormick's inequalities, and a curve's
   * tangents and chords, are each one side of such a ball. A node that is neither bilinear nor curved has none.
   */
  tilted(node: Int, alpha: number, beta: number): Pair {
    const p = loadPair(this.deviation, 2 * this.factors[2 * node]);
    const q = loadPair(this.deviation, 2 * this.factors[2 * node + 1]);
    const scale = this.scale[node];
    const isCurved = this.shape[node] === CURVED;
    const isSquare = this.factors[2 * node] === this.factors[2 * node + 1];
    const range = isCurved
      ? this.tiltedCorners(node, alpha + beta)
      : isSquare
        ? tiltedSquare(scale, alpha + beta, p)
        : tiltedProduct(scale, alpha, beta, p, q);
    const size =
      Math.abs(alpha) * reachOf(p) +
      Math.abs(beta) * reachOf(q) +
      (isCurved
        ? right(most(sizes(range), swapped(sizes(range)))) + scale
        : Math.abs(scale) * reachOf(p) * reachOf(q));
    const underflow = UNDERFLOW * (1 + reachOf(p) + reachOf(q));
    // These leave no room for an overflow, whose NaN `most` would pass over. The size alone does, if a reach is tiny.
    const error =
      size + Math.abs(alpha) + Math.abs(beta) < 1e290 ? this.allowance * size + underflow : Infinity;
    return plus(asBall(range), pair(0, isCurved ? error + scale : error));
  }

  /** A linear function is greatest and least at corners of a hull. */
  private tiltedCorners(node: Int, slope: number): Pair {
    const { corners } = this;
    let range = both(-Infinity);
    for (let k = this.cornerStart[node]; k < this.cornerEnd[node]; k += 2) {
      const value = corners[k + 1] - slope * corners[k];
      range = most(range, pair(-value, value));
    }
    return range;
  }
}

/** @inline */
function endsOfBall(ball: Pair): Pair {
  return plus(both(left(ball)), times(both(right(ball)), pair(-1, 1)));
}

/** The hull of two values, as (−lower, upper). @inline */
function hullOfLanes(values: Pair): Pair {
  const opposite = negated(values);
  return pair(left(most(opposite, swapped(opposite))), left(most(values, swapped(values))));
}

/** s·p·q − α·p − β·q is linear in each, and so is greatest and least at corners. @inline */
function tiltedProduct(s: number, alpha: number, beta: number, p: Pair, q: Pair): Pair {
  const ps = endsOfBall(p);
  const qs = endsOfBall(q);
  const factor = plus(times(both(s), ps), both(-beta));
  const rest = times(both(-alpha), ps);
  return most(
    hullOfLanes(plus(times(factor, qs), rest)),
    hullOfLanes(plus(times(factor, swapped(qs)), rest)),
  );
}

/**
 * s·p² − α·p is greatest and least at an end or at its vertex. Where rounding puts the vertex on the wrong side of an
 * end, the values there differ by less than a rounding.
 * @inline
 */
function tiltedSquare(s: number, alpha: number, p: Pair): Pair {
  const ps = endsOfBall(p);
  const range = hullOfLanes(times(plus(times(both(s), ps), both(-alpha)), ps));
  const vertex = alpha / (2 * s);
  if (!(vertex > left(ps) && vertex < right(ps))) return range;
  return most(range, times(both(0.5 * alpha * vertex), pair(1, -1)));
}

/** @inline */
export function setBall(balls: Float64Array, node: Int, middle: number, radius: number): void {
  storePair(balls, 2 * node, pair(middle, radius));
}

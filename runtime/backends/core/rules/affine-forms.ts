import { UNDERFLOW } from "../../../arithmetic/constants.js";
import {
  both,
  type Int,
  left,
  loadPair,
  type Pair,
  pair,
  plus,
  right,
  sizes,
  storePair,
  times,
} from "../../../arithmetic/lanes.js";
import { ROOT_SUM } from "../kinds.js";
import type { Network } from "../network.js";

/** No coefficient is kept if all nodes together would have more than this. Few unknowns need them for Newton's step. */
const MOST_COEFFICIENTS = 1e6;
const MOST_FOR_FEW_UNKNOWNS = 3e7;
const FEW_UNKNOWNS = 512;

/**
 * Affine arithmetic with one noise symbol for each unknown: at every solution, a node's deviation is Σ coefficientⱼ·tⱼ
 * plus a member of the ball `rest`, where tⱼ in [−1, 1] is unknown j's deviation over its reach. A form has coefficients
 * only from the first to the last unknown that the node depends on.
 */
export class AffineForms {
  /** A node's unknowns are those from `from[node]` up to `to[node]`. Both are even. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The coefficient of unknown j stands at `origin[node] + j`. */
  readonly origin: Int32Array;
  readonly coefficients: Float64Array;
  readonly rest: Float64Array;
  /** The greatest size of the form, but for rounding. */
  readonly extent: Float64Array;
  /** How many coefficients one pass over the graph reads. */
  readonly cost: number;
  readonly isKept: boolean;
  /** What the form in hand has gathered: its rest, and the sum of its parts' greatest sizes. */
  private middle: number = 0;
  private radius: number = 0;
  private size: number = 0;
  private linearSize: number = 0;

  constructor(network: Network) {
    const { nodes, unknowns, kind, first, second } = network;
    const from = new Int32Array(nodes);
    const to = new Int32Array(nodes);
    const origin = new Int32Array(nodes);
    let total = 0;
    let cost = 0;
    for (let node = 0; node < nodes; node++) {
      from[node] = node < unknowns ? node & ~1 : unknowns;
      to[node] = node < unknowns ? from[node] + 2 : 0;
      if (node >= network.leaves) {
        const isSum = kind[node] <= ROOT_SUM;
        const children = isSum ? second[node] - first[node] : 2;
        for (let k = 0; k < children; k++) {
          const child = isSum ? network.termAt[first[node] + k] >> 1 : k === 0 ? first[node] : second[node];
          if (to[child] === 0) continue;
          if (from[child] < from[node]) from[node] = from[child];
          if (to[child] > to[node]) to[node] = to[child];
          cost += to[child] - from[child];
        }
      }
      if (to[node] === 0) from[node] = 0;
      origin[node] = (total | 0) - from[node];
      total += to[node] - from[node];
    }
    const isKept = total <= (unknowns <= FEW_UNKNOWNS ? MOST_FOR_FEW_UNKNOWNS : MOST_COEFFICIENTS);
    for (let node = 0; node < nodes && !isKept; node++) to[node] = from[node];
    this.from = from;
    this.to = to;
    this.origin = origin;
    this.coefficients = new Float64Array(isKept ? total | 0 : 0);
    this.rest = new Float64Array(2 * nodes);
    this.extent = new Float64Array(nodes);
    this.cost = isKept ? cost + total : 0;
    this.isKept = isKept;
  }

  /** The form of a node whose deviation is at most `reach`, and is not tied to any other. */
  setFree(node: Int, reach: number, isUnknown: boolean): void {
    const hasSymbol = isUnknown && this.isKept;
    this.begin(node);
    if (hasSymbol) this.coefficients[this.origin[node] + node] = reach;
    storePair(this.rest, 2 * node, pair(0, hasSymbol ? 0 : reach));
    this.extent[node] = reach;
  }

  /** @inline */
  begin(node: Int): void {
    const { coefficients } = this;
    const origin = this.origin[node];
    for (let at = origin + this.from[node], end = origin + this.to[node]; at < end; at += 2)
      storePair(coefficients, at, both(0));
    this.middle = 0;
    this.radius = 0;
    this.size = 0;
  }

  /** Adds a multiple of an argument's form to the node's. @inline */
  add(node: Int, factor: number, argument: Int): void {
    const { coefficients } = this;
    const target = this.origin[node];
    const source = this.origin[argument];
    const factors = both(factor);
    for (let j = this.from[argument], end = this.to[argument]; j < end; j += 2) {
      const term = times(factors, loadPair(coefficients, source + j));
      storePair(coefficients, target + j, plus(loadPair(coefficients, target + j), term));
    }
    this.middle += factor * this.rest[2 * argument];
    this.radius += Math.abs(factor) * this.rest[2 * argument + 1];
    this.size += Math.abs(factor) * this.extent[argument];
  }

  /** A ball around the sum of what was added and a member of `ball`. `allowance` covers the roundings so far, and two more. @inline */
  enclose(node: Int, ball: Pair, allowance: number): Pair {
    const { coefficients } = this;
    const origin = this.origin[node];
    let linear = both(0);
    for (let at = origin + this.from[node], end = origin + this.to[node]; at < end; at += 2)
      linear = plus(linear, sizes(loadPair(coefficients, at)));
    this.linearSize = left(linear) + right(linear);
    this.middle += left(ball);
    this.radius += right(ball) + allowance * (this.size + Math.abs(left(ball)) + right(ball)) + UNDERFLOW;
    return pair(this.middle, this.radius + this.linearSize);
  }

  /** Ends the form with a shift, which may have been rounded once. @inline */
  end(node: Int, shift: number, allowance: number): void {
    const middle = this.middle + shift;
    const radius = this.radius + allowance * Math.abs(shift);
    storePair(this.rest, 2 * node, pair(middle, radius));
    this.extent[node] = this.linearSize + Math.abs(middle) + radius;
  }
}

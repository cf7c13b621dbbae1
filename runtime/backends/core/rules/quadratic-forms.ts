import { UNDERFLOW, UNIT } from "../../../arithmetic/constants.js";
import { both, type Int, loadPair, lowestBit, pair, plus, times } from "../../../arithmetic/lanes.js";
import { MOST_UNKNOWNS, type Monomials } from "../monomials.js";
import type { Network } from "../network.js";
import { addMultiple, setZero, weightedSize } from "../vectors.js";
import { BILINEAR, CURVED, FREE, LINEAR, type LinearModel, reachOf } from "./model.js";
import { outward } from "./pairs.js";
import type { Ranges } from "./ranges.js";

/** With unknowns that deviate by less, an underflow in a coefficient costs less than `LOST`. */
const GREATEST_REACH = 1e30;
const LOST = 1e60 * UNDERFLOW;

/**
 * The linear model expanded to the second order (a Taylor model). At every solution, a node's deviation is
 *
 *     constant + Σ coefficient·symbol ± rest,
 *
 * where the symbols are the unknowns' deviations dᵢ, their products dᵢdⱼ, and dᵢ² less its `middle`. Remainders that the
 * linear model keeps apart meet in these symbols, and cancel there. What is of the third order goes to the rest.
 * A coefficient may overflow. Then the form's sizes are not finite, and it says nothing.
 */
export class QuadraticForms {
  readonly width: Int;
  /** Node v's stand from `v * width` on. */
  readonly coefficients: Float64Array;
  readonly constant: Float64Array;
  readonly rest: Float64Array;
  /** Each symbol's greatest size, and for a square what has been taken from it. */
  readonly symbolReach: Float64Array;
  readonly middle: Float64Array;
  /** The greatest sizes of each form's parts of the first and second order, but for rounding. */
  readonly linearSize: Float64Array;
  readonly quadraticSize: Float64Array;
  /** As the model's, with room for sums over all symbols. */
  readonly allowance: number;
  /** How many coefficients of each form may differ from 0. */
  private readonly used: Int32Array;
  /** The sum of the greatest sizes of all that has gone into the form in hand. */
  private size: number = 0;
  private work: number = 0;

  constructor(
    private readonly network: Network,
    private readonly ranges: Ranges,
    private readonly model: LinearModel,
    private readonly monomials: Monomials,
  ) {
    const { nodes } = network;
    const { width } = monomials;
    this.width = width;
    this.coefficients = new Float64Array(nodes * width);
    this.constant = new Float64Array(nodes);
    this.rest = new Float64Array(nodes);
    this.symbolReach = new Float64Array(width);
    this.middle = new Float64Array(width);
    this.linearSize = new Float64Array(nodes);
    this.quadraticSize = new Float64Array(nodes);
    this.allowance = model.allowance + 4 * width * UNIT;
    this.used = new Int32Array(nodes);
  }

  /** Whether the box is small enough to expand over. */
  isInReach(): boolean {
    for (let j = 0; j < this.network.unknowns; j++) if (!(this.model.reach(j) < GREATEST_REACH)) return false;
    return true;
  }

  /** Expands every node, and narrows its range by its form. False if no solution is left. */
  expand(): boolean {
    const { network, model } = this;
    this.measureSymbols();
    this.work = 0;
    let isLeft = true;
    for (let node = 0; node < network.nodes && isLeft; node++) {
      this.begin(node);
      if (node < network.unknowns) {
        this.used[node] = this.monomials.first;
        this.coefficients[node * this.width + node] = 1;
        this.linearSize[node] = this.symbolReach[node];
      } else if (model.shape[node] === FREE) this.rest[node] = model.reach(node);
      else isLeft = this.expandNode(node);
    }
    this.ranges.work += this.work + 8 * network.nodes;
    return isLeft;
  }

  private measureSymbols(): void {
    const { symbolReach, middle } = this;
    const { unknowns } = this.network;
    for (let j = 0; j < unknowns; j++) symbolReach[j] = this.model.reach(j) * (1 + 4 * UNIT);
    for (let i = 0; i < unknowns; i++) {
      for (let j = i; j < unknowns; j++) {
        const place = this.monomials.place[i * MOST_UNKNOWNS + j];
        if (place === 0) continue;
        const most = symbolReach[i] * symbolReach[j];
        middle[place] = i === j ? 0.5 * most : 0;
        symbolReach[place] = (most - middle[place]) * (1 + 8 * UNIT) + UNDERFLOW;
      }
    }
  }

  /** @inline */
  private begin(node: Int): void {
    setZero(this.coefficients, node * this.width, this.used[node]);
    this.used[node] = 0;
    this.constant[node] = 0;
    this.rest[node] = 0;
    this.linearSize[node] = 0;
    this.quadraticSize[node] = 0;
    this.size = 0;
  }

  private expandNode(node: Int): boolean {
    const { network, model } = this;
    const shape = model.shape[node];
    this.addBall(node, model.offset[2 * node], model.offset[2 * node + 1]);
    if (shape === LINEAR) {
      for (let k = network.first[node]; k < network.second[node]; k++)
        this.addForm(node, network.termFactor[k], network.termAt[k] >> 1);
    } else {
      this.addForm(node, model.slopes[2 * node], network.first[node]);
      this.addForm(node, model.slopes[2 * node + 1], network.second[node]);
      if (!this.expandRemainder(node, shape))
        this.addBall(node, model.remainder[2 * node], model.remainder[2 * node + 1]);
    }
    this.measure(node);
    this.rest[node] += this.allowance * this.size + LOST;
    const radius =
      (this.linearSize[node] + this.quadraticSize[node] + this.rest[node]) * (1 + this.allowance);
    if (!(radius < model.reach(node) + Math.abs(this.constant[node]))) return true;
    const deviations = outward(plus(times(pair(-1, 1), both(this.constant[node])), both(radius)));
    const range = outward(plus(times(pair(-1, 1), both(model.centre[node])), deviations));
    return this.ranges.narrowDown(node, plus(range, both(UNDERFLOW)));
  }

  /**
   * Adds s·d_p·d_q, which is the remainder, or a curve's but for a tilt and an error. With each factor split as d = A + N
   * into its affine part and the rest, d_p·d_q = A_p·A_q + N_p·d_q + A_p·N_q, and the last two are only bounded.
   * False if that bound would be worse than the remainder's own.
   */
  private expandRemainder(node: Int, shape: Int): boolean {
    const { model } = this;
    if (shape !== BILINEAR && shape !== CURVED) return false;
    const p = model.factors[2 * node];
    const q = model.factors[2 * node + 1];
    const s = shape === CURVED ? model.parabola[3 * node + 1] : model.scale[node];
    // A quotient or a root is a factor of its own remainder, which its form so far lacks.
    const lack = reachOf(loadPair(model.remainder, 2 * node)) + this.allowance * this.size;
    if (p === node) this.measure(node);
    const restP = this.quadraticSize[p] + this.rest[p] + (p === node ? lack : 0);
    const restQ = this.quadraticSize[q] + this.rest[q] + (q === node ? lack : 0);
    const affineP = Math.abs(this.constant[p]) + this.linearSize[p];
    const affineQ = Math.abs(this.constant[q]) + this.linearSize[q];
    const one = restP * Math.min(model.reach(q), affineQ + restQ) + affineP * restQ;
    const other = restQ * Math.min(model.reach(p), affineP + restP) + affineQ * restP;
    const error =
      Math.abs(s) * (Math.min(one, other) + UNDERFLOW) +
      (shape === CURVED ? model.parabola[3 * node + 2] : 0);
    if (!(error < model.remainder[2 * node + 1] && affineP + affineQ < GREATEST_REACH)) return false;
    this.addAffineProduct(node, s, p, q);
    this.size += Math.abs(s) * affineP * affineQ;
    this.addBall(node, 0, error);
    if (shape === CURVED) this.addForm(node, model.parabola[3 * node], p);
    return true;
  }

  /** Either factor may be the node itself, so its affine part changes last. */
  private addAffineProduct(node: Int, s: number, p: Int, q: Int): void {
    const { coefficients, width, middle } = this;
    const { support, place, first } = this.monomials;
    const at = node * width;
    const constantP = this.constant[p];
    const constantQ = this.constant[q];
    let constant = s * constantP * constantQ;
    let count: Int = first;
    for (let ones = support[p]; ones !== 0; ones &= ones - 1) {
      const i = lowestBit(ones);
      const factor = s * coefficients[p * width + i];
      for (let others = support[q]; others !== 0; others &= others - 1, count++) {
        const j = lowestBit(others);
        const symbol = place[i * MOST_UNKNOWNS + j];
        const term = factor * coefficients[q * width + j];
        coefficients[at + symbol] += term;
        constant += term * middle[symbol];
      }
    }
    for (let bits = support[p] | support[q]; bits !== 0; bits &= bits - 1) {
      const j = lowestBit(bits);
      coefficients[at + j] +=
        s * constantQ * coefficients[p * width + j] + s * constantP * coefficients[q * width + j];
    }
    this.constant[node] += constant;
    this.used[node] = width;
    this.work += count;
  }

  /** @inline */
  private addBall(node: Int, middle: number, radius: number): void {
    this.constant[node] += middle;
    this.rest[node] += radius;
    this.size += Math.abs(middle) + radius;
  }

  /** @inline */
  private addForm(node: Int, factor: number, argument: Int): void {
    if (factor === 0) return;
    const { coefficients, width, used } = this;
    addMultiple(coefficients, node * width, factor, coefficients, argument * width, used[argument]);
    if (used[argument] > used[node]) used[node] = used[argument];
    this.addBall(node, factor * this.constant[argument], Math.abs(factor) * this.rest[argument]);
    this.size += Math.abs(factor) * (this.linearSize[argument] + this.quadraticSize[argument]);
    this.work += 3 + 0.2 * used[argument];
  }

  /** @inline */
  private measure(node: Int): void {
    const { coefficients, symbolReach } = this;
    const { first } = this.monomials;
    const at = node * this.width;
    this.linearSize[node] = weightedSize(coefficients, at, symbolReach, 0, first);
    this.quadraticSize[node] = weightedSize(coefficients, at, symbolReach, first, this.used[node]);
    this.work += 0.3 * this.used[node];
  }
}

import type { Int } from "../../../arithmetic/lanes.js";
import { HINT, ROOT_SUM } from "../kinds.js";
import type { Network } from "../network.js";
import type { AffineForms } from "../rules/affine-forms.js";
import type { Combination } from "../rules/combination.js";
import { BAND, FREE, LINEAR, type LinearModel } from "../rules/model.js";
import { widthOf } from "../rules/pairs.js";
import type { Ranges } from "../rules/ranges.js";

/** Lets unbounded sides and poles compete by their widths. */
const CAP = 1e100;
/** How much a linear term counts, beside a remainder of its size. */
const LINEAR_WEIGHT = 0.02;
/** The least share of a row that goes to a node which could not be linearised. Its range may be narrow only because the row says so. */
const BLAME_OF_FREE = 0.3;
const OFFSET_WEIGHT = 3;
const REMAINDER_WEIGHT = 4;
/** Where rows have prices, what all rows count for without them, and what a linear term counts. */
const UNPRICED_WEIGHT = 0.3;
const PRICED_LINEAR_WEIGHT = 0.002;

/**
 * Scores each unknown by its share in the rows' variation over the box (relative smear). It counts mostly the
 * remainders, since the linear rules deal with the rest. Each node's blame goes to its arguments, in proportion to what
 * they make it vary.
 */
export class Smear {
  readonly score: Float64Array;
  /** How much a unit of each node's deviation matters. */
  private readonly weight: Float64Array;
  private readonly blame: Float64Array;
  /** The size of each node's multiplier in a bound on an objective, if the box has one. */
  private readonly price: Float64Array;
  isPriced: boolean = false;
  /** A row counts for `flatShare`, and `pricedShare` times what it adds to that bound. */
  private flatShare: number = 1;
  private pricedShare: number = 0;

  constructor(
    private readonly network: Network,
    private readonly ranges: Ranges,
    private readonly model: LinearModel,
    private readonly forms: AffineForms,
  ) {
    this.score = new Float64Array(network.unknowns);
    this.weight = new Float64Array(network.nodes);
    this.blame = new Float64Array(network.nodes);
    this.price = new Float64Array(network.nodes);
  }

  /** From now on, rows count by their weights in this combination (as in LSmear; Araya and Neveu 2018). */
  takePrices(rule: Combination, original: Int32Array): void {
    const { price } = this;
    for (let node = 0; node < price.length; node++) price[node] = 0;
    for (let i = 0; i < rule.count; i++) {
      const node = rule.hinted[i] < 0 ? -1 : original[rule.hinted[i]];
      if (node >= 0) price[node] += Math.abs(rule.hints[HINT * i]);
    }
    this.isPriced = true;
  }

  measure(): void {
    const { network, model, weight, blame } = this;
    const { equations, conditions } = network;
    const total = this.isPriced ? this.pricedExtent(equations) + this.pricedExtent(conditions) : 0;
    const hasPrices = total > 1e-290 && total < Infinity;
    this.flatShare = hasPrices ? UNPRICED_WEIGHT / (equations.length + conditions.length) : 1;
    this.pricedShare = hasPrices ? 1 / total : 0;
    const linearWeight = hasPrices ? PRICED_LINEAR_WEIGHT : LINEAR_WEIGHT;
    for (let i = 0; i < equations.length; i++) this.weighRow(equations[i]);
    for (let i = 0; i < conditions.length; i++)
      if (model.mayBind(conditions[i])) this.weighRow(conditions[i]);
    for (let node = network.nodes - 1; node >= network.leaves; node--) {
      const w = weight[node];
      const own = w * Math.min(model.remainder[2 * node + 1], CAP);
      const shape = model.shape[node];
      if (shape === FREE) blame[node] += w > 0 ? Math.max(own, BLAME_OF_FREE) : 0;
      else if (shape === LINEAR || shape === BAND) blame[node] += own;
      else {
        blame[model.factors[2 * node]] += 0.5 * own;
        blame[model.factors[2 * node + 1]] += 0.5 * own;
      }
      if (network.kind[node] <= ROOT_SUM) this.passToTerms(node, shape === FREE ? 0 : w);
      else this.passToArguments(node, shape === FREE ? 0 : w);
    }
    for (let j = 0; j < network.unknowns; j++)
      this.score[j] = blame[j] + linearWeight * weight[j] * this.reach(j);
    for (let node = 0; node < network.nodes; node++) {
      weight[node] = 0;
      blame[node] = 0;
    }
    this.ranges.work += network.passCost;
  }

  /** For a box that has no linear model. */
  measureByWidths(): void {
    for (let j = 0; j < this.network.unknowns; j++) this.score[j] = Math.min(widthOf(this.ranges.of(j)), CAP);
  }

  /** @inline */
  private reach(node: Int): number {
    const reach = this.model.deviation[2 * node + 1];
    return reach < CAP ? reach : CAP;
  }

  private weighRow(node: Int): void {
    if (this.model.shape[node] === FREE) this.blame[node] += 1;
    else
      this.weight[node] +=
        (this.flatShare * this.promiseOf(node)) / (this.forms.extent[node] + 1e-290) +
        this.pricedShare * this.price[node];
  }

  /** A cut soon makes a row of use if its form is far off 0, or nearly linear. Other rows need many cuts, and count for less. */
  private promiseOf(row: Int): number {
    const { rest, extent } = this.forms;
    const offset = Math.abs(rest[2 * row]);
    const spread = extent[row] - offset + 1e-290;
    const root = (spread + OFFSET_WEIGHT * offset) / (spread + REMAINDER_WEIGHT * rest[2 * row + 1]);
    return root < 1 + OFFSET_WEIGHT ? root * root : 1;
  }

  private pricedExtent(rows: Int32Array): number {
    let total = 0;
    for (let i = 0; i < rows.length; i++)
      if (this.price[rows[i]] > 0) total += this.price[rows[i]] * this.forms.extent[rows[i]];
    return total;
  }

  private passToTerms(node: Int, w: number): void {
    const { weight, blame } = this;
    const { termAt, termSize } = this.network;
    const from = this.network.first[node];
    const to = this.network.second[node];
    for (let k = from; k < to; k++) weight[termAt[k] >> 1] += w * termSize[k];
    if (blame[node] === 0) return;
    let total = 1e-290;
    for (let k = from; k < to; k++) total += termSize[k] * this.reach(termAt[k] >> 1);
    const share = blame[node] / total;
    for (let k = from; k < to; k++) blame[termAt[k] >> 1] += share * termSize[k] * this.reach(termAt[k] >> 1);
  }

  private passToArguments(node: Int, w: number): void {
    const { model, weight, blame } = this;
    const x = this.network.first[node];
    const y = this.network.second[node];
    const isFree = model.shape[node] === FREE;
    const a = isFree ? 1 : Math.abs(model.slopes[2 * node]);
    const b = isFree ? 1 : Math.abs(model.slopes[2 * node + 1]);
    if (isFree && this.network.arity[node] > 2) blame[this.network.third[node]] += blame[node];
    weight[x] += w * a;
    weight[y] += w * b;
    const curved = isFree ? 0 : model.remainder[2 * node + 1];
    const ofX =
      x >= this.network.unknowns && x < this.network.leaves ? 0 : a * this.reach(x) + curved + 1e-290;
    const ofY =
      y >= this.network.unknowns && y < this.network.leaves ? 0 : b * this.reach(y) + curved + 1e-290;
    const share = ofX / (ofX + ofY + 1e-300);
    blame[x] += blame[node] * share;
    blame[y] += blame[node] * (1 - share);
  }
}

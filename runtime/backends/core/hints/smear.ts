import type { Int } from "../../../arithmetic/lanes.js";
import { ROOT_SUM } from "../kinds.js";
import type { Network } from "../network.js";
import type { AffineForms } from "../rules/affine-forms.js";
import { BAND, FREE, LINEAR, type LinearModel } from "../rules/model.js";
import { widthOf } from "../rules/pairs.js";
import type { Ranges } from "../rules/ranges.js";

/** Lets unbounded sides and poles compete by their widths. */
const CAP = 1e100;
/** How much a linear term counts, beside a remainder of its size. */
const LINEAR_WEIGHT = 0.02;
/** The least share of a row that goes to a node which could not be linearised. Its range may be narrow only because the row says so. */
const BLAME_OF_FREE = 0.3;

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

  constructor(
    private readonly network: Network,
    private readonly ranges: Ranges,
    private readonly model: LinearModel,
    private readonly forms: AffineForms,
  ) {
    this.score = new Float64Array(network.unknowns);
    this.weight = new Float64Array(network.nodes);
    this.blame = new Float64Array(network.nodes);
  }

  measure(): void {
    const { network, model, weight, blame } = this;
    const { equations, conditions } = network;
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
      this.score[j] = blame[j] + LINEAR_WEIGHT * weight[j] * this.reach(j);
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
    else this.weight[node] += 1 / (this.forms.extent[node] + 1e-290);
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

import { type Int, left, right } from "../../../arithmetic/lanes.js";
import type { Network } from "../network.js";
import type { AffineForms } from "../rules/affine-forms.js";
import type { Combination } from "../rules/combination.js";
import { BILINEAR, CURVED, FREE, GREATEST_REACH, type LinearModel } from "../rules/model.js";
import { Polytope } from "./polytope.js";

/** A cut is kept if the vertex breaks it by this share of its row's extent. */
const LEAST_BREACH = 0.01;
/** The numbers of one tilt: its weight, α and β. */
const TILT = 3;

/**
 * The relaxation with no columns for remainders, which is weaker but far smaller. A cut is a whole row, with each remainder
 * replaced by the face of its hull that is nearest at the vertex. So it is at least as sharp as a row's corner forms.
 */
export class Projection extends Polytope {
  /** The i-th slack has `tiltCount[i]` tilts, from `i * mostTilts` on. */
  private readonly tiltCount: Int32Array;
  private readonly tiltNode: Int32Array;
  private readonly tilts: Float64Array;

  constructor(
    network: Network,
    model: LinearModel,
    forms: AffineForms,
    private readonly mostTilts: Int,
    mostRows: Int,
  ) {
    super(network, model, forms, network.leaves, mostRows);
    this.tiltCount = new Int32Array(mostRows);
    this.tiltNode = new Int32Array(mostRows * mostTilts);
    this.tilts = new Float64Array(TILT * mostRows * mostTilts);
    this.columnNodes = network.leaves;
  }

  /** Cuts are dear to make and cheap to keep, so they go only when there is no room. */
  override dropLoose(): void {
    if (this.simplex.rows + this.network.equations.length > this.simplex.mostRows) super.dropLoose();
  }

  override separate(): boolean {
    const { simplex } = this;
    const { equations, conditions } = this.network;
    this.evaluate();
    this.dropLoose();
    const before = simplex.rows;
    for (let i = 0; i < equations.length; i++) this.cutAlong(equations[i]);
    for (let i = 0; i < conditions.length; i++) this.cutAlong(conditions[i]);
    return simplex.rows > before;
  }

  override weighSlack(rule: Combination, slack: Int, weight: number): void {
    super.weighSlack(rule, slack, weight);
    if (slack < this.firstCut) return;
    const { tilts } = this;
    const scaled = weight * this.slackScale[slack];
    const cut = slack - this.simplex.columns;
    for (let k = cut * this.mostTilts, end = k + this.tiltCount[cut]; k < end; k++)
      rule.weighTilted(this.tiltNode[k], scaled * tilts[TILT * k], tilts[TILT * k + 1], tilts[TILT * k + 2]);
  }

  /** A quotient or a root is a factor of its own remainder, and would pass a weight to itself. */
  private isTiltable(node: Int): boolean {
    const { shape, factors } = this.model;
    return (shape[node] === BILINEAR || shape[node] === CURVED) && factors[2 * node] !== node;
  }

  /** The nodes' deviations at the vertex, with each product as it truly is there. */
  private evaluate(): void {
    const { network, model, simplex, point, column } = this;
    const { factors } = model;
    for (let node = 0; node < network.nodes; node++) {
      let own = this.middle[node];
      if (column[node] >= 0) own += this.radius[node] * simplex.valueOf(column[node]);
      else if (model.shape[node] === BILINEAR && this.isTiltable(node))
        own = model.scale[node] * point[factors[2 * node]] * point[factors[2 * node + 1]];
      this.setPoint(node, own);
    }
    simplex.work += 0.5 * network.passCost;
  }

  /** Adds the row's cut on the side where the vertex fails it, if that cuts the vertex off. */
  private cutAlong(row: Int): void {
    const { model, simplex, gathered, column, tilts } = this;
    const scale = 1 / this.forms.extent[row];
    let middle = model.deviation[2 * row];
    let radius = model.deviation[2 * row + 1];
    const side = this.point[row] - middle;
    if (model.shape[row] === FREE || simplex.rows === simplex.mostRows) return;
    if (!(scale * (Math.abs(side) - radius) > LEAST_BREACH)) return;
    const slack = simplex.addSlack();
    const cut = slack - simplex.columns;
    let at = cut * this.mostTilts;
    gathered[row] = 1;
    for (let node = row; node >= 0; node--) {
      const w = gathered[node];
      if (w === 0) continue;
      gathered[node] = 0;
      let ownMiddle = this.middle[node];
      let ownRadius = column[node] < 0 ? this.radius[node] : 0;
      if (column[node] >= 0) simplex.addTerm(scale * w * this.radius[node], column[node]);
      else if (this.isTiltable(node)) {
        const tilt = this.tiltAt(node, w * side > 0 ? -GREATEST_REACH : GREATEST_REACH);
        const ball = model.tilted(node, left(tilt), right(tilt));
        ownMiddle = left(ball);
        ownRadius = right(ball);
        gathered[model.factors[2 * node]] += w * left(tilt);
        gathered[model.factors[2 * node + 1]] += w * right(tilt);
        this.tiltNode[at] = node;
        tilts[TILT * at] = w;
        tilts[TILT * at + 1] = left(tilt);
        tilts[TILT * at++ + 2] = right(tilt);
        simplex.work += 20;
      }
      middle -= w * (model.offset[2 * node] + ownMiddle);
      radius += Math.abs(w) * (model.offset[2 * node + 1] + ownRadius);
      this.passDown(node, w);
    }
    simplex.work += row >> 1;
    simplex.setRange(slack, scale * middle, scale * radius);
    this.slackNode[slack] = row;
    this.slackScale[slack] = scale;
    this.tiltCount[cut] = at - cut * this.mostTilts;
    const breach = Math.abs(simplex.valueOf(slack) - scale * middle) - scale * radius;
    if (!(breach > LEAST_BREACH)) simplex.dropRow(simplex.rows - 1);
  }
}

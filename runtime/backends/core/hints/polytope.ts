import { type Int, left, type Pair, pair, right } from "../../../arithmetic/lanes.js";
import { ROOT_SUM } from "../kinds.js";
import type { Network } from "../network.js";
import type { AffineForms } from "../rules/affine-forms.js";
import type { Combination } from "../rules/combination.js";
import { BILINEAR, CURVED, FREE, GREATEST_REACH, LINEAR, type LinearModel } from "../rules/model.js";
import { Simplex } from "./simplex.js";

/** A remainder gets no column if it is below this share of its node. */
const NEGLIGIBLE = 1e-9;
/** A broken constraint promises its breach times its variable's reduced cost. Where that is not known, these stand in. */
const WORTH_OF_RANGE = 0.3;
const WORTH_OF_BASIC = 0.05;
/** With many columns each constraint gains little, so the least promise falls as 1/columns, and more are taken at once. */
const LEAST_PROMISE = 0.06;
const THOROUGH_SHARE = 0.07;
const FEWEST_AT_ONCE = 8;
const MOST_AT_ONCE = 128;

/**
 * The linear model as a linear programme. It has a column for each unknown and remainder, scaled to [−1, 1]. It starts
 * with the equations and conditions, and takes in other constraints only when a vertex breaks them: the nodes' ranges, McCormick's
 * inequalities, and the curves' tangents and chords.
 */
export class Polytope {
  readonly simplex: Simplex;
  /** Each node's column, or −1; and the ball that [−1, 1] stands for. */
  readonly column: Int32Array;
  protected readonly middle: Float64Array;
  protected readonly radius: Float64Array;
  /** Each slack is `scale` times a node's deviation, or a tilted remainder if the node is complemented, plus a constant. */
  protected readonly slackNode: Int32Array;
  protected readonly slackScale: Float64Array;
  private readonly slackTilt: Float64Array;
  /** The deviations at the current vertex. */
  protected readonly point: Float64Array;
  protected readonly gathered: Float64Array;
  /** The broken constraints that promise most, by falling promise. */
  private readonly brokenNode: Int32Array;
  private readonly promise: Float64Array;
  private brokenCount: Int = 0;
  private leastPromise: number = 0;
  private mostAtOnce: number = 0;
  /** The slacks before this belong to the equations and conditions. */
  protected firstCut: Int = 0;
  /** Only the nodes before this may have columns. */
  protected columnNodes: Int;
  /** For each remainder, what its tangents and chords add to the objective for a unit of its column. */
  private readonly support: Float64Array;

  constructor(
    protected readonly network: Network,
    protected readonly model: LinearModel,
    protected readonly forms: AffineForms,
    mostColumns: Int,
    mostRows: Int,
  ) {
    const { nodes } = network;
    this.columnNodes = nodes;
    this.simplex = new Simplex(mostColumns, mostRows);
    this.column = new Int32Array(nodes);
    this.middle = new Float64Array(nodes);
    this.radius = new Float64Array(nodes);
    this.slackNode = new Int32Array(mostColumns + mostRows);
    this.slackScale = new Float64Array(mostColumns + mostRows);
    this.slackTilt = new Float64Array(2 * (mostColumns + mostRows));
    this.point = new Float64Array(nodes);
    this.gathered = new Float64Array(nodes);
    this.support = new Float64Array(nodes);
    this.brokenNode = new Int32Array(MOST_AT_ONCE + 1);
    this.promise = new Float64Array(MOST_AT_ONCE + 1);
  }

  /** Starts on the current model. */
  build(): void {
    const { network, model, column, simplex } = this;
    let columns: Int = 0;
    for (let node = 0; node < network.nodes; node++) {
      const radius = model.remainder[2 * node + 1];
      const isInput = node >= network.unknowns && node < network.leaves;
      const size = isInput ? Math.abs(model.centre[node]) : this.forms.extent[node];
      const isKept =
        node < this.columnNodes &&
        radius > NEGLIGIBLE * size &&
        radius < GREATEST_REACH &&
        (node < network.leaves || network.kind[node] > ROOT_SUM);
      column[node] = isKept ? columns++ : -1;
      this.middle[node] = model.remainder[2 * node];
      this.radius[node] = radius;
    }
    simplex.reset(columns);
    this.leastPromise = Math.min(LEAST_PROMISE, 1 / columns);
    this.mostAtOnce = Math.min(Math.max(FEWEST_AT_ONCE, columns >> 2), MOST_AT_ONCE);
    const { equations, conditions } = network;
    for (let i = 0; i < equations.length; i++) this.addRange(equations[i]);
    for (let i = 0; i < conditions.length; i++)
      if (model.mayBind(conditions[i])) this.addRange(conditions[i]);
    this.firstCut = columns + simplex.rows;
    simplex.work += 2 * network.nodes;
  }

  /** Takes in what the rule has done to an unknown's deviation. */
  followUnknown(unknown: Int): void {
    const { model, simplex } = this;
    const column = this.column[unknown];
    const middle = model.deviation[2 * unknown] - this.middle[unknown];
    simplex.setRange(
      column,
      middle / this.radius[unknown],
      model.deviation[2 * unknown + 1] / this.radius[unknown],
    );
  }

  /** From the current vertex to an unknown's lower bound, or with `sign` −1 its upper, as a share of the side as it was at the start. @inline */
  distance(unknown: Int, sign: number): number {
    const { model } = this;
    const deviation =
      this.middle[unknown] + this.radius[unknown] * this.simplex.valueOf(this.column[unknown]);
    return (
      (0.5 * (sign * (deviation - model.deviation[2 * unknown]) + model.deviation[2 * unknown + 1])) /
      this.radius[unknown]
    );
  }

  /** An unknown's value at the current vertex. */
  vertexOf(unknown: Int): number {
    const column = this.column[unknown];
    const own = column < 0 ? 0 : this.radius[unknown] * this.simplex.valueOf(column);
    return this.model.centre[unknown] + this.middle[unknown] + own;
  }

  /** As `separate`, for an objective that has this `gap` left to close, and down to far smaller promises. */
  separateThoroughly(gap: number): boolean {
    const { simplex, support } = this;
    for (let k = 0; k < simplex.columns; k++) {
      const name = simplex.nonbasic.name[k];
      if (name >= simplex.columns && this.slackNode[name] < 0)
        support[~this.slackNode[name]] += 0.5 * Math.abs(simplex.cost[k]);
    }
    const { leastPromise } = this;
    this.leastPromise *= THOROUGH_SHARE;
    const hasAdded = this.separateFor(gap);
    this.leastPromise = leastPromise;
    for (let node = 0; node < support.length; node++) support[node] = 0;
    return hasAdded;
  }

  /** Forgets the constraints, but for the first ones, that the current vertex does not lie on. */
  dropLoose(): void {
    const { simplex } = this;
    for (let row = simplex.rows - 1; row >= 0; row--) {
      if (simplex.basic.name[row] >= this.firstCut) simplex.dropRow(row);
    }
  }

  /** Adds constraints that the current vertex breaks, if they promise to raise the objective by enough. False if there is none. */
  separate(): boolean {
    return this.separateFor(0);
  }

  private separateFor(gap: number): boolean {
    const { network, model, simplex, point, column } = this;
    const { shape, deviation } = model;
    this.brokenCount = 0;
    for (let node = 0; node < network.nodes; node++) {
      const own =
        this.middle[node] + (column[node] < 0 ? 0 : this.radius[node] * simplex.valueOf(column[node]));
      this.setPoint(node, own);
      if (shape[node] === FREE) continue;
      const excess = Math.abs(point[node]) - deviation[2 * node + 1] - model.offset[2 * node + 1];
      if (excess > 0) this.noteBroken(node, (WORTH_OF_RANGE * excess) / this.forms.extent[node]);
      if (column[node] < 0 || (shape[node] !== BILINEAR && shape[node] !== CURVED)) continue;
      const place = simplex.place[column[node]];
      const cost = place < 0 ? Math.abs(simplex.cost[~place]) : 0;
      const worth = gap > 0 ? (cost + this.support[node]) / gap : place < 0 ? cost : WORTH_OF_BASIC;
      if (2 * worth > this.leastPromise)
        this.noteBroken(~node, (worth * this.breach(node, own)) / this.radius[node]);
    }
    simplex.work += network.passCost;
    if (this.brokenCount === 0) return false;
    this.dropLoose();
    const before = simplex.rows;
    for (let i = 0; i < this.brokenCount; i++) {
      const node = this.brokenNode[i];
      if (node >= 0) this.addRange(node);
      else this.addTilted(~node);
    }
    return simplex.rows > before;
  }

  /** Gives the rule the constraints' weights in a row of the tableau or in the costs. */
  weigh(rule: Combination, row: Float64Array, at: Int): void {
    const { simplex } = this;
    for (let k = 0; k < simplex.columns; k++)
      if (simplex.nonbasic.name[k] >= simplex.columns)
        this.weighSlack(rule, simplex.nonbasic.name[k], -row[at + k]);
  }

  weighSlack(rule: Combination, slack: Int, weight: number): void {
    const node = this.slackNode[slack];
    const scaled = weight * this.slackScale[slack];
    if (node >= 0) rule.weighNode(node, scaled);
    else rule.weighTilted(~node, -scaled, this.slackTilt[2 * slack], this.slackTilt[2 * slack + 1]);
  }

  /** The node's deviation at the vertex, from its arguments' and its remainder. @inline */
  protected setPoint(node: Int, remainder: number): void {
    const { point } = this;
    const { first, second, termAt, termFactor } = this.network;
    const { shape, slopes, offset } = this.model;
    let d = remainder + offset[2 * node];
    if (shape[node] === LINEAR)
      for (let k = first[node]; k < second[node]; k++) d += termFactor[k] * point[termAt[k] >> 1];
    else if (shape[node] !== FREE)
      d += slopes[2 * node] * point[first[node]] + slopes[2 * node + 1] * point[second[node]];
    point[node] = d;
  }

  /** Hands a node's weight on to its arguments. @inline */
  protected passDown(node: Int, weight: number): void {
    const { gathered } = this;
    const { first, second, termAt, termFactor } = this.network;
    const { shape, slopes } = this.model;
    if (shape[node] === LINEAR) {
      for (let k = first[node]; k < second[node]; k++) gathered[termAt[k] >> 1] += weight * termFactor[k];
    } else if (shape[node] !== FREE) {
      gathered[first[node]] += weight * slopes[2 * node];
      gathered[second[node]] += weight * slopes[2 * node + 1];
    }
    this.simplex.work += 4;
  }

  /** @inline */
  private noteBroken(code: Int, gain: number): void {
    const { brokenNode, promise } = this;
    if (!(gain > this.leastPromise)) return;
    let at = this.brokenCount;
    for (; at > 0 && promise[at - 1] < gain; at--) {
      promise[at] = promise[at - 1];
      brokenNode[at] = brokenNode[at - 1];
    }
    promise[at] = gain;
    brokenNode[at] = code;
    if (this.brokenCount < this.mostAtOnce) this.brokenCount++;
  }

  /** How far the remainder lies beyond the hull of its graph, at the current vertex. */
  private breach(node: Int, remainder: number): number {
    const { model, point } = this;
    const tilt = this.tiltAt(node, remainder);
    const ball = model.tilted(node, left(tilt), right(tilt));
    const linear =
      left(tilt) * point[model.factors[2 * node]] + right(tilt) * point[model.factors[2 * node + 1]];
    this.simplex.work += 20;
    return Math.abs(remainder - linear - left(ball)) - right(ball);
  }

  /** The slopes of the hull's face that is above or below the current vertex, on the side of its remainder. */
  protected tiltAt(node: Int, remainder: number): Pair {
    const { model, point } = this;
    const p = model.factors[2 * node];
    const q = model.factors[2 * node + 1];
    if (model.shape[node] === CURVED) return pair(this.edgeSlope(node, point[p], remainder), 0);
    const scale = model.scale[node];
    const middleP = model.deviation[2 * p];
    const middleQ = model.deviation[2 * q];
    const radiusP = model.deviation[2 * p + 1];
    const radiusQ = model.deviation[2 * q + 1];
    const isBelow = (remainder - scale * point[p] * point[q]) * scale < 0;
    if (p === q) return pair(2 * scale * (isBelow ? point[p] : middleP), 0);
    // A face is the tangent plane at the nearer of two opposite corners.
    const side: number = isBelow ? 1 : -1;
    const toward: number =
      (point[p] - middleP) * radiusQ + side * (point[q] - middleQ) * radiusP > 0 ? 1 : -1;
    return pair(scale * (middleQ + toward * side * radiusQ), scale * (middleP + toward * radiusP));
  }

  /** Of the chords between corners on either side of x, the slope of the lowest or highest: whichever y is further beyond. */
  private edgeSlope(node: Int, x: number, y: number): number {
    const { corners } = this.model;
    const from = this.model.cornerStart[node];
    const to = this.model.cornerEnd[node];
    let split = from + 2;
    while (split < to - 2 && (corners[split] < x || corners[split] === corners[from])) split += 2;
    let lowest = Infinity;
    let highest = -Infinity;
    let lowSlope = 0;
    let highSlope = 0;
    for (let i = from; i < split; i += 2) {
      for (let k = split; k < to; k += 2) {
        const slope = (corners[k + 1] - corners[i + 1]) / (corners[k] - corners[i]);
        if (!(Math.abs(slope) < Infinity)) continue;
        const height = corners[i + 1] + slope * (x - corners[i]);
        if (height < lowest) {
          lowest = height;
          lowSlope = slope;
        }
        if (height > highest) {
          highest = height;
          highSlope = slope;
        }
      }
    }
    this.simplex.work += 30;
    return lowest - y > y - highest ? lowSlope : highSlope;
  }

  private addRange(node: Int): void {
    const { model } = this;
    if (model.shape[node] === FREE || this.simplex.rows === this.simplex.mostRows) return;
    this.gathered[node] = 1;
    this.addRow(
      node,
      node,
      1 / this.forms.extent[node],
      model.deviation[2 * node],
      model.deviation[2 * node + 1],
      0,
      0,
    );
  }

  private addTilted(node: Int): void {
    const { model, simplex, gathered } = this;
    if (simplex.rows === simplex.mostRows) return;
    const column = this.column[node];
    const tilt = this.tiltAt(node, this.middle[node] + this.radius[node] * simplex.valueOf(column));
    const ball = model.tilted(node, left(tilt), right(tilt));
    const p = model.factors[2 * node];
    const q = model.factors[2 * node + 1];
    gathered[p] -= left(tilt);
    gathered[q] -= right(tilt);
    const scale = 0.5 / this.radius[node];
    this.addRow(
      ~node,
      p > q ? p : q,
      scale,
      left(ball) - this.middle[node],
      right(ball),
      left(tilt),
      right(tilt),
    );
    simplex.addTerm(0.5, column);
  }

  /** Adds the constraint that the weights in `gathered`, which are 0 above `top`, give a member of a ball. */
  private addRow(
    code: Int,
    top: Int,
    scale: number,
    middle: number,
    radius: number,
    alpha: number,
    beta: number,
  ): void {
    const { model, simplex, gathered, column } = this;
    const slack = simplex.addSlack();
    for (let node = top; node >= 0; node--) {
      const w = gathered[node];
      if (w === 0) continue;
      gathered[node] = 0;
      middle -= w * (model.offset[2 * node] + this.middle[node]);
      radius += Math.abs(w) * (model.offset[2 * node + 1] + (column[node] < 0 ? this.radius[node] : 0));
      if (column[node] >= 0) simplex.addTerm(scale * w * this.radius[node], column[node]);
      this.passDown(node, w);
    }
    simplex.work += top >> 1;
    // So narrow a slack is never worth moving.
    if (scale * radius < 0.5 * NEGLIGIBLE) radius = 0;
    simplex.setRange(slack, scale * middle, scale * radius);
    this.slackNode[slack] = code;
    this.slackScale[slack] = scale;
    this.slackTilt[2 * slack] = alpha;
    this.slackTilt[2 * slack + 1] = beta;
  }
}

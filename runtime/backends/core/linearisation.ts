import type { Int } from "../../arithmetic/lanes.js";
import { GaussSeidel } from "./hints/gauss-seidel.js";
import { Hull } from "./hints/hull.js";
import { Polytope } from "./hints/polytope.js";
import { Projection } from "./hints/projection.js";
import { ROOT_SUM } from "./kinds.js";
import type { Network } from "./network.js";
import { AffineForms } from "./rules/affine-forms.js";
import { Combination } from "./rules/combination.js";
import { LinearModel } from "./rules/model.js";
import type { Ranges } from "./rules/ranges.js";

/** A tableau has room for the equations, and for this many conditions and as many cuts. */
const MOST_CUTS = 256;
/** The projection keeps each cut's tilts. */
const CUTS_PER_ROW = 5;
const MOST_TILTS = 5e5;

/** A linear model of a network, with the rule that narrows by it and the sources of hints. Those are made when first used. */
export class Linearisation {
  readonly model: LinearModel;
  readonly forms: AffineForms;
  readonly rule: Combination;
  private madeGaussSeidel: GaussSeidel | null = null;
  private madeHull: Hull | null = null;
  private madeProjectedHull: Hull | null = null;

  constructor(
    readonly network: Network,
    private readonly ranges: Ranges,
  ) {
    const model = new LinearModel(network);
    this.model = model;
    this.forms = new AffineForms(network);
    this.rule = new Combination(network, ranges, model);
  }

  get gaussSeidel(): GaussSeidel {
    if (!this.madeGaussSeidel)
      this.madeGaussSeidel = new GaussSeidel(this.network, this.ranges, this.model, this.forms, this.rule);
    return this.madeGaussSeidel!;
  }

  get projectedHull(): Hull {
    if (!this.madeProjectedHull) {
      const { network } = this;
      const tilts = this.countRemainders();
      const wanted = CUTS_PER_ROW * (network.equations.length + network.conditions.length);
      const rows = Math.min(wanted, MOST_TILTS / (1 + tilts)) | 0;
      const projection = new Projection(network, this.model, this.forms, tilts, rows);
      this.madeProjectedHull = new Hull(network, this.ranges, projection, this.rule);
    }
    return this.madeProjectedHull!;
  }

  get hull(): Hull {
    if (!this.madeHull) {
      const { network } = this;
      const columns = network.leaves + this.countRemainders();
      const conditions = network.conditions.length;
      const rows =
        network.equations.length +
        (conditions < MOST_CUTS ? conditions : MOST_CUTS) +
        (2 * columns < MOST_CUTS ? 2 * columns : MOST_CUTS);
      const polytope = new Polytope(network, this.model, this.forms, columns, rows);
      this.madeHull = new Hull(network, this.ranges, polytope, this.rule);
    }
    return this.madeHull!;
  }

  private countRemainders(): Int {
    const { network } = this;
    let count: Int = 0;
    for (let node = network.leaves; node < network.nodes; node++) if (network.kind[node] > ROOT_SUM) count++;
    return count;
  }
}

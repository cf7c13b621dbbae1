import { type Int, loadPair, pair, storePair } from "../../../arithmetic/lanes.js";
import type { Monomials } from "../monomials.js";
import type { Network } from "../network.js";
import type { AffineForms } from "./affine-forms.js";
import { BILINEAR, FREE, GREATEST_REACH, LINEAR, type LinearModel, setBall } from "./model.js";
import type { QuadraticForms } from "./quadratic-forms.js";

/**
 * Restates the rows' quadratic forms as a linear model of the network that `Monomials.flatten` gives, so that the rule and
 * the hints for the first order serve the second too. A monomial's deviation is its symbol, and a row's is what it was.
 */
export class Flattener {
  constructor(
    private readonly source: Network,
    private readonly sourceModel: LinearModel,
    private readonly monomials: Monomials,
    private readonly quadratic: QuadraticForms,
    private readonly flat: Network,
    private readonly model: LinearModel,
    private readonly forms: AffineForms,
  ) {}

  run(): void {
    const { source, sourceModel, flat, model } = this;
    const { unknowns, equations, conditions } = source;
    model.greatestReach = Math.max(sourceModel.greatestReach, 1e60);
    for (let j = 0; j < unknowns; j++) {
      this.copyDeviation(j, j);
      this.setFree(j);
    }
    for (let k = 0; k < this.monomials.count; k++) this.setMonomial(unknowns + k, this.monomials.first + k);
    for (let i = 0; i < equations.length; i++) this.setRow(flat.equations[i], equations[i]);
    for (let i = 0; i < conditions.length; i++) this.setRow(flat.conditions[i], conditions[i]);
  }

  private copyDeviation(node: Int, original: Int): void {
    const { model, sourceModel } = this;
    model.original[node] = original;
    model.centre[node] = sourceModel.centre[original];
    storePair(model.deviation, 2 * node, loadPair(sourceModel.deviation, 2 * original));
  }

  private setFree(node: Int): void {
    const { model } = this;
    model.shape[node] = FREE;
    setBall(model.offset, node, 0, 0);
    storePair(model.remainder, 2 * node, loadPair(model.deviation, 2 * node));
    this.forms.setFree(node, model.reach(node), node < this.flat.unknowns);
  }

  private setMonomial(node: Int, symbol: Int): void {
    const { model, flat } = this;
    const middle = this.quadratic.middle[symbol];
    const reach = this.quadratic.symbolReach[symbol];
    model.original[node] = -1;
    model.shape[node] = BILINEAR;
    model.scale[node] = 1;
    model.factors[2 * node] = flat.first[node];
    model.factors[2 * node + 1] = flat.second[node];
    setBall(model.deviation, node, 0, reach);
    setBall(model.offset, node, -middle, model.allowance * (middle + reach));
    setBall(model.remainder, node, middle, reach);
    this.forms.extent[node] = reach;
  }

  private setRow(node: Int, original: Int): void {
    const { model, flat, forms, quadratic } = this;
    const { unknowns } = flat;
    const size = quadratic.linearSize[original] + quadratic.quadraticSize[original];
    const constant = quadratic.constant[original];
    const rest = quadratic.rest[original] + model.allowance * size;
    this.copyDeviation(node, original);
    if (!(size + Math.abs(constant) + rest < GREATEST_REACH)) {
      this.setFree(node);
      return;
    }
    const gap = this.monomials.first - unknowns;
    let term = flat.first[node];
    forms.begin(node);
    for (let k = 0; k < unknowns + this.monomials.count; k++) {
      const coefficient = quadratic.coefficients[original * quadratic.width + (k < unknowns ? k : k + gap)];
      flat.termAt[term] = 2 * k;
      flat.termFactor[term] = coefficient;
      if (coefficient !== 0) term++;
      if (k < unknowns) forms.add(node, coefficient, k);
    }
    flat.second[node] = term;
    model.shape[node] = LINEAR;
    setBall(model.offset, node, constant, rest);
    setBall(model.remainder, node, 0, 0);
    forms.enclose(node, pair(constant, rest + quadratic.quadraticSize[original]), 0);
    forms.end(node, 0, 0);
  }
}

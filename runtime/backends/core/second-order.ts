import { Linearisation } from "./linearisation.js";
import type { Monomials } from "./monomials.js";
import { Flattener } from "./rules/flattener.js";
import { QuadraticForms } from "./rules/quadratic-forms.js";
import type { Ranges } from "./rules/ranges.js";

/** The rows as quadratic forms in the unknowns, made from their linear model. */
export class SecondOrder {
  readonly flat: Linearisation;
  readonly forms: QuadraticForms;
  readonly flattener: Flattener;

  constructor(linear: Linearisation, ranges: Ranges, monomials: Monomials) {
    const { network, model } = linear;
    const flat = new Linearisation(monomials.flatten(), ranges);
    const forms = new QuadraticForms(network, ranges, model, monomials);
    this.flat = flat;
    this.forms = forms;
    this.flattener = new Flattener(network, model, monomials, forms, flat.network, flat.model, flat.forms);
  }
}

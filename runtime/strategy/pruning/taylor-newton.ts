import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import { Polynomials } from "../../proof/narrowing/polynomials.js";
import type { PruningContext } from "./context.js";

/** A search that ends this soon is not worth expanding polynomials for. */
const BOXES_BEFORE_EXPANDING = 20;
/** A step that shrinks its side below this share earns another. */
const GOOD_STEP = 0.7;
const MOST_STEPS = 12;

/** Newton steps with the Taylor coefficients of each equation that is a polynomial in one unknown. */
export class TaylorNewton implements Contractor {
  private rule: Polynomials | undefined;
  private unknowns: number[] = [];

  constructor(private readonly context: PruningContext) {}

  contract(box: BoxInHand): Narrowing {
    if (this.context.state.ledger.boxes <= BOXES_BEFORE_EXPANDING) return "open";
    if (!this.rule) {
      this.rule = new Polynomials(this.context.system);
      this.unknowns = this.rule.unknowns;
    }
    for (let i = 0; i < this.unknowns.length; i++) {
      const k = 2 * this.unknowns[i];
      for (let step = 0, before = Infinity; step < MOST_STEPS; step++) {
        const width = box.bounds[k + 1] - box.bounds[k];
        if (!(width < GOOD_STEP * before)) break;
        if (!this.rule.narrow(box, i)) return "empty";
        before = width;
      }
    }
    return "open";
  }
}

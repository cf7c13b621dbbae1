import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import type { Order } from "../../proof/narrowing/graph-rules.js";
import type { PruningContext } from "./context.js";
import { type EffortTerms, isDue, noteCall } from "./effort.js";

/** A step that shrinks every side to this share suggests quadratic convergence. */
const CONTRACTING = 0.25;
const MOST_STEPS = 8;

/** Newton–Gauss–Seidel, for as long as it pays. Once it converges it goes on, since a narrow box is quicker to prove. */
export class DenseNewton implements Contractor {
  private readonly order: Order;
  private readonly firstCost: number;

  constructor(
    private readonly context: PruningContext,
    private readonly terms: EffortTerms,
  ) {
    const { pattern, operations } = context.system;
    this.order = context.rules.prepareOrder();
    this.firstCost = pattern.columns * (operations.value + pattern.columns);
  }

  contract(box: BoxInHand): Narrowing {
    const { rules, state } = this.context;
    if (!isDue(state.newton, state.ledger, this.terms, this.firstCost)) return "open";
    const { work } = rules;
    let isLeft = rules.stepNewton(box, this.order);
    const converges = isLeft && rules.contraction <= CONTRACTING;
    const gain = converges ? Infinity : rules.halvings;
    for (let step = 1; converges && isLeft && step < MOST_STEPS; step++) {
      if (!(rules.contraction > 0 && rules.halvings > 1)) break;
      isLeft = rules.stepNewton(box, 1);
    }
    noteCall(state.newton, state.ledger, rules.work - work, gain);
    return !isLeft ? "empty" : converges ? "converged" : "open";
  }
}

import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import type { Order } from "../../proof/narrowing/graph-rules.js";
import type { GraphSystem, PruningContext } from "./context.js";
import { type EffortTerms, isDue, noteCall } from "./effort.js";

/** The hull of the linear relaxation of one order, for as long as it pays. */
export class PolytopeHull implements Contractor {
  private readonly firstCost: number;

  constructor(
    private readonly context: PruningContext<GraphSystem>,
    private readonly order: Order,
    private readonly terms: EffortTerms,
  ) {
    const { tape, operations } = context.system;
    this.firstCost = tape.variables * tape.variables * (tape.variables + operations.value);
  }

  contract(box: BoxInHand): Narrowing {
    const { rules, state } = this.context;
    const effort = state.relaxation[this.order - 1];
    if (!isDue(effort, state.ledger, this.terms, this.firstCost)) return "open";
    const { work } = rules;
    const isLeft = rules.relax(box, this.order);
    noteCall(effort, state.ledger, rules.work - work, rules.halvings);
    return isLeft ? "open" : "empty";
  }
}

import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import type { GraphSystem, PruningContext } from "./context.js";
import { type EffortTerms, isDue, noteCall } from "./effort.js";

/** A relaxation that costs less than this is worth its extra strength wherever the projection would pay. */
const DEAR_RELAXATION = 5e5;
const TERMS: EffortTerms = { leverage: 4, trialShare: 0.04 };

/** Stands in for the linear relaxation on the boxes for which that is too dear, as it is with many products of few unknowns. */
export class ProjectedHull implements Contractor {
  constructor(private readonly context: PruningContext<GraphSystem>) {}

  contract(box: BoxInHand): Narrowing {
    const { rules, state } = this.context;
    const { relaxation, projection, ledger } = state;
    const isWanted =
      relaxation[0].cost > DEAR_RELAXATION &&
      Math.max(relaxation[0].atLastCall, relaxation[1].atLastCall) <= ledger.atLastBox;
    if (!isWanted || !isDue(projection, ledger, TERMS, 0)) return "open";
    const { work } = rules;
    const isLeft = rules.project(box);
    noteCall(projection, ledger, rules.work - work, rules.halvings);
    return isLeft ? "open" : "empty";
  }
}

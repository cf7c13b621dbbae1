import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import type { GraphSystem, PruningContext } from "./context.js";
import { blankEffort, type EffortTerms, isDue, noteCall } from "./effort.js";

const SLICES = 8;
const TERMS: EffortTerms = { leverage: 2, trialShare: 0.02 };
/** The time limit is checked after shaving this many unknowns. */
const BATCH = 32;

/** Shaves the unknowns by falling smear, in groups of 1, 2, 4, …, each with an effort of its own (as in ACID). */
export class Shaving implements Contractor {
  constructor(private readonly context: PruningContext<GraphSystem>) {}

  contract(box: BoxInHand): Narrowing {
    const { rules, smear, state, isOverdue } = this.context;
    const { order, ledger, shaving } = state;
    for (let group = 0, k = 0; k < order.length; group++) {
      if (group === shaving.length) shaving.push(blankEffort());
      if (!isDue(shaving[group], ledger, TERMS, 0)) break;
      if (group === 0) {
        smear.measure();
        order.sort(smear.byFallingScore);
      }
      const work = rules.work;
      let gain = 0;
      for (
        const end = Math.min(2 * k + 1, order.length);
        k < end && box.isHeld;
        k = Math.min(k + BATCH, end)
      ) {
        if (isOverdue()) return "interrupted";
        rules.shave(box, order, k, Math.min(k + BATCH, end), SLICES);
        gain += rules.halvings;
      }
      noteCall(shaving[group], ledger, rules.work - work, gain);
      if (!box.isHeld) return "empty";
    }
    return "open";
  }
}

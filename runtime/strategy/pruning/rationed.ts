import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import type { Propagation } from "../../proof/narrowing/propagation/propagation.js";
import type { PackedBox } from "../../types.js";
import type { PruningContext } from "./context.js";
import { type Effort, type EffortTerms, halvings, isDue, type Ledger, noteCall } from "./effort.js";

export interface MeteredContractor extends Contractor {
  /** The work done so far, and a guess at the work of one call. */
  readonly work: number;
  readonly cost: number;
}

/** Calls a contractor only as often as that pays, and propagates what it gains. */
export class Rationed implements Contractor {
  private readonly ledger: Ledger;
  private readonly propagation: Propagation;
  private readonly before: PackedBox;

  constructor(
    { system, state, propagation }: PruningContext,
    private readonly contractor: MeteredContractor,
    private readonly effort: Effort,
    private readonly terms: EffortTerms,
  ) {
    this.ledger = state.ledger;
    this.propagation = propagation;
    this.before = new Float64Array(2 * system.pattern.columns);
  }

  contract(box: BoxInHand): Narrowing {
    const { contractor, propagation, effort, ledger } = this;
    if (!isDue(effort, ledger, this.terms, contractor.cost)) return "open";
    const work = contractor.work + propagation.work;
    this.before.set(box.bounds);
    let narrowing = contractor.contract(box);
    if (narrowing === "open" && !propagation.narrow(box)) narrowing = "empty";
    const gain = narrowing === "open" ? halvings(this.before, box.bounds) : Infinity;
    noteCall(effort, ledger, contractor.work + propagation.work - work, gain);
    return narrowing;
  }
}

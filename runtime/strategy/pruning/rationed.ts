import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import type { GraphRules } from "../../proof/narrowing/graph-rules.js";
import type { PackedBox } from "../../types.js";
import type { PruningContext } from "./context.js";
import { type Effort, type EffortTerms, halvings, isDue, type Ledger, noteCall } from "./effort.js";

export interface MeteredContractor extends Contractor {
  /** The work done so far, and a guess at the work of one call. */
  readonly work: number;
  readonly cost: number;
}

/**
 * Calls a contractor from outside the core only as often as that pays, and propagates what it gains. It is also tried
 * before it is first due: otherwise a large system has every unknown shaved first, at many times the cost.
 */
export class Rationed implements Contractor {
  private readonly ledger: Ledger;
  private readonly rules: GraphRules;
  private readonly before: PackedBox;

  constructor(
    { system, state, rules }: PruningContext,
    private readonly contractor: MeteredContractor,
    private readonly effort: Effort,
    private readonly terms: EffortTerms,
  ) {
    this.ledger = state.ledger;
    this.rules = rules;
    this.before = new Float64Array(2 * system.pattern.columns);
  }

  contract(box: BoxInHand): Narrowing {
    const { contractor, rules, effort, ledger } = this;
    const isEarly = !isDue(effort, ledger, this.terms, contractor.cost);
    if (isEarly && effort.calls > 0) return "open";
    const work = contractor.work + rules.work;
    this.before.set(box.bounds);
    let narrowing = contractor.contract(box);
    if (narrowing === "open" && !rules.propagate(box)) narrowing = "empty";
    const gain = narrowing === "open" ? halvings(this.before, box.bounds) : Infinity;
    const spent = contractor.work + rules.work - work;
    // An early try that leaves the box open is not held against it. Its work brings the first real call due.
    if (isEarly && narrowing === "open") ledger.total += spent;
    else noteCall(effort, ledger, spent, gain);
    return narrowing;
  }
}

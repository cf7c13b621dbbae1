// The contractors that only an optimiser has.
import type { System } from "../../backends/system.js";
import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import type { Order } from "../../proof/narrowing/graph-rules.js";
import { Monotonicity } from "../../proof/optima/monotonicity.js";
import type { PackedBox } from "../../types.js";
import type { GraphSystem, PruningContext } from "../pruning/context.js";
import { type Effort, type EffortTerms, halvings, isDue, noteCall } from "../pruning/effort.js";

/** Its multipliers also choose the cut, and its vertex is a start for upper bounds, which no saving shows. */
const DESCENT: EffortTerms = { leverage: 12, trialShare: 0.15 };
const LATER_DESCENT: EffortTerms = { leverage: 8, trialShare: 0.05 };
const MONOTONICITY: EffortTerms = { leverage: 3, trialShare: 0.02 };
/** The work of a gradient in JavaScript, for each operand of the tape. */
const GRADIENT_COST = 25;

/** The least objective in the linear relaxation of one order, for as long as that pays. */
export class Descent implements Contractor {
  /** The serial of the box that it was last applied to. */
  serial = 0;

  constructor(
    private readonly context: PruningContext<GraphSystem>,
    private readonly order: Order,
    private readonly effort: Effort,
    private readonly isLater: boolean,
  ) {}

  contract(box: BoxInHand): Narrowing {
    const { rules, state } = this.context;
    if (!isDue(this.effort, state.ledger, this.isLater ? LATER_DESCENT : DESCENT, 0)) return "open";
    const { work } = rules;
    const isLeft = rules.descend(box, this.order);
    noteCall(this.effort, state.ledger, rules.work - work, rules.halvings);
    this.serial = box.serial;
    return isLeft ? "open" : "empty";
  }
}

/** The monotonicity test, for as long as it pays. */
export class Slopes implements Contractor {
  private readonly rule: Monotonicity;
  private readonly before: PackedBox;

  constructor(
    private readonly context: PruningContext<GraphSystem>,
    system: System,
    private readonly effort: Effort,
  ) {
    this.rule = new Monotonicity(system);
    this.before = new Float64Array(2 * context.system.tape.variables);
  }

  contract(box: BoxInHand): Narrowing {
    const { rules, state, system } = this.context;
    if (this.rule.entries.length === 0 || !isDue(this.effort, state.ledger, MONOTONICITY, 0)) return "open";
    this.before.set(box.bounds);
    const gain = this.rule.narrow(box) ? halvings(this.before, box.bounds) : Infinity;
    noteCall(this.effort, state.ledger, GRADIENT_COST * system.tape.operands.length, gain);
    return gain === 0 || (box.isHeld && rules.propagate(box)) ? "open" : "empty";
  }
}

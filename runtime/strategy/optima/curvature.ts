// The contractors that differentiate the tape. That costs as much as many boxes, so a short search does without them.
import type { System } from "../../backends/system.js";
import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import { type Anchor, Convexity } from "../../proof/optima/convexity.js";
import { Stationarity } from "../../proof/optima/stationarity.js";
import type { PackedBox } from "../../types.js";
import type { GraphSystem, PruningContext } from "../pruning/context.js";
import { type Effort, type EffortTerms, halvings, isDue, noteCall } from "../pruning/effort.js";

const PROPAGATION: EffortTerms = { leverage: 4, trialShare: 0.03 };
const NEWTON: EffortTerms = { leverage: 3, trialShare: 0.02 };
const CONVEXITY: EffortTerms = { leverage: 4, trialShare: 0.02 };
/** The work of differentiating a tape: at least, and for each operand. */
const SET_UP = 2e6;
const SET_UP_PER_OPERAND = 2000;
/** The work of an interval operation in JavaScript. */
const OPERATION_COST = 20;
const MOST_NEWTON_UNKNOWNS = 200;
/** The Hessian of a larger objective may be too large to hold. */
const MOST_HESSIAN_ENTRIES = 2e7;

function setUpCost({ tape }: GraphSystem): number {
  return SET_UP + SET_UP_PER_OPERAND * tape.operands.length;
}

/** Propagation and Newton's step on the equations of a stationary point. */
export class StationaryPoints implements Contractor {
  /** Null until it is first due. */
  private rule: Stationarity | undefined | null = null;

  constructor(
    private readonly context: PruningContext<GraphSystem>,
    private readonly system: System,
    private readonly propagation: Effort,
    private readonly newton: Effort,
  ) {}

  contract(box: BoxInHand): Narrowing {
    const { context, propagation, newton } = this;
    const { ledger } = context.state;
    const { tape } = context.system;
    if (this.rule === undefined || !isDue(propagation, ledger, PROPAGATION, setUpCost(context.system)))
      return "open";
    const rule = (this.rule ??= Stationarity.of(this.system, tape));
    if (!rule) return "open";
    let { work } = rule;
    const rules = rule.rulesFor(box);
    rules?.propagate(box);
    let gain = rules?.halvings ?? 0;
    if (rules && box.isHeld && tape.variables <= MOST_NEWTON_UNKNOWNS && isDue(newton, ledger, NEWTON, 0)) {
      const start = rule.work;
      rules.stepNewton(box, 1);
      noteCall(newton, ledger, rule.work - start, rules.halvings);
      work += rule.work - start;
      gain += rules.halvings;
    }
    noteCall(propagation, ledger, rule.work - work + OPERATION_COST * rule.checkCost, gain);
    return box.isHeld && (gain === 0 || context.rules.propagate(box)) ? "open" : "empty";
  }
}

/** The Lagrangian's convexity about the best local minimum. */
export class ConvexBasin implements Contractor {
  private anchor: Anchor | undefined;
  private rule: Convexity | undefined;
  /** The ledger's total before which no rule is made. */
  private due: number;
  private readonly before: PackedBox;

  constructor(
    private readonly context: PruningContext<GraphSystem>,
    private readonly system: System,
    private readonly slack: number,
    private readonly source: { readonly anchor: Anchor | undefined },
    private readonly effort: Effort,
  ) {
    const { variables, operands } = context.system.tape;
    this.before = new Float64Array(2 * variables);
    this.due = variables * operands.length > MOST_HESSIAN_ENTRIES ? Infinity : 3 * setUpCost(context.system);
  }

  contract(box: BoxInHand): Narrowing {
    const { context, effort, before } = this;
    const { ledger } = context.state;
    const { anchor } = this.source;
    if (anchor && anchor !== this.anchor && ledger.total >= this.due) {
      this.rule = Convexity.at(this.system, this.slack, (this.anchor = anchor));
      this.due = 2 * ledger.total;
    }
    const { rule } = this;
    if (!rule || !isDue(effort, ledger, CONVEXITY, 0)) return "open";
    before.set(box.bounds);
    const gain = rule.narrow(box) ? halvings(before, box.bounds) : Infinity;
    noteCall(effort, ledger, OPERATION_COST * rule.cost, gain);
    return box.isHeld && (gain === 0 || context.rules.propagate(box)) ? "open" : "empty";
  }
}

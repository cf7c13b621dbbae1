import type { System } from "../../backends/system.js";
import { GraphRules } from "../../proof/narrowing/graph-rules.js";
import { blankEffort, blankLedger, type Effort, type Ledger } from "./effort.js";
import { Smear } from "./smear.js";

export interface CountingState {
  /** The ends of the homotopy's paths so far. None is kept once one has failed. */
  zeros: number[];
  hasFailed: boolean;
  spent: number;
}

/** All that the contractors of `auto` carry from one box to the next, as plain data. */
export interface PruningState {
  readonly ledger: Ledger;
  readonly newton: Effort;
  /** One for each order. */
  readonly relaxation: readonly Effort[];
  readonly counting: CountingState;
  /** One for each group of unknowns that has been reached. */
  readonly shaving: Effort[];
  /** The unknowns as shaving last sorted them, which decides ties. */
  readonly order: Int32Array;
}

/** All that propagation, relaxation and shaving need of a system. */
export type GraphSystem = Pick<System, "tape" | "operations">;

/** What those contractors share. */
export interface PruningContext<Subject extends GraphSystem = System> {
  readonly system: Subject;
  readonly state: PruningState;
  readonly rules: GraphRules;
  readonly smear: Smear;
  /** Whether the whole search is past its time limit, so that the box in hand must be cut short. */
  readonly isOverdue: () => boolean;
}

export function blankPruningState(unknowns: number): PruningState {
  return {
    ledger: blankLedger(),
    newton: blankEffort(),
    relaxation: [blankEffort(), blankEffort()],
    counting: { zeros: [], hasFailed: false, spent: 0 },
    shaving: [],
    order: Int32Array.from({ length: unknowns }, (_, j) => j),
  };
}

export function createPruningContext<Subject extends GraphSystem>(
  system: Subject,
  state: PruningState,
  isOverdue: () => boolean,
): PruningContext<Subject> {
  const rules = new GraphRules(system.tape);
  return { system, state, rules, smear: new Smear(rules, state.ledger), isOverdue };
}

import type { System } from "../../backends/system.js";
import { GraphRules } from "../../proof/narrowing/graph-rules.js";
import { blankEffort, blankLedger, type Effort, type Ledger } from "./effort.js";
import { Smear } from "./smear.js";

/** The zero at which the homotopy's path with this number ends, or null if it reaches none. */
export interface PathEnd {
  readonly path: number;
  readonly zero: number[] | null;
}

export interface CountingState {
  /** The ends of the paths so far, by their numbers. None is kept once one has failed. */
  zeros: (number[] | null)[];
  missing: number;
  /** How many rounds of dealing them have given this search a path that is done. */
  rounds: number;
  /** Ends to be handed to the others who share the search, and those that they have handed over. */
  own: PathEnd[];
  readonly told: PathEnd[];
  team: { readonly size: number; readonly place: number };
  /** The ledger's total from which on paths are followed, and what they have cost. */
  start: number;
  spent: number;
  hasFailed: boolean;
}

/** All that the contractors of `auto` carry from one box to the next, as plain data. */
export interface PruningState {
  readonly ledger: Ledger;
  readonly newton: Effort;
  /** One for each order. */
  readonly relaxation: readonly Effort[];
  readonly projection: Effort;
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
    projection: blankEffort(),
    counting: {
      zeros: [],
      missing: 0,
      rounds: 0,
      own: [],
      told: [],
      team: { size: 1, place: 0 },
      start: Infinity,
      spent: 0,
      hasFailed: false,
    },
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

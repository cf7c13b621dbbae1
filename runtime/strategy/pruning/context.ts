import type { System } from "../../backends/system.js";
import { Propagation } from "../../proof/narrowing/propagation/propagation.js";
import { blankEffort, blankLedger, type Effort, type Ledger } from "./effort.js";
import { Smear } from "./smear.js";

/** All that the contractors of `auto` carry from one box to the next, as plain data. */
export interface PruningState {
  readonly ledger: Ledger;
  readonly newton: Effort;
  readonly relaxation: Effort;
  /** For the relaxation's random corners. */
  seed: number;
  /** One for each group of unknowns that has been reached. */
  readonly shaving: Effort[];
  /** The unknowns as shaving last sorted them, which decides ties. */
  readonly order: Int32Array;
}

/** What those contractors share. */
export interface PruningContext {
  readonly system: System;
  readonly state: PruningState;
  readonly propagation: Propagation;
  readonly smear: Smear;
  /** Whether the whole search is past its time limit, so that the box in hand must be cut short. */
  readonly isOverdue: () => boolean;
}

export function blankPruningState(unknowns: number): PruningState {
  return {
    ledger: blankLedger(),
    newton: blankEffort(),
    relaxation: blankEffort(),
    seed: 1,
    shaving: [],
    order: Int32Array.from({ length: unknowns }, (_, j) => j),
  };
}

export function createPruningContext(
  system: System,
  state: PruningState,
  isOverdue: () => boolean,
): PruningContext {
  const propagation = new Propagation(system.tape);
  return { system, state, propagation, smear: new Smear(system, state.ledger), isOverdue };
}

// Work is counted in units of about one term of a sum. Counting work, and not time, keeps searches repeatable.
// A field that starts at 0.5 does so to be stored as a double from the start.
import type { ReadonlyBox } from "../../proof/box-in-hand.js";

/** A contractor is first tried once the search has cost as much as that will, less this allowance. */
const ALLOWANCE = 3e5;
/** The running means reach back about this far. */
const BOXES_REMEMBERED = 32;
const CALLS_REMEMBERED = 16;
/** A contractor has been resting if the search has since cost this many boxes, and this many of its calls. */
const REST = 6;

/** The work of a whole search. */
export interface Ledger {
  total: number;
  perBox: number;
  atLastBox: number;
  boxes: number;
}

/** What is learnt of one contractor on the problem at hand. */
export interface Effort {
  calls: number;
  /** The ledger's total after the last call. */
  atLastCall: number;
  /** The work of one call, and how much of a box it settles, from 0 to 1. */
  cost: number;
  saving: number;
}

export interface EffortTerms {
  /** How many boxes it is taken to save by settling one. */
  readonly leverage: number;
  /** Its share of the work while it does not pay, since that may change as the boxes shrink. */
  readonly trialShare: number;
}

export function blankLedger(): Ledger {
  return { total: 0.5, perBox: 0.5, atLastBox: 0.5, boxes: 0 };
}

export function blankEffort(): Effort {
  return { calls: 0, atLastCall: 0.5, cost: 0.5, saving: 0.5 };
}

export function noteNextBox(ledger: Ledger): void {
  const work = ledger.total - ledger.atLastBox;
  ledger.perBox += (work - ledger.perBox) / Math.min(++ledger.boxes, BOXES_REMEMBERED);
  ledger.atLastBox = ledger.total;
}

/**
 * Whether the boxes that a call saves would cost more than it does. One that settles nearly every box would have settled
 * their forebears, and so saves many. `firstCost` is a guess at the work of the first call.
 */
export function isDue(effort: Effort, ledger: Ledger, terms: EffortTerms, firstCost: number): boolean {
  if (effort.calls === 0) return firstCost <= ledger.total + ALLOWANCE;
  const boxCost = Math.max(ledger.perBox, ledger.total - ledger.atLastBox);
  return (
    effort.cost * (1.02 - effort.saving) <= 0.5 * terms.leverage * effort.saving * boxCost ||
    effort.cost <= terms.trialShare * (ledger.total - effort.atLastCall)
  );
}

/** `halvings` is how often the call halved the box's volume; ∞ if it settled the box. */
export function noteCall(effort: Effort, ledger: Ledger, work: number, halvings: number): void {
  // After a long pause, what was learnt before is stale.
  const wasResting = ledger.total - effort.atLastCall > REST * Math.max(ledger.perBox, effort.cost);
  const weight = 1 / Math.min(++effort.calls, wasResting ? CALLS_REMEMBERED / 4 : CALLS_REMEMBERED);
  effort.saving += weight * (1 - 2 / (2 + halvings) - effort.saving);
  effort.cost += weight * (work - effort.cost);
  effort.atLastCall = ledger.total += work;
}

/** About log₂ of the ratio of the volumes, but at most 3 for each side. */
export function halvings(before: ReadonlyBox, after: ReadonlyBox): number {
  let total = 0;
  for (let k = 0; k < after.length; k += 2) {
    const share = (after[k + 1] - after[k]) / (before[k + 1] - before[k]);
    if (share < 1) total += (3 * (1 - share)) / (1 + share);
  }
  return total;
}

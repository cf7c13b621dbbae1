// What a search is made of. Between boxes, a part remembers nothing but what it writes in its share of the `SearchState`.
import type { BoxInHand, BoxKeeper, BoxSource } from "../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../proof/narrowing/contractor.js";
import type { CutProposal } from "../proof/narrowing/cut.js";

/**
 * All of a search between two boxes: numbers, strings, arrays, typed arrays and plain objects, none of them shared.
 * Parts that are built afresh on a copy of it go on exactly as the old ones would have.
 */
export interface SearchState<Pending = unknown, Found = unknown, Learnt = unknown> {
  /** How many boxes have been taken. */
  boxes: number;
  /** The store's. */
  readonly pending: Pending;
  /** The goal's. */
  readonly found: Found;
  /** The contractors' and the bisector's. */
  readonly learnt: Learnt;
}

/** The boxes that wait, and the order in which they are taken. */
export interface BoxStore extends BoxKeeper, BoxSource {
  readonly size: number;
}

export interface Bisector {
  /** Fills in the cut. False if no side can be cut. */
  propose(box: BoxInHand, cut: CutProposal): boolean;
}

/** What is asked of the boxes. */
export interface Goal<Answer = unknown> {
  /**
   * May settle a narrowed box, by a rule or by handing it to a keeper. If it does not, it tells whether the box is worth a cut.
   * `waiting` is the size of the store.
   */
  examine(box: BoxInHand, narrowing: Narrowing, waiting: number): boolean;
  /** Must empty the hand of the box last examined, which is not cut. */
  giveUp(box: BoxInHand): void;
  /** Merges what has been found. Once `isLate`, it does only what it must. */
  conclude(isLate: () => boolean): Answer;
}

export interface SearchParts {
  readonly store: BoxStore;
  /** Applied to each box once, in turn. */
  readonly contractors: readonly Contractor[];
  readonly goal: Goal;
  readonly bisector: Bisector;
}

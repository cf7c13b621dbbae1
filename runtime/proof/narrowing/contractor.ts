import type { PackedBox } from "../../types.js";
import type { BoxInHand } from "../box-in-hand.js";

/**
 * How narrowing a box went. It is advice and no claim, for only a rule can empty the hand.
 * `converged`: the box seems to hold one regular solution. `interrupted`: time ran out, with work left to do.
 */
export type Narrowing = "empty" | "open" | "converged" | "interrupted";

/** Narrows the box in hand by calling rules with hints of its choice. It needs no trust. */
export interface Contractor {
  contract(box: BoxInHand): Narrowing;
}

/** For `--trace`: one step of a contractor, counted from 1. */
export type StepTracer = (step: number, before: PackedBox, box: BoxInHand) => void;

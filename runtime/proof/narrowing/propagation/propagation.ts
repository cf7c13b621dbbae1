import type { Tape } from "../../../backends/tape.js";
import { assertNarrowed, beginReduction } from "../../assert-reduction.js";
import type { Witness } from "../../claim.js";
import type { BoxInHand } from "../../box-in-hand.js";
import { Propagator } from "./propagator.js";
import { Shaver } from "./shaver.js";

export interface PropagationWitness extends Witness {
  readonly rule: "propagation";
  /** Whether it starts from the subexpressions' ranges that propagation and shaving have found since the box was taken. */
  readonly resumes: boolean;
}

export interface ShavingWitness extends Witness {
  readonly rule: "shaving";
  readonly unknown: number;
  readonly cuts: Float64Array;
}

/** The two rules that keep a range for each node of the graph. Those ranges serve only while the same box is in hand. */
export class Propagation {
  private readonly propagator: Propagator;
  private readonly shaver: Shaver;
  private hand: BoxInHand | undefined;
  private serial = 0;

  constructor(tape: Tape) {
    this.propagator = new Propagator(tape);
    this.shaver = new Shaver(this.propagator);
  }

  /** The cost of all steps so far. */
  get work(): number {
    return this.propagator.work;
  }

  /** The shares of their widths that the unknowns lost in the last shaving, summed. */
  get shrinkage(): number {
    return this.shaver.shrinkage;
  }

  /** False if the box is discarded. */
  narrow(box: BoxInHand): boolean {
    const { propagator } = this;
    const bounds = beginReduction(box);
    const resumes = this.follows(box);
    this.hand = box;
    this.serial = box.serial;
    const isLeft = resumes ? propagator.resume(bounds) : propagator.start(bounds);
    if (isLeft) propagator.readBox(bounds);
    const witness: PropagationWitness | undefined = box.listener && { rule: "propagation", resumes };
    return assertNarrowed(box, isLeft, witness);
  }

  /** Slices an unknown's range at the given points, if they are finite and ascend. False if the box is discarded. */
  shave(box: BoxInHand, unknown: number, cuts: Float64Array): boolean {
    if (!this.follows(box) && !this.narrow(box)) return false;
    if (!(unknown >>> 0 === unknown && 2 * unknown < box.bounds.length && ascends(cuts))) return true;
    const isLeft = this.shaver.shave(beginReduction(box), unknown, cuts);
    const witness: ShavingWitness | undefined = box.listener && {
      rule: "shaving",
      unknown,
      cuts: cuts.slice(),
    };
    return assertNarrowed(box, isLeft, witness);
  }

  /** A box in hand only shrinks, so ranges that were found for it still hold. */
  private follows(box: BoxInHand): boolean {
    return box === this.hand && box.serial === this.serial;
  }
}

function ascends(cuts: Float64Array): boolean {
  let previous = -Number.MAX_VALUE;
  for (let i = 0; i < cuts.length; previous = cuts[i++]) if (!(cuts[i] >= previous)) return false;
  return previous < Infinity;
}

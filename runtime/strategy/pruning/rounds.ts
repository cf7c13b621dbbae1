import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing, StepTracer } from "../../proof/narrowing/contractor.js";
import { Tails } from "../../proof/narrowing/tails.js";
import type { PackedBox } from "../../types.js";
import type { GraphSystem, PruningContext } from "./context.js";
import { halvings, noteNextBox } from "./effort.js";

/** A round that halves the volume this often earns another. */
const GOOD_ROUND = 2.5;
const MOST_ROUNDS = 50;
const BOX_OVERHEAD = 700;

/** Propagation, and then rounds of the given contractors for as long as the box shrinks well. */
export class Rounds implements Contractor {
  private readonly tails: Tails;
  private readonly before: PackedBox;

  constructor(
    private readonly context: PruningContext<GraphSystem>,
    private readonly contractors: readonly Contractor[],
    private readonly trace?: StepTracer,
  ) {
    this.tails = new Tails(context.system.tape);
    this.before = new Float64Array(2 * context.system.tape.variables);
  }

  contract(box: BoxInHand): Narrowing {
    const { before } = this;
    for (let step = 1; step <= MOST_ROUNDS; step++) {
      before.set(box.bounds);
      const narrowing = step === 1 ? this.start(box) : this.round(box);
      this.trace?.(step, before, box);
      if (narrowing !== "open") return narrowing;
      if (step === 1) continue;
      if (halvings(before, box.bounds) < GOOD_ROUND) break;
      if (this.context.isOverdue()) return "interrupted";
    }
    return "open";
  }

  private start(box: BoxInHand): Narrowing {
    const { rules, state } = this.context;
    noteNextBox(state.ledger);
    const work = rules.work;
    const isLeft = rules.propagate(box);
    state.ledger.total += rules.work - work + BOX_OVERHEAD;
    return isLeft && this.tails.narrow(box) ? "open" : "empty";
  }

  private round(box: BoxInHand): Narrowing {
    const { contractors } = this;
    for (let i = 0; i < contractors.length; i++) {
      const narrowing = contractors[i].contract(box);
      if (narrowing !== "open") return narrowing;
    }
    return "open";
  }
}

import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import type { PruningContext } from "./context.js";
import { blankEffort, type EffortTerms, isDue, noteCall } from "./effort.js";

const SLICES = 8;
const TERMS: EffortTerms = { leverage: 2, trialShare: 0.02 };
/** Turns the shares of their widths that sides have lost into halvings of the volume, roughly. */
const HALVINGS_PER_SHARE = 1.5;

/** Shaves the unknowns by falling smear, in groups of 1, 2, 4, …, each with an effort of its own (as in ACID). */
export class Shaving implements Contractor {
  private readonly cuts = new Float64Array(SLICES - 1);

  constructor(private readonly context: PruningContext) {}

  contract(box: BoxInHand): Narrowing {
    const { propagation, smear, state, isOverdue } = this.context;
    const { order, ledger, shaving } = state;
    for (let group = 0, k = 0; k < order.length; group++) {
      if (group === shaving.length) shaving.push(blankEffort());
      if (!isDue(shaving[group], ledger, TERMS, 0)) break;
      if (group === 0) {
        smear.measure(box.bounds);
        order.sort(smear.byFallingScore);
      }
      const work = propagation.work;
      let gain = 0;
      for (const end = Math.min(2 * k + 1, order.length); k < end && box.isHeld; k++) {
        if (isOverdue()) return "interrupted";
        if (!this.slice(box, order[k])) continue;
        gain += propagation.shave(box, order[k], this.cuts)
          ? HALVINGS_PER_SHARE * propagation.shrinkage
          : Infinity;
      }
      noteCall(shaving[group], ledger, propagation.work - work, gain);
      if (!box.isHeld) return "empty";
    }
    return "open";
  }

  /** Cuts the side into equal slices. False if it is unbounded, or too narrow for that to help. */
  private slice({ bounds }: BoxInHand, unknown: number): boolean {
    const lower = bounds[2 * unknown];
    const width = bounds[2 * unknown + 1] - lower;
    if (!(width < Infinity && width > 1e-11 * Math.abs(lower) && width > 1e-100)) return false;
    for (let i = 1; i < SLICES; i++) this.cuts[i - 1] = lower + (width / SLICES) * i;
    return true;
  }
}

import { deriveTape } from "../../backends/derive-tape.js";
import type { Tape } from "../../backends/tape.js";
import type { PackedBox } from "../../types.js";
import { BoxInHand, type BoxKeeper, type BoxSource } from "../box-in-hand.js";
import { GraphRules } from "../narrowing/graph-rules.js";

/** Each condition's propagation has its own copy of what they share, so only so many get one. */
const MOST_PROPAGATIONS = 256;

/** Propagation on the reverse, g ≥ 0, of one side condition at a time. */
export class Complements {
  private readonly propagations = new Map<number, GraphRules>();
  private readonly hand: BoxInHand;
  private part: PackedBox = new Float64Array(0);
  private readonly port: BoxSource & BoxKeeper = {
    remove: (into) => into.set(this.part),
    add: (box) => this.part.set(box),
  };

  constructor(private readonly tape: Tape) {
    this.hand = new BoxInHand(tape.variables);
  }

  /** Removes only points at which g is negative or undefined. False if that leaves none. */
  narrow(part: PackedBox, condition: number): boolean {
    const { tape, hand, propagations } = this;
    let propagation = propagations.get(condition);
    if (!propagation) {
      if (propagations.size === MOST_PROPAGATIONS) return true;
      propagation = new GraphRules(deriveTape(tape, { atLeastZero: [tape.conditions[condition]] }));
      propagations.set(condition, propagation);
    }
    this.part = part;
    hand.takeFrom(this.port);
    if (!propagation.propagate(hand)) return false;
    hand.handTo(this.port);
    return true;
  }
}

import { centreOf, hasShrunk, isBounded } from "../../arithmetic/boxes.js";
import { magnitude, mignitude } from "../../arithmetic/measures.js";
import type { System } from "../../backends/system.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import type { BoxInHand, BoxKeeper, ReadonlyBox } from "../../proof/box-in-hand.js";
import { narrowByNewton } from "../../proof/sets/sheets.js";
import { Arcs } from "../../proof/sweep/arcs.js";
import { hasWideParameters } from "../../proof/zeros/parameters.js";
import type { PackedBox } from "../../types.js";
import { isBlurred } from "../resolution/futility.js";
import { FINE, Scale, SMALL } from "../resolution/scale.js";
import { SheetProver } from "../sets/sheet-prover.js";

/** No arc is longer than this share of the range, so that the arcs make a picture. */
const LONGEST_ARC = 1 / 128;
/** A box is given up once all its sides are FINE; or once λ is this much finer, and the others this much coarser. */
const SLIVER = 1e-3;
/**
 * A whole branch may be singular, so the resolution coarsens as boxes are given up, in a row and in all. It goes by their cube:
 * if it grew exponentially, it could outrun the widths that pass at a growing distance from a fold.
 */
const PATIENCE_IN_A_ROW = 512;
const PATIENCE = 4096;
const COARSEST = 1 / 64;
/** A branch that runs off to infinity is followed as far as this. */
const FAR = 1e12;
const OUT_OF_REACH = 1e150;
const MOST_NEWTON_STEPS = 6;
const MARGIN = 1e-9;

export interface SweepState {
  givenUp: number;
  inARow: number;
}

/** The goal of `sweep`. Each box ends as arcs, or as an undecided one that is narrow. */
export class SweepGoal {
  private readonly prover: SheetProver;
  private readonly arcs: Arcs;
  private readonly scale: Scale;
  /** The offset of λ in a box, and the length of its range. */
  private readonly at: number;
  private readonly length: number;
  /** Whether other parameters have tolerances, below whose effect cutting teaches nothing. */
  private readonly isThick: boolean;

  constructor(
    private readonly system: System,
    private readonly state: SweepState,
    private readonly proved: BoxKeeper,
    private readonly undecided: BoxKeeper,
  ) {
    this.prover = new SheetProver(system);
    this.arcs = new Arcs(system, createLinearGuesses());
    this.scale = new Scale(system.box);
    this.isThick = hasWideParameters(system);
    this.at = 2 * system.pattern.rows;
    this.length = system.box[this.at + 1] - system.box[this.at];
  }

  examine(box: BoxInHand): boolean {
    if (isBounded(box.bounds)) {
      this.narrow(box);
      if (box.isHeld) this.tryArc(box);
    }
    return box.isHeld && !this.isFutile(box.bounds) && !(this.isThick && isBlurred(this.system, box.bounds));
  }

  giveUp(box: BoxInHand): void {
    this.state.givenUp++;
    this.state.inARow++;
    box.handTo(this.undecided);
  }

  /** The question joins the arcs. */
  conclude(): void {}

  /** Near a fold, the equations are better solved for λ than for some unknown. */
  private narrow(box: BoxInHand): void {
    const { bounds } = box;
    for (let step = 0; step < MOST_NEWTON_STEPS && box.isHeld; step++) {
      const before = bounds.slice();
      const centre = centreOf(bounds);
      const widths = centre.map((x, j) => bounds[2 * j + 1] - bounds[2 * j] + 1e-12 * Math.abs(x) + 1e-100);
      const rule = this.prover.ruleAt(centre, widths);
      if (!rule || !narrowByNewton(rule, box, centre) || !hasShrunk(before, bounds, 0.7)) return;
    }
  }

  private tryArc(box: BoxInHand): void {
    const { at, system, arcs } = this;
    const wider = box.bounds.map((end, k, bounds) => {
      const margin = MARGIN * Math.abs(end - bounds[k ^ 1]) + 1e-14 * Math.abs(end) + 1e-150;
      return k & 1 ? end + margin : end - margin;
    });
    wider[at] = Math.max(wider[at], system.box[at]);
    wider[at + 1] = Math.min(wider[at + 1], system.box[at + 1]);
    const sheet = this.prover.inflate(arcs.rule, wider);
    if (!("cause" in sheet)) arcs.settle(box, sheet, { add: (arc) => this.keep(arc) });
  }

  private keep(arc: PackedBox): void {
    const [lower, upper] = arc.subarray(this.at);
    const middle = lower / 2 + upper / 2;
    this.state.inARow >>= 1;
    if (!(upper - lower > LONGEST_ARC * this.length && lower < middle && middle < upper))
      return this.proved.add(arc);
    this.keep(this.arcs.part(arc, lower, middle, 2));
    this.keep(this.arcs.part(arc, middle, upper, 2));
  }

  private isFutile(box: ReadonlyBox): boolean {
    const { at, length, state } = this;
    const growth = 1 + state.inARow / PATIENCE_IN_A_ROW + state.givenUp / PATIENCE;
    const resolution = Math.min(COARSEST, (this.isThick ? SMALL : FINE) * growth * growth * growth);
    let [widest, farthest] = [0, 0];
    for (let k = 0; k < at; k += 2) {
      widest = Math.max(widest, this.scale.share(box, k / 2));
      farthest = Math.max(farthest, mignitude(box[k], box[k + 1]));
    }
    const size = Math.min(length, Math.max(magnitude(box[at], box[at + 1]), SLIVER * length));
    const share = (box[at + 1] - box[at]) / size;
    if (farthest > OUT_OF_REACH || (share <= resolution && widest <= resolution)) return true;
    return share <= SLIVER * resolution && (SLIVER * widest <= resolution || farthest > FAR);
  }
}

import { centreOf, isBounded, isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import type { BoxInHand, BoxKeeper, ReadonlyBox } from "../../proof/box-in-hand.js";
import type { CutProposal } from "../../proof/narrowing/cut.js";
import type { PieceKeeper } from "../../proof/sets/piece.js";
import { Separation } from "../../proof/sets/separation.js";
import { narrowByNewton, settleBySheet } from "../../proof/sets/sheets.js";
import type { PackedBox, Point } from "../../types.js";
import { SheetProver } from "./sheet-prover.js";

/** Off centre, since singular points favour round numbers. */
const RATIO = 0.49;
/** A sliver along the edge of a domain has this share of its side. */
const SLIVER = 1e-9;
/** The weight of an unknown at a declared bound. Solved for, it would carry the sheet beyond that. */
const RELUCTANT = 1e-3;
/** A sheet that reaches beyond its box by more than eps, and this share of the box, tells too little of where the solutions are. */
const OVERHANG = 0.05;

export interface Widths {
  /** No undecided box is wider. */
  readonly eps: number;
  /** No piece of a curve or surface is tried on a wider box. */
  readonly epsMax: number;
}

/** The goal and the bisector of `pave`. Each box ends as proved pieces, or as an undecided one that is narrow. */
export class PavingGoal {
  private readonly separation: Separation;
  private readonly prover: SheetProver | undefined;
  private readonly centre: Point;
  private readonly weights: Float64Array;
  private readonly trial: PackedBox;
  /** A cut that parts the box last examined from a sliver that keeps it from being decided, if `unknown` is not −1. */
  private readonly sliver = { unknown: -1, at: 0.5 };

  constructor(
    private readonly system: System,
    private readonly widths: Widths,
    private readonly keeper: PieceKeeper & BoxKeeper,
  ) {
    const { rows, columns } = system.pattern;
    this.separation = new Separation(system, keeper);
    this.prover = rows > 0 && rows <= columns ? new SheetProver(system) : undefined;
    this.centre = new Float64Array(columns);
    this.weights = new Float64Array(columns);
    this.trial = new Float64Array(2 * columns);
  }

  examine(box: BoxInHand): boolean {
    this.sliver.unknown = -1;
    if (!this.separation.apply(box)) this.findDomainEdge(box.bounds);
    else if (box.isHeld && this.prover && isBounded(box.bounds)) this.trySheets(box, this.prover);
    return true;
  }

  giveUp(box: BoxInHand): void {
    box.handTo(this.keeper);
  }

  /** The pieces need no merging. */
  conclude(): void {}

  propose({ bounds }: BoxInHand, cut: CutProposal): boolean {
    const { sliver } = this;
    cut.unknown = sliver.unknown;
    cut.at = sliver.at;
    let widest = sliver.unknown < 0 ? this.widths.eps : Infinity;
    for (let k = 0; k < bounds.length; k += 2) {
      const width = bounds[k + 1] - bounds[k];
      // Of unbounded sides, the one that ends nearest to 0 comes first.
      const merit =
        width < Infinity ? width : Number.MAX_VALUE / (1 + Math.max(bounds[k], -bounds[k + 1], 0));
      if (!(merit > widest)) continue;
      const at = cutPoint(bounds[k], bounds[k + 1]);
      if (!(bounds[k] < at && at < bounds[k + 1])) continue;
      widest = merit;
      cut.unknown = k >> 1;
      cut.at = at;
    }
    return cut.unknown >= 0;
  }

  private trySheets(box: BoxInHand, prover: SheetProver): void {
    const { system, weights, centre } = this;
    const { bounds } = box;
    const { innerBox } = system;
    let tried: unknown;
    for (const reluctance of [RELUCTANT, 1]) {
      for (let j = 0, k = 0; j < weights.length; j++, k += 2) {
        const range = system.box[k + 1] - system.box[k];
        const isAtBound = bounds[k] <= innerBox[k] || bounds[k + 1] >= innerBox[k + 1];
        weights[j] = (range > 0 && range < Infinity ? range : 1) * (isAtBound ? reluctance : 1);
      }
      const rule = prover.ruleAt(centreOf(bounds, centre), weights);
      if (!rule || rule === tried) continue;
      tried = rule;
      if (!narrowByNewton(rule, box, centre)) continue;
      if (!box.isHeld) return;
      if (widestSide(bounds) > this.widths.epsMax) return;
      const sheet = prover.inflate(rule, bounds);
      if ("cause" in sheet) continue;
      if (this.isLoose(sheet.box, bounds)) return;
      settleBySheet(system, box, sheet, this.keeper);
      if (!box.isHeld) return;
      if (!isSubset(bounds, innerBox)) this.findInexactBound(bounds, rule.split.free);
    }
  }

  private isLoose(sheet: ReadonlyBox, box: ReadonlyBox): boolean {
    const { eps } = this.widths;
    const widest = widestSide(box);
    const room = Math.max(eps, OVERHANG * widest);
    return widest > eps && sheet.some((end, k) => (k & 1 ? end - box[k] : box[k] - end) > room);
  }

  /** A declared bound that is no double leaves a sliver of which it is not known whether it belongs to the box. */
  private findInexactBound(box: ReadonlyBox, unknowns: Int32Array): void {
    for (const j of unknowns) {
      for (const at of this.system.innerBox.subarray(2 * j, 2 * j + 2))
        if (box[2 * j] < at && at < box[2 * j + 1]) Object.assign(this.sliver, { unknown: j, at });
    }
  }

  /** Propagation trims a box to the domain of √(x − 0.1) only within rounding. */
  private findDomainEdge(box: ReadonlyBox): void {
    const { trial, separation } = this;
    const inward = (k: number): number => box[k] + SLIVER * (box[k ^ 1] - box[k]);
    for (let k = 0; k < box.length; k++) trial[k] = Number.isFinite(inward(k)) ? inward(k) : box[k];
    if (!separation.isDefinedOn(trial)) return;
    for (let k = 0; k < box.length; k++) {
      const at = trial[k];
      trial[k] = box[k];
      if (at === box[k] || separation.isDefinedOn(trial)) continue;
      const widest = widestSide(box);
      const isSliver = box[k | 1] - box[k & ~1] < 1e3 * SLIVER * widest;
      if (widest > this.widths.eps && !isSliver) Object.assign(this.sliver, { unknown: k >> 1, at });
      return;
    }
  }
}

function widestSide(box: ReadonlyBox): number {
  let widest = 0;
  for (let k = 0; k < box.length; k += 2) widest = Math.max(widest, box[k + 1] - box[k]);
  return widest;
}

function cutPoint(lower: number, upper: number): number {
  if (upper - lower < Infinity) return lower + RATIO * (upper - lower);
  if (lower < 0 && upper > 0) return 0;
  return upper > 0 ? 4 * lower + 1 : 4 * upper - 1;
}

// A zero for every value of the parameters, where remainders are too wide for a fixed point however the ranges are cut. That
// happens when many parameters each multiply the same few unknowns, as data do in a fit. So here the unknowns are cut.
import { centreOf, hasShrunk, hull, isSubset } from "../../arithmetic/boxes.js";
import { midpoint } from "../../arithmetic/measures.js";
import { IntervalSemantics } from "../../backends/semantics.js";
import type { System } from "../../backends/system.js";
import { walkTape } from "../../backends/walk.js";
import type { PackedBox } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { createVerifiedSolver } from "../linear/verified-solver.js";
import { assertZeros } from "../zeros/assert.js";
import type { ZeroClaim } from "../zeros/claims.js";
import { narrowFully } from "./cell.js";
import { linearise, type Workshop } from "./linearisation.js";
import { middleOf, type Piece } from "./piece.js";
import { nodeRanges } from "./tangents.js";

const MOST_LINEARISATIONS = 4;
/** The other unknowns are cut once they are this much wider than the driver, each as a share of the fence. */
const DRIVER_LEAD = 16;
/** For one value of the parameters, a box of this share is as good as a point. */
const NARROW = 1e-7;

/** No zero lies on the edge of `fence` for any value, and for the middle one it has just one, which is regular. */
export interface FenceWitness {
  readonly rule: "degree";
  readonly fence: PackedBox;
}

/** Patches that hold every zero of a box, for every value of the parameters. Each is a set of the nodes' ranges. */
export class Fence {
  private cover: PackedBox[];
  private readonly piece: Piece;
  private hasDegree = false;

  /** `driver` is the unknown that is cut most. */
  private constructor(
    private readonly system: System,
    readonly workshop: Workshop,
    readonly box: PackedBox,
    private readonly driver: number,
    ranges: PackedBox,
  ) {
    this.piece = { box: system.parameters };
    this.cover = [ranges];
  }

  /** Undefined unless every step is defined and continuous on all the box. */
  static around(system: System, workshop: Workshop, box: PackedBox, driver: number): Fence | undefined {
    const { tape, steps } = workshop.subject;
    const ranges = nodeRanges(workshop.subject, box, system.parameters);
    const semantics = new IntervalSemantics(ranges);
    const isDefined = steps.every((node) => walkTape(tape, semantics, node, node));
    return isDefined ? new Fence(system, workshop, box.slice(), driver, ranges) : undefined;
  }

  get patches(): readonly PackedBox[] {
    return this.cover;
  }

  /** A patch that may have a zero on the fence. */
  get breach(): PackedBox | undefined {
    return this.cover.find(
      (ranges) => !this.box.every((end, k) => (k & 1 ? ranges[k] < end : ranges[k] > end)),
    );
  }

  /** Of the unknowns, at the zeros whose driver has its middle value. It tells how good a driver that is. */
  get middleSlice(): PackedBox | undefined {
    const ranges = this.cover[0].slice();
    const k = 2 * this.driver;
    return this.squeeze(ranges.fill(midpoint(ranges[k], ranges[k + 1]), k, k + 2), this.piece)?.subarray(
      0,
      this.box.length,
    );
  }

  refine(patch: PackedBox): void {
    const halves = this.halve(patch).flatMap((ranges) => this.squeeze(ranges, this.piece) ?? []);
    this.cover = this.cover.filter((other) => other !== patch).concat(halves);
  }

  /** Holds the nodes of all the zeros for these values, unless the work reaches a limit first. */
  rangesAt(values: PackedBox, limit: number): PackedBox | undefined {
    const waiting: PackedBox[] = this.cover.map((ranges) => ranges.slice());
    let all: PackedBox | undefined;
    while (waiting.length > 0) {
      if (this.workshop.spent > limit) return undefined;
      const ranges = this.squeeze(waiting.pop()!, { box: values });
      if (!ranges) continue;
      if (this.box.some((_, k) => this.share(ranges, k >> 1) > NARROW)) waiting.push(...this.halve(ranges));
      else all = all ? hull(all, ranges, all) : ranges;
    }
    return all;
  }

  /**
   * Without a breach, Brouwer's degree on the box is the same for all values. It is ±1 where there is just one zero, near which
   * f is one-to-one. So there is a zero for every value, and along any path a connected set of them (Leray and Schauder 1934).
   */
  proveDegree(limit: number): boolean {
    const { system, box } = this;
    const middle = middleOf(this.piece);
    const zeros = this.breach ? undefined : this.rangesAt(middle, limit)?.slice(0, box.length);
    if (!zeros) return false;
    const around = zeros.map((end, k) => end + NARROW * (box[k] - box[k ^ 1]));
    const model = linearise(this.workshop, { box: middle }, centreOf(zeros));
    const zero =
      typeof model === "string" ? undefined : model.include({ box: middle })?.subarray(0, box.length);
    const jacobian = new Float64Array(2 * system.pattern.column.length);
    this.hasDegree =
      zero !== undefined &&
      isSubset(zero, box) &&
      around.every((end, k) => end !== zeros[k]) &&
      system.with(middle).jacobian(around, jacobian) &&
      createVerifiedSolver(system.pattern, this.workshop.guesses).prove(jacobian);
    return this.hasDegree;
  }

  /** Of every node, at every zero. */
  outer(): PackedBox {
    return this.cover.reduce<PackedBox>((all, ranges) => hull(all, ranges, all), this.cover[0].slice());
  }

  claim(listener?: ProofListener): ZeroClaim<"exists"> | undefined {
    const witness: FenceWitness = { rule: "degree", fence: this.box };
    return this.hasDegree
      ? assertZeros("exists", this.outer().slice(0, this.box.length), witness, this.system, listener)
      : undefined;
  }

  private share(ranges: PackedBox, j: number): number {
    return (ranges[2 * j + 1] - ranges[2 * j]) / (this.box[2 * j + 1] - this.box[2 * j]);
  }

  private halve(ranges: PackedBox): PackedBox[] {
    const merit = (j: number): number => this.share(ranges, j) * (j === this.driver ? DRIVER_LEAD : 1);
    let side = this.driver;
    for (let j = 0; 2 * j < this.box.length; j++) if (merit(j) > merit(side)) side = j;
    const [below, above] = [ranges.slice(), ranges.slice()];
    below[2 * side + 1] = above[2 * side] = midpoint(ranges[2 * side], ranges[2 * side + 1]);
    return [below, above];
  }

  /** Narrows the ranges in place, about ever better centres. Undefined if no zero is left. */
  private squeeze(ranges: PackedBox, piece: Piece): PackedBox | undefined {
    const unknowns = ranges.subarray(0, this.box.length);
    for (let round = 0; round < MOST_LINEARISATIONS; round++) {
      const before = unknowns.slice();
      const model = linearise(this.workshop, piece, centreOf(unknowns));
      if (typeof model === "string") break;
      // The first pass only carries a cut through to the other nodes.
      if (
        !model.narrow(piece, ranges) ||
        !model.narrow(piece, ranges) ||
        !model.narrowGiven(this.driver, ranges)
      )
        return undefined;
      if (piece !== this.piece && !narrowFully(model, piece, ranges)) return undefined;
      if (!hasShrunk(before, unknowns, 0.7)) break;
    }
    return ranges;
  }
}

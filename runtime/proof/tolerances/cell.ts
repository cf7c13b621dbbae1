import { centreOf, hasShrunk, hull } from "../../arithmetic/boxes.js";
import { IntervalSemantics } from "../../backends/semantics.js";
import { walkTape } from "../../backends/walk.js";
import type { PackedBox, Point } from "../../types.js";
import { type Linearisation, linearise, type Workshop } from "./linearisation.js";
import { middleOf, type Piece } from "./piece.js";

const MOST_NARROWINGS = 24;
/** A pass is worth another if it leaves less than this share of some unknown. A cheap one need gain less. */
const PROGRESS = 0.8;
const SLOW_PROGRESS = 0.95;
const CHEAP_COST = 1e4;

/**
 * For each value of the piece, a zero has its nodes in the ranges, and every step is defined on those. A part of a cell
 * keeps all the cell's zeros for its own values.
 */
export class Cell {
  private quotientsFound: (PackedBox | undefined)[] | undefined;
  private isolates: boolean | undefined;

  constructor(
    private readonly workshop: Workshop,
    readonly piece: Piece,
    readonly ranges: PackedBox,
    private readonly point: Point,
    private kept: Linearisation | undefined,
  ) {}

  get unknowns(): PackedBox {
    return this.ranges.subarray(0, 2 * this.point.length);
  }

  /** One that was let go is made again, just as it was. */
  get model(): Linearisation {
    return (this.kept ??= linearise(this.workshop, this.piece, this.point) as Linearisation);
  }

  get keptEntries(): number {
    return this.kept?.response.rows.entries.length ?? 0;
  }

  letGo(): void {
    this.kept = undefined;
  }

  /** Whether it has just one zero for each value. */
  get isIsolated(): boolean {
    return (this.isolates ??= this.model.isolates(this.ranges));
  }

  get quotients(): readonly (PackedBox | undefined)[] {
    return (this.quotientsFound ??= this.model.quotients(this.ranges));
  }

  /** Holds the nodes of the cell's zeros for these values, which must be some of its own. */
  rangesAt(values: PackedBox, passes?: number): PackedBox {
    const ranges = this.ranges.slice();
    narrowFully(this.model, { box: values }, ranges, passes);
    return ranges;
  }

  /** For a part of its piece, linearised afresh where that can be done. */
  part(piece: Piece): Cell {
    const ranges = this.ranges.slice();
    narrowFully(this.model, piece, ranges, 2);
    const centre = centreOf(ranges.subarray(0, 2 * this.point.length));
    const point = this.workshop.pointFor(middleOf(piece), centre) ?? centre;
    const fresh = linearise(this.workshop, piece, point);
    const model = typeof fresh === "string" ? this.model : fresh;
    narrowFully(model, piece, ranges);
    return new Cell(this.workshop, piece, ranges, point, model);
  }

  /** Whether at most one zero for each value has its nodes in either of two sets of ranges. */
  identifies(first: PackedBox, second: PackedBox): boolean {
    const { tape, steps } = this.workshop.subject;
    const both = hull(first, second, first.slice());
    const trial = both.slice();
    const semantics = new IntervalSemantics(trial);
    for (const node of steps) {
      if (!walkTape(tape, semantics, node, node)) return false;
      trial[2 * node] = both[2 * node];
      trial[2 * node + 1] = both[2 * node + 1];
    }
    return this.model.isolates(both);
  }
}

/** Narrows for as long as the unknowns gain. False if no zero is left. */
export function narrowFully(
  model: Linearisation,
  piece: Piece,
  ranges: PackedBox,
  passes = MOST_NARROWINGS,
): boolean {
  const unknowns = ranges.subarray(0, 2 * model.tangents.subject.tape.variables);
  for (let pass = 0; pass < passes; pass++) {
    const before = unknowns.slice();
    if (!model.narrow(piece, ranges)) return false;
    if (!hasShrunk(before, unknowns, model.cost < CHEAP_COST ? SLOW_PROGRESS : PROGRESS)) break;
  }
  return true;
}

// A zero for every value of the parameters, from cells that cover their ranges.
import { centreOf, hull } from "../../arithmetic/boxes.js";
import { midpoint } from "../../arithmetic/measures.js";
import { IntervalSemantics } from "../../backends/semantics.js";
import type { System } from "../../backends/system.js";
import { walkTape } from "../../backends/walk.js";
import type { PackedBox, Point } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertZeros } from "../zeros/assert.js";
import type { ZeroClaim } from "../zeros/claims.js";
import { Cell, narrowFully } from "./cell.js";
import { takesValues } from "./corners.js";
import { type Linearisation, type LinearisationFailure, linearise, type Workshop } from "./linearisation.js";
import { type Cut, halve, holdsValues, middleOf, type Piece } from "./piece.js";
import { nodeRanges } from "./tangents.js";

/** So many entries of rows are kept, at eight bytes each. */
const KEPT_ENTRIES = 6e7;
/** With more unknowns, cutting a box does not pay. */
const MOST_CUT_UNKNOWNS = 12;
const DEEPEST_CUT = 60;

/** Where to cut a piece that has had so many cuts, unless that is not worth it. */
export type CutChooser = (piece: Piece, model: Linearisation, depth: number) => Cut | undefined;

/** On each piece the remainders stay in a box. */
export interface RemaindersWitness {
  readonly rule: "remainders";
  readonly pieces: readonly Piece[];
  /** Whether the side conditions were followed as outputs, and hold at every zero of the cells. */
  readonly meetsConditions: boolean;
}

/** The differences of remainders contract between the premise's zero and any other in the claimed box. */
export interface IsolationWitness {
  readonly rule: "contracting remainders";
  readonly premise: ZeroClaim<"exists">;
}

/** Values at which two sets of cells meet. */
interface Joint {
  readonly values: PackedBox;
  readonly sides: readonly (readonly Cell[])[];
}

export type CoverFailure = LinearisationFailure | "too wide";

export class Branch {
  private readonly joints: Joint[] = [];
  private readonly halves = new Map<Cell, Cell[]>();
  private readonly claims = new WeakSet<ZeroClaim>();
  private readonly covering: Cell[] = [];

  private constructor(
    readonly system: System,
    readonly workshop: Workshop,
    private readonly listener: ProofListener | undefined,
  ) {}

  /** The workshop's tape must be the system's. `point` is about the zero for the middle of the ranges. */
  static prove(
    system: System,
    workshop: Workshop,
    point: Point,
    cutFor: CutChooser,
    listener?: ProofListener,
  ): Branch | CoverFailure {
    const branch = new Branch(system, workshop, listener);
    const cells = branch.cover({ box: system.parameters }, point, cutFor, 0);
    return typeof cells === "string" ? cells : branch;
  }

  get cells(): readonly Cell[] {
    return this.covering;
  }

  /** Lets go of the rows of some cells but the one in use, where all of them would take too much memory. */
  tidy(inUse?: Cell): void {
    let kept = inUse?.keptEntries ?? 0;
    for (const cell of this.cells)
      if (cell !== inUse && (kept += cell.keptEntries) > KEPT_ENTRIES) cell.letGo();
  }

  /**
   * Along any path in a piece, some connected set of the cell's zeros goes from end to end (Browder 1960). So if the cells
   * have one and the same zero where they meet, a node takes every value between its values at any two places.
   */
  isConnected(): boolean {
    return this.joints.every(({ values, sides }) => {
      const [first, second] = sides.map((cells) => cells.find(({ piece }) => holdsValues(piece, values)));
      if (!first || !second || !takesValues(this.system, values)) return false;
      const isSame = first.identifies(first.rangesAt(values), second.rangesAt(values));
      this.tidy(first);
      return isSame;
    });
  }

  /** Claims that the hull of a region and a box of the branch holds no other zero, if so much more work shows it. */
  isolateIn(zero: ZeroClaim<"exists">, region: PackedBox, work: number): ZeroClaim<"unique"> | undefined {
    const box = hull(zero.box, region, region.slice());
    const limit = this.workshop.spent + work;
    if (!this.claims.has(zero) || !this.cells.every((cell) => this.isAlone(cell, box, box, 0, limit)))
      return undefined;
    const witness: IsolationWitness = { rule: "contracting remainders", premise: zero };
    return assertZeros("unique", box, witness, this.system, this.listener);
  }

  /** For this folder, with bounds of the unknowns and the outputs that hold for every zero of the cells. */
  claim(bounds: PackedBox): ZeroClaim<"exists", RemaindersWitness> {
    const { tape, outputs } = this.workshop.subject;
    const meetsConditions = tape.conditions.every((node, i) => {
      const output = outputs.indexOf(node);
      const most = output < 0 ? NaN : bounds[2 * (tape.variables + output) + 1];
      return tape.strict[i] ? most < 0 : most <= 0;
    });
    const witness: RemaindersWitness = {
      rule: "remainders",
      pieces: this.cells.map(({ piece }) => piece),
      meetsConditions,
    };
    const zero = assertZeros(
      "exists",
      bounds.slice(0, 2 * tape.variables),
      witness,
      this.system,
      this.listener,
    );
    this.claims.add(zero);
    return zero;
  }

  private cover(piece: Piece, point: Point, cutFor: CutChooser, depth: number): Cell[] | CoverFailure {
    const cut = this.proveWhole(piece, point, cutFor, depth);
    if (typeof cut === "string") return cut;
    if (cut instanceof Cell) {
      this.covering.push(cut);
      this.tidy();
      return [cut];
    }
    const sides: Cell[][] = [];
    for (const half of halve(piece, cut)) {
      const near = this.workshop.pointFor(middleOf(half), point);
      const cells = near ? this.cover(half, near, cutFor, depth + 1) : "too wide";
      if (typeof cells === "string") return "too wide";
      sides.push(cells);
    }
    this.joints.push({ values: middleOf(piece), sides });
    return sides.flat();
  }

  private proveWhole(
    piece: Piece,
    point: Point,
    cutFor: CutChooser,
    depth: number,
  ): Cell | Cut | CoverFailure {
    const model = linearise(this.workshop, piece, point);
    if (typeof model === "string") return model;
    const ranges = model.include(piece);
    if (!ranges) return cutFor(piece, model, depth) ?? "too wide";
    narrowFully(model, piece, ranges);
    return new Cell(this.workshop, piece, ranges, point, model);
  }

  /** Whether each zero in the box, for a value of the cell, is the cell's own. It cuts the box, and now and then the cell. */
  private isAlone(cell: Cell, box: PackedBox, whole: PackedBox, depth: number, limit: number): boolean {
    const { subject } = this.workshop;
    const { tape } = subject;
    if (this.workshop.spent > limit || depth > DEEPEST_CUT) return false;
    this.workshop.spent += cell.model.cost / 4;
    const ranges = nodeRanges(subject, box, cell.piece.box);
    const semantics = new IntervalSemantics(ranges);
    const isDefined = subject.steps.reduce((all, node) => walkTape(tape, semantics, node, node) && all, true);
    if (tape.equations.some((node) => ranges[2 * node] > 0 || ranges[2 * node + 1] < 0)) return true;
    if (isDefined && (!narrowFully(cell.model, cell.piece, ranges) || cell.identifies(ranges, cell.ranges)))
      return true;
    if (tape.variables > MOST_CUT_UNKNOWNS) return false;
    // Far from the cell's zeros, tangents of its own do more for the box.
    const own = isDefined && linearise(this.workshop, cell.piece, centreOf(ranges.subarray(0, box.length)));
    if (typeof own === "object" && !narrowFully(own, cell.piece, ranges)) return true;
    const left = ranges.slice(0, box.length);
    const cutsCell = !cell.isIsolated || depth % (2 * tape.variables + 1) === 2 * tape.variables;
    return cutsCell
      ? this.halvesOf(cell).every((half) => this.isAlone(half, left, whole, depth + 1, limit))
      : halveBox(left, whole).every((half) => this.isAlone(cell, half, whole, depth + 1, limit));
  }

  private halvesOf(cell: Cell): Cell[] {
    if (!this.halves.has(cell)) {
      const halves = halve(
        cell.piece,
        widestSide(cell.piece.box, this.system.parameters, cell.model.tangents.wide),
      );
      this.halves.set(
        cell,
        halves.map((half) => cell.part(half)),
      );
    }
    return this.halves.get(cell)!;
  }
}

/** Of the given sides, the one that is widest beside that of the whole. */
function widestSide(box: PackedBox, whole: PackedBox, sides: readonly number[]): number {
  const share = (j: number): number => (box[2 * j + 1] - box[2 * j]) / (whole[2 * j + 1] - whole[2 * j]) || 0;
  return sides.reduce((widest, j) => (share(j) > share(widest) ? j : widest), sides[0] ?? 0);
}

function halveBox(box: PackedBox, whole: PackedBox): PackedBox[] {
  const k =
    2 *
    widestSide(
      box,
      whole,
      Array.from({ length: box.length / 2 }, (_, j) => j),
    );
  const [below, above] = [box.slice(), box.slice()];
  below[k + 1] = above[k] = midpoint(box[k], box[k + 1]);
  return [below, above];
}

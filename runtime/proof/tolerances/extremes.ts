// How far each unknown and output of a branch ranges: bounds from outside, and values that it surely takes.
import type { Interval, PackedBox } from "../../types.js";
import type { ZeroClaim } from "../zeros/claims.js";
import type { Branch } from "./branch.js";
import type { Cell } from "./cell.js";
import { moveToEnd, takesValues } from "./corners.js";
import { halve, holdsValues } from "./piece.js";

/** About how many passes the quotients by one parameter take. */
const PASSES_FOR_QUOTIENTS = 5;

/** The greatest value of sign·node. */
export class Extreme {
  /** For some values of the parameters, every zero of one of the branch's cells has sign·node at least this. */
  reached = -Infinity;
  /** No zero of the branch has sign·node above those of all these. */
  private readonly cells: Cell[];

  constructor(
    private readonly branch: Branch,
    readonly node: number,
    readonly sign: 1 | -1,
  ) {
    this.cells = [...branch.cells];
  }

  get bound(): number {
    return this.boundOf(this.worst);
  }

  /** From one row of a cell that has just been narrowed. */
  glimpse(cell: Cell): void {
    const corner = this.cornerOf(cell);
    this.note(corner, cell.model.glimpse(this.node, corner));
  }

  /** Encloses the zero at the corner that the worst cell's tangents point to. */
  visitCorner(passes?: number): void {
    const { worst, node } = this;
    const corner = this.cornerOf(worst);
    const cell = [worst, ...this.branch.cells].find(({ piece }) => holdsValues(piece, corner));
    if (!cell) return;
    const ranges = cell.rangesAt(corner, passes);
    this.note(corner, [ranges[2 * node], ranges[2 * node + 1]]);
    this.branch.tidy(cell);
  }

  /**
   * Replaces the worst cell. Where the node rises with a parameter, its greatest value is at that one's upper end, so the face
   * there will do. If no parameter is of that kind, one is cut. False if so much work would not be enough, or there is none to cut.
   */
  sharpen(work: number): boolean {
    const { worst, node, sign, cells } = this;
    const { piece, model } = worst;
    const { wide } = model.tangents;
    if (wide.length === 0 || model.cost * PASSES_FOR_QUOTIENTS * (piece.slab ? 4 : wide.length + 2) > work)
      return false;
    const face = piece.box.slice();
    let [cut, greatest] = [wide[0], 0];
    for (let s = 0; s < wide.length && !piece.slab; s++) {
      const j = wide[s];
      const [least, most] = worst.quotients[s]?.subarray(2 * node, 2 * node + 2) ?? [NaN, NaN];
      if (least >= 0 || most <= 0) moveToEnd(this.branch.system, face, j, least >= 0 === sign > 0);
      const effect =
        (most - least || Math.abs(model.response.rowOf(node)[s])) * (face[2 * j + 1] - face[2 * j]);
      if (effect > greatest) [cut, greatest] = [j, effect];
    }
    const isSmaller = face.some((end, k) => end !== piece.box[k]);
    const parts = isSmaller ? [{ box: face }] : halve(piece, cut);
    cells.splice(cells.indexOf(worst), 1, ...parts.map((part) => worst.part(part)));
    return true;
  }

  private get worst(): Cell {
    return this.cells.reduce((worst, cell) => (this.boundOf(cell) > this.boundOf(worst) ? cell : worst));
  }

  private boundOf({ ranges }: Cell): number {
    return this.sign > 0 ? ranges[2 * this.node + 1] : -ranges[2 * this.node];
  }

  private note(values: PackedBox, range: Interval | undefined): void {
    const least = range ? (this.sign > 0 ? range[0] : -range[1]) : NaN;
    if (least > this.reached && takesValues(this.branch.system, values)) this.reached = least;
  }

  private cornerOf({ piece, model }: Cell): PackedBox {
    const corner = piece.box.slice();
    const row = model.response.rowOf(this.node);
    model.tangents.wide.forEach((j, s) => moveToEnd(this.branch.system, corner, j, this.sign * row[s] >= 0));
    return corner;
  }
}

/** The least and the greatest value of each unknown, and then of each output. */
export class Extremes {
  readonly nodes: readonly number[];
  /** In the order of a packed box. */
  readonly all: readonly Extreme[];

  constructor(private readonly branch: Branch) {
    const { tape, outputs } = branch.workshop.subject;
    this.nodes = [...Array(tape.variables).keys(), ...outputs];
    this.all = this.nodes.flatMap((node) => [new Extreme(branch, node, -1), new Extreme(branch, node, 1)]);
  }

  /** A first value for each extreme, at little cost. */
  glimpse(): void {
    const { cells } = this.branch;
    for (const cell of cells) {
      cell.model.narrow(cell.piece, cell.ranges);
      for (const extreme of this.all) extreme.glimpse(cell);
      this.branch.tidy(cell);
    }
  }

  /** Of the unknowns and then the outputs, at every zero of the branch. */
  outer(): PackedBox {
    return Float64Array.from(this.all, ({ sign, bound }) => sign * bound);
  }

  claim(): ZeroClaim<"exists"> {
    return this.branch.claim(this.outer());
  }

  /** Every number in each is taken at a zero of the branch. A lower bound may exceed its upper one. */
  inner(): PackedBox {
    const isConnected = this.branch.isConnected();
    return Float64Array.from(this.all, ({ sign, reached }) => sign * (isConnected ? reached : -Infinity));
  }
}

// Zeros that move with the parameters, by a fixed point in the remainders (Neumaier and Pownuk 2007; Lee et al. 2019).
// All of it speaks of the ranges of the nodes, in which a difference stays narrow although its terms move far together.
import { isBounded, isSubset, largest } from "../../arithmetic/boxes.js";
import { add, mul, sub } from "../../arithmetic/intervals.js";
import { addDown, addUp, subDown, subUp } from "../../arithmetic/rounding.js";
import { copy, meet } from "../../arithmetic/slots.js";
import { IntervalSemantics } from "../../backends/semantics.js";
import { walkTape } from "../../backends/walk.js";
import type { Interval, PackedBox, Point } from "../../types.js";
import type { LinearGuesses } from "../linear/guesses.js";
import { holdsValues, middleOf, type Piece, project, type Slab } from "./piece.js";
import { chooseRows, responseRows } from "./response-rows.js";
import { Response } from "./response.js";
import { nodeRanges, type Subject, Tangents } from "./tangents.js";

/** The rows are dense, and take eight bytes for each of these. */
const MOST_ENTRIES = 4e7;
const MOST_ROUNDS = 40;
const MARGIN = 0.0625;
/** What one step costs in a pass, beside one entry of a row. */
const STEP_COST = 100;

/** Counts work in entries of rows, and not in time, so that verdicts repeat. */
export interface Workshop {
  readonly subject: Subject;
  readonly guesses: LinearGuesses;
  /** About the zero for these values of the parameters. */
  pointFor(values: PackedBox, near: Point): Point | undefined;
  spent: number;
}

export type LinearisationFailure = "undefined" | "singular" | "too large";

/** The linearised equations about a point, for the parameters in a box. The point need not be a zero. */
export function linearise(
  workshop: Workshop,
  piece: Piece,
  point: Point,
): Linearisation | LinearisationFailure {
  const tangents = new Tangents(workshop.subject, piece.box, middleOf(piece), point);
  if (!tangents.isDefined) return "undefined";
  const n = point.length;
  const rowOf = chooseRows(tangents);
  const sources = tangents.wide.length + tangents.curved.length + n;
  if (rowOf.reduce((count, row) => count + Number(row >= 0), n) * sources > MOST_ENTRIES) return "too large";
  workshop.spent += tangents.terms.length * sources + 4 * STEP_COST * (rowOf.length + 20);
  // An equation in which nothing varies has a row of zeros, and so fails here or in `Response`.
  const rows = responseRows(tangents, rowOf, workshop.guesses);
  return rows ? new Linearisation(workshop, piece.box, tangents, new Response(tangents, rows)) : "singular";
}

/** A piece as the rows see it. */
interface Prepared {
  readonly piece: Piece;
  /** The wide parameters' distances from the centre. */
  readonly moves: PackedBox;
  /** What they do to the node of each row. */
  readonly effects: PackedBox;
}

export class Linearisation {
  private readonly remainders: PackedBox;
  private readonly w = new Float64Array(8);
  private prepared: Prepared | undefined;
  /** Whether the response still holds the remainders of a `narrow`. */
  private isLoaded = false;

  constructor(
    private readonly workshop: Workshop,
    private readonly box: PackedBox,
    readonly tangents: Tangents,
    readonly response: Response,
  ) {
    this.remainders = new Float64Array(2 * tangents.curved.length);
  }

  /** Of one pass over the rows and the steps. */
  get cost(): number {
    return this.response.rows.entries.length + STEP_COST * (this.tangents.nodes.length + 5);
  }

  /**
   * Ranges that hold the nodes of a zero, for each value of the piece. From remainders in a box, solve the linearised
   * equations, push each node into its range, and take the remainders there. That is continuous, so if they stay in the
   * box it has a fixed point (Brouwer). There, step by step, each node has its true value and needed no push.
   */
  include(piece: Piece): PackedBox | undefined {
    const { remainders } = this;
    const prepared = this.prepare(piece);
    const assumed = new Float64Array(remainders.length);
    let [lastGrowth, rises] = [Infinity, 0];
    for (let round = 0; prepared && round < MOST_ROUNDS && rises < 3; round++) {
      const ranges = nodeRanges(this.workshop.subject, new Float64Array(2 * this.unknowns), piece.box);
      if (!this.spread(prepared, assumed, ranges, false) || !this.encloseRemainders(ranges)) return undefined;
      if (isSubset(remainders, assumed)) return ranges;
      const growth = inflate(remainders, assumed);
      rises = round > 1 && growth >= lastGrowth ? rises + 1 : 0;
      lastGrowth = growth;
    }
    return undefined;
  }

  /**
   * Narrows ranges on which every step is defined, and loses no zero that has its nodes in them and its parameters in the
   * piece: such a zero solves the linearised equations with its own remainders. False if there is none.
   */
  narrow(piece: Piece, ranges: PackedBox): boolean {
    const prepared = this.prepare(piece);
    const first = 2 * this.unknowns;
    this.isLoaded = false;
    for (let k = 0; k < piece.box.length; k += 2) if (!meet(ranges, first + k, piece.box, k)) return false;
    if (!prepared || !this.encloseRemainders(ranges)) return true;
    return this.spread(prepared, this.remainders, ranges, true) !== false;
  }

  /**
   * Goes on from the last `narrow`, of these ranges. The range of one unknown, less all that does not come from the parameters,
   * leaves those only a slab. That may narrow the other unknowns. False if no zero is left.
   */
  narrowGiven(unknown: number, ranges: PackedBox): boolean {
    const { w, response, prepared } = this;
    if (!this.isLoaded || prepared!.moves.length === 0) return true;
    w[0] = w[1] = 0;
    this.place(unknown);
    const [lower, upper] = [subDown(ranges[2 * unknown], w[1]), subUp(ranges[2 * unknown + 1], w[0])];
    const slab = { direction: response.rowOf(unknown), lower, upper };
    for (let j = 0; j < this.unknowns && upper - lower < Infinity; j++) {
      response.byParameters(j, prepared!.moves, slab, w, 0);
      this.place(j);
      if (!meet(ranges, 2 * j, w, 0)) return false;
    }
    return true;
  }

  /**
   * Encloses a node at the zeros that the last `narrow` kept, for parameters in a part of its piece. It takes one row,
   * so it is only as narrow as the remainders of the whole piece allow.
   */
  glimpse(node: number, values: PackedBox): Interval | undefined {
    const { w, prepared } = this;
    if (!this.isLoaded || this.response.rows.rowOf[node] < 0 || !holdsValues(prepared!.piece, values))
      return undefined;
    this.response.byParameters(node, this.movesTo(values), undefined, w, 0);
    this.place(node);
    return [w[0], w[1]];
  }

  /** Whether, for each value of the parameters, at most one zero has its nodes in the ranges. Every step must be defined there. */
  isolates(ranges: PackedBox): boolean {
    if (!this.fits(ranges) || !this.encloseRemainders(ranges)) return false;
    const seed = this.remainders.map((end, k, all) => end - all[k ^ 1] + (k & 1 ? 1e-200 : -1e-200));
    const still = new Float64Array(2 * this.tangents.wide.length);
    return this.differences(this.tangents.slopesOver(ranges), still, seed) !== undefined;
  }

  /** For each wide parameter, the difference quotients of all nodes between zeros in the ranges that differ in it alone. */
  quotients(ranges: PackedBox): (PackedBox | undefined)[] {
    const slopes = this.tangents.slopesOver(ranges);
    let isHopeful = this.fits(ranges);
    return this.tangents.wide.map((_, s, { length }) => {
      const unit = new Float64Array(2 * length).fill(1, 2 * s, 2 * s + 2);
      const found = isHopeful ? this.differences(slopes, unit) : undefined;
      isHopeful = found !== undefined;
      return found;
    });
  }

  private get unknowns(): number {
    return this.workshop.subject.tape.variables;
  }

  private fits(ranges: PackedBox): boolean {
    return isSubset(ranges.subarray(2 * this.unknowns, 2 * this.unknowns + this.box.length), this.box);
  }

  /**
   * Between two zeros each step changes by Σ σ·Δ(term), for slopes σ, and so its remainder by Σ (σ − rate)·Δ(term). For
   * those σ, that is an affine map of the remainders' changes. If it takes a box into its interior, it has one fixed point,
   * which lies there. With no moves that is 0, and the zeros are one. A `seed` is added to each trial box.
   */
  private differences(slopes: PackedBox, moves: PackedBox, seed?: PackedBox): PackedBox | undefined {
    const { remainders: next } = this;
    const assumed = seed?.slice() ?? new Float64Array(next.length);
    const changes = new Float64Array(this.tangents.centre.length);
    let [lastGrowth, rises] = [Infinity, 0];
    for (let round = 0; round < MOST_ROUNDS && rises < 3; round++) {
      if (!this.carry(slopes, moves, assumed, changes)) return undefined;
      if (next.every((end, k) => (k & 1 ? end < assumed[k] : end > assumed[k])))
        return seed || this.carry(slopes, moves, next.slice(), changes) ? changes : undefined;
      seed?.forEach((end, k) => (next[k] += end));
      const growth = inflate(next, assumed);
      rises = round > 1 && growth >= 0.99 * lastGrowth ? rises + 1 : 0;
      lastGrowth = growth;
    }
    return undefined;
  }

  /** One application of that map: it writes the nodes' changes, and the remainders' next ones. */
  private carry(slopes: PackedBox, moves: PackedBox, assumed: PackedBox, changes: PackedBox): boolean {
    const { response, tangents, remainders, unknowns, w } = this;
    const { nodes, start, terms, rates, curvedAt } = tangents;
    const byRow = (node: number): void => {
      response.byParameters(node, moves, undefined, changes, 2 * node);
      response.complete(node, changes, 2 * node);
    };
    this.isLoaded = false;
    this.workshop.spent += this.cost;
    if (!response.load(moves, assumed, true)) return false;
    for (let j = 0; j < unknowns; j++) byRow(j);
    tangents.wide.forEach((j, s) => copy(changes, 2 * (unknowns + j), moves, 2 * s));
    const sum = (step: number, lessRates: boolean, out: PackedBox, at: number): void => {
      w[0] = w[1] = 0;
      for (let t = start[step]; t < start[step + 1]; t++) {
        copy(w, 2, slopes, 2 * t);
        copy(w, 4, changes, 2 * terms[t]);
        w[6] = w[7] = rates[t];
        if (lessRates) sub(w, 2, 2, 6);
        mul(w, 2, 2, 4);
        add(w, 0, 0, 2);
      }
      copy(out, at, w, 0);
    };
    for (let step = 0; step < nodes.length; step++) {
      if (curvedAt[step] >= 0) sum(step, true, remainders, 2 * curvedAt[step]);
      if (response.rows.rowOf[nodes[step]] >= 0) byRow(nodes[step]);
      else sum(step, false, changes, 2 * nodes[step]);
    }
    return isBounded(remainders);
  }

  private encloseRemainders(ranges: PackedBox): boolean {
    const { tangents, remainders } = this;
    tangents.curved.forEach((step, k) => tangents.remainder(step, ranges, remainders, 2 * k));
    return isBounded(remainders);
  }

  /**
   * Gives each node the range that its arguments and its row allow, within the old one if it `narrows`. Then it is false if
   * nothing is left. It is undefined if the rows cannot be used, or a step may be undefined.
   */
  private spread(
    { moves, effects }: Prepared,
    remainders: PackedBox,
    ranges: PackedBox,
    narrows: boolean,
  ): boolean | undefined {
    const { response, w } = this;
    const { tape, steps } = this.workshop.subject;
    const { rowOf } = response.rows;
    const semantics = new IntervalSemantics(ranges);
    const byRow = (node: number): void => {
      copy(w, 0, effects, 2 * rowOf[node]);
      this.place(node);
    };
    this.workshop.spent += this.cost;
    this.isLoaded = false;
    if (!response.load(moves, remainders)) return undefined;
    this.isLoaded = narrows;
    for (let j = 0; j < tape.variables; j++) {
      byRow(j);
      if (narrows && !meet(w, 0, ranges, 2 * j)) return false;
      copy(ranges, 2 * j, w, 0);
    }
    for (const node of steps) {
      copy(w, 2, ranges, 2 * node);
      if (!walkTape(tape, semantics, node, node)) {
        copy(ranges, 2 * node, w, 2);
        return undefined;
      }
      if (narrows && !meet(ranges, 2 * node, w, 2)) return false;
      if (rowOf[node] < 0) continue;
      byRow(node);
      if (meet(w, 0, ranges, 2 * node)) copy(ranges, 2 * node, w, 0);
      else if (narrows) return false;
    }
    return !narrows || !tape.equations.some((node) => ranges[2 * node] > 0 || ranges[2 * node + 1] < 0);
  }

  /** From what the parameters do to a node, in `w[0]`, to its range. */
  private place(node: number): void {
    const { w } = this;
    const centre = this.tangents.centre[2 * node];
    this.response.complete(node, w, 0);
    w[0] = addDown(w[0], centre);
    w[1] = addUp(w[1], centre);
  }

  private movesTo(values: PackedBox): PackedBox {
    const { wide, centre } = this.tangents;
    const moves = new Float64Array(2 * wide.length);
    wide.forEach((j, s) => {
      moves[2 * s] = subDown(values[2 * j], centre[2 * (this.unknowns + j)]);
      moves[2 * s + 1] = subUp(values[2 * j + 1], centre[2 * (this.unknowns + j)]);
    });
    return moves;
  }

  private prepare(piece: Piece): Prepared | undefined {
    if (this.prepared?.piece === piece) return this.prepared;
    this.isLoaded = false;
    if (!isSubset(piece.box, this.box)) return undefined;
    const { rowOf, count } = this.response.rows;
    const moves = this.movesTo(piece.box);
    const slab = piece.slab && this.slabOfMoves(piece.slab);
    const effects = new Float64Array(2 * count);
    rowOf.forEach((row, node) => row >= 0 && this.response.byParameters(node, moves, slab, effects, 2 * row));
    this.workshop.spent += count * moves.length * (slab ? 100 : 2);
    return largest(moves) < Infinity ? (this.prepared = { piece, moves, effects }) : undefined;
  }

  private slabOfMoves({ direction, lower, upper }: Slab): Slab {
    const { wide, centre } = this.tangents;
    const [least, most] = project(direction, centre.subarray(2 * this.unknowns));
    return {
      direction: Float64Array.from(wide, (j) => direction[j]),
      lower: subDown(lower, most),
      upper: subUp(upper, least),
    };
  }
}

/** Makes the next trial box from an image, and tells by how much that outgrew the last one at worst. */
function inflate(image: PackedBox, trial: PackedBox): number {
  let growth = 0;
  for (let k = 0; k < image.length; k += 2) {
    const margin = MARGIN * (image[k + 1] - image[k]) + 1e-14 * Math.abs(image[k]) + 1e-250;
    const [lower, upper] = [image[k] - margin, image[k + 1] + margin];
    growth = Math.max(growth, (upper - lower) / (trial[k + 1] - trial[k]));
    trial[k] = lower;
    trial[k + 1] = upper;
  }
  return growth;
}

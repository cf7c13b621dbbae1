import type { MixedProblem } from "../../../backends/complementarity/problem.js";
import { diagonalOf } from "../../../matrix/parts.js";
import type { PackedBox, PackedEntries } from "../../../types.js";

/** A part of an unknown's range, and the least value of its diagonal entry there. */
export type DiagonalPiece = readonly [from: number, to: number, least: number];

/**
 * A Jacobian whose diagonal is bounded piece by piece, which shows the sign of a derivative such as that of x/(1 + x).
 * Each diagonal entry must depend on its own unknown alone, so that all unknowns can be cut at once.
 */
export class DiagonalPieces {
  /** Encloses the Jacobian over the region. */
  readonly bounds: PackedEntries;
  /** No cut lifts a lower bound of the diagonal above this, the least upper bound on any piece. */
  readonly atBest: PackedEntries;
  private readonly diagonal: number[];
  private lists: DiagonalPiece[][];

  constructor(
    private readonly problem: MixedProblem,
    region: PackedBox,
    whole: PackedEntries,
  ) {
    this.bounds = whole.slice();
    this.atBest = whole.slice();
    this.diagonal = Array.from(diagonalOf(problem.pattern));
    this.lists = this.diagonal.map((k, j) => [[region[2 * j], region[2 * j + 1], whole[2 * k]]]);
  }

  /** For each unknown, equally many pieces that cover its range, the worst first. */
  get pieces(): readonly (readonly DiagonalPiece[])[] {
    return this.lists;
  }

  /** Cuts the worst pieces of each unknown where `cutOf` says, if that is inside. False if f may be undefined on one. */
  cutWorst(count: number, cutOf: (piece: DiagonalPiece) => number): boolean {
    const { problem, diagonal, bounds, atBest } = this;
    const worst = this.lists.map((list) => list.slice(0, count));
    const lists = this.lists.map((list) => list.slice(count));
    for (let at = 0; at < worst[0].length; at++) {
      const [below, above] = [0, 1].map(() => new Float64Array(2 * diagonal.length));
      worst.forEach((list, j) => {
        const [from, to] = list[at];
        const cut = cutOf(list[at]);
        const isInside = cut > from && cut < to;
        below[2 * j] = from;
        below[2 * j + 1] = isInside ? cut : to;
        above[2 * j] = isInside ? cut : from;
        above[2 * j + 1] = to;
      });
      for (const box of [below, above]) {
        const jacobian = problem.jacobian(box);
        if (jacobian === null) return false;
        diagonal.forEach((k, j) => {
          lists[j].push([box[2 * j], box[2 * j + 1], jacobian[2 * k]]);
          atBest[2 * k] = atBest[2 * k + 1] = Math.min(atBest[2 * k + 1], jacobian[2 * k + 1]);
        });
      }
    }
    diagonal.forEach((k, j) => {
      lists[j].sort((a, b) => a[2] - b[2] || 0);
      bounds[2 * k] = lists[j].reduce((least, piece) => Math.min(least, piece[2]), Infinity);
    });
    this.lists = lists;
    return true;
  }
}

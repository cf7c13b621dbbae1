import { diagonalOf } from "../../matrix/parts.js";
import type { MixedProblem } from "../../strategy/complementarity/problem.js";

/** The pieces of all unknowns together; each may have `FEWEST_PIECES` in any case. */
const MOST_PIECES = 400_000;
const FEWEST_PIECES = 128;

/** A part of an unknown's range, and the least value of its diagonal entry there. */
type Piece = [from: number, to: number, least: number];

/**
 * Whether the Jacobian over the region fits, once its diagonal is bounded piece by piece. That shows the sign of a
 * derivative such as that of x/(1 + x). Each diagonal entry must depend on its own unknown alone, so that all unknowns
 * can be cut at once; each round cuts the worst quarter of their pieces.
 */
export function fitsByPieces(
  problem: MixedProblem,
  region: Float64Array,
  whole: Float64Array,
  fits: (jacobian: Float64Array) => boolean,
): boolean {
  const diagonal = Array.from(diagonalOf(problem.pattern));
  const pieces = diagonal.map((k, j): Piece[] => [[region[2 * j], region[2 * j + 1], whole[2 * k]]]);
  const bounds = whole.slice();
  // No cut lifts a lower bound above the upper bound of a piece. If even those do not fit, nothing will.
  const atBest = whole.slice();
  const most = Math.max(FEWEST_PIECES, MOST_PIECES / Math.max(100, diagonal.length));
  while (pieces[0].length < most) {
    const worst = pieces.map((list) => list.splice(0, Math.ceil(list.length / 4)));
    if (worst.some(([piece]) => piece[2] === -Infinity && cutOf(piece) === piece[1])) return false;
    for (let at = 0; at < 2 * worst[0].length; at++) {
      const box = region.map((_, k) => {
        const piece = worst[k >> 1][at >> 1];
        const cut = cutOf(piece);
        return (k & 1) === (at & 1) || cut === piece[1] ? piece[k & 1] : cut;
      });
      const jacobian = problem.jacobian(box);
      if (jacobian === null) return false;
      diagonal.forEach((k, j) => {
        pieces[j].push([box[2 * j], box[2 * j + 1], jacobian[2 * k]]);
        atBest[2 * k] = atBest[2 * k + 1] = Math.min(atBest[2 * k + 1], jacobian[2 * k + 1]);
      });
    }
    diagonal.forEach((k, j) => (bounds[2 * k] = pieces[j].sort((a, b) => a[2] - b[2] || 0)[0][2]));
    if (fits(bounds)) return true;
    if (!fits(atBest)) return false;
  }
  return false;
}

/** The middle, or a point nearer the lower end of a vast piece. The upper end if the piece cannot be cut. */
function cutOf([from, to]: Piece): number {
  const cut = Math.min(from / 2 + to / 2, from + Math.max(1, from * from));
  return cut > from && cut < to ? cut : to;
}

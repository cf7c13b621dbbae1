import type { DiagonalPiece } from "../../proof/complementarity/injective/pieces.js";
import { RegionJacobian } from "../../proof/complementarity/injective/region-jacobian.js";
import { isHMatrix, isPositiveDefinite } from "../../proof/complementarity/linearised/classes.js";
import type { AtMostOne, PairsSubject } from "../../proof/complementarity/subject.js";
import type { PackedBox } from "../../types.js";

/** The pieces of all unknowns together; each may have `FEWEST_PIECES` in any case. */
const MOST_PIECES = 400_000;
const FEWEST_PIECES = 128;

/** At most one solution in the region, by the class of its Jacobian. Each round cuts the worst quarter of the pieces. */
export function proveInjective(subject: PairsSubject, region: PackedBox): AtMostOne | undefined {
  const { problem, guesses } = subject;
  const jacobian = RegionJacobian.over(subject, region);
  const attempt = (): AtMostOne | undefined => jacobian?.proveHMatrix() ?? jacobian?.proveDefinite();
  const uncut = attempt();
  const diagonal = !uncut && jacobian?.inPieces();
  if (!diagonal) return uncut;

  const most = Math.max(FEWEST_PIECES, MOST_PIECES / Math.max(100, problem.pattern.rows));
  while (diagonal.pieces[0].length < most) {
    const isStuck = diagonal.pieces.some(([worst]) => worst[2] === -Infinity && cutOf(worst) === worst[1]);
    if (isStuck || !diagonal.cutWorst(Math.ceil(diagonal.pieces[0].length / 4), cutOf)) break;
    const alone = attempt();
    if (alone) return alone;
    const mayYetFit =
      isHMatrix(problem, diagonal.atBest, guesses) || isPositiveDefinite(problem, diagonal.atBest);
    if (!mayYetFit) break;
  }
  return undefined;
}

/** The middle, or a point nearer the lower end of a vast piece. The upper end if the piece cannot be cut. */
function cutOf([from, to]: DiagonalPiece): number {
  const cut = Math.min(from / 2 + to / 2, from + Math.max(1, from * from));
  return cut > from && cut < to ? cut : to;
}

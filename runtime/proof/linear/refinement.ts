import { residualEnclosure } from "../../arithmetic/accurate-sums.js";
import { PHI } from "../../arithmetic/constants.js";
import { addDown, addUp } from "../../arithmetic/rounding.js";
import type { PackedMatrix } from "../../matrix/pattern.js";
import type { PackedBox, Point } from "../../types.js";
import type { VerifiedSolver } from "./verified-solver.js";

const MOST_ROUNDS = 40;
const COLLAPSE = 1e-3;

/**
 * Encloses A⁻¹b, for a matrix that the solver has proved, or returns null after an overflow. Each round intersects with
 * x̃ + A⁻¹(b − A·x̃). The residual is accurate, so the solver's own relative error falls only on the small correction.
 * Each x̃ is added to `centres`.
 */
export function encloseRefined(
  { pattern, packed }: PackedMatrix,
  solver: VerifiedSolver,
  b: PackedBox,
  centres: Point[] = [],
): PackedBox | null {
  const box = new Float64Array(b.length);
  if (!solver.enclose(b, box)) return null;
  const guess = new Float64Array(pattern.rows);
  const correction = box.slice();
  const lastWidth = new Float64Array(pattern.rows).fill(Infinity);
  for (let round = 0, narrowing = true; narrowing && round < MOST_ROUNDS; round++) {
    for (let i = 0; i < guess.length; i++) {
      const next = guess[i] + (0.5 * correction[2 * i] + 0.5 * correction[2 * i + 1]);
      // Iteration never reaches a component that is exactly zero, so one that is collapsing is tried at 0.
      const collapsing =
        Math.abs(next) < COLLAPSE * Math.abs(guess[i]) && box[2 * i] <= 0 && box[2 * i + 1] >= 0;
      guess[i] = collapsing ? 0 : next;
    }
    residualEnclosure(pattern, packed, guess, b, correction);
    if (!solver.enclose(correction, correction)) break;
    centres.push(guess.slice());
    narrowing = false;
    for (let i = 0; i < guess.length; i++) {
      const lower = (box[2 * i] = Math.max(box[2 * i], addDown(guess[i], correction[2 * i])));
      const upper = (box[2 * i + 1] = Math.min(box[2 * i + 1], addUp(guess[i], correction[2 * i + 1])));
      // A box of a few ulps is done, unless the guess has yet to reach it: that may be the exact solution.
      const done = upper - lower <= 4 * PHI * Math.abs(upper) && lower <= guess[i] && guess[i] <= upper;
      const width = correction[2 * i + 1] - correction[2 * i];
      narrowing ||= !done && width < 0.75 * lastWidth[i];
      lastWidth[i] = width;
    }
  }
  return box;
}

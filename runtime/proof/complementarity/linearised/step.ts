import { addUp, divUp, mulUp, sqrtUp, subDown } from "../../../arithmetic/rounding.js";
import { isTooLarge } from "../../../matrix/failure.js";
import {
  diagonalOf,
  gatherPacked,
  indicesWhere,
  principalPart,
  scatterPacked,
} from "../../../matrix/parts.js";
import type { PackedBox, PackedEntries, Pattern, Point } from "../../../types.js";
import { createComparisonSolver } from "../../linear/comparison.js";
import { provePositiveDefinite } from "../../linear/definite.js";
import type { LinearGuesses } from "../../linear/guesses.js";
import { createVerifiedSolver } from "../../linear/verified-solver.js";
import { hasHMatrixBlocks, weakenDiagonal } from "./classes.js";
import { BOUND, degenerate, type Linearised, OPEN, type StepFailure } from "./problem.js";

/** Encloses the step by a linear solve if no row is open, and else by a bound for H-matrices or definite ones. */
export function encloseStep(problem: Linearised, guesses: LinearGuesses): PackedBox | StepFailure {
  const { roles } = problem;
  const step = new Float64Array(2 * roles.length);
  const moving = indicesWhere(roles.length, (i) => roles[i] !== BOUND);
  if (moving.length === 0) return step;
  const { pattern, entries } = principalPart(problem.pattern, moving);
  const jacobian = gatherPacked(problem.jacobian, entries);
  const residual = gatherPacked(problem.residual, moving);

  if (!roles.includes(OPEN)) {
    const solver = createVerifiedSolver(pattern, guesses, { thorough: true });
    const opposite = residual.map((_, k) => -residual[k ^ 1]);
    if (!solver.prove(jacobian) || !solver.enclose(opposite, opposite))
      return isTooLarge(solver.failure)
        ? { cause: "too large", limit: solver.failure }
        : { cause: "singular support" };
    return scatterPacked(opposite, moving, step);
  }

  // The base point solves the problem with r − ρ exactly, where an open row at its bound needs only ρ = min(r, 0).
  const rho = Float64Array.from(moving, (i, at) =>
    Math.max(-residual[2 * at], roles[i] === OPEN && problem.room[2 * i] === 0 ? 0 : residual[2 * at + 1]),
  );
  const isPaired = (at: number): boolean => roles[moving[at]] === OPEN;
  const distance =
    weakenDiagonal(pattern, jacobian, isPaired) &&
    (comparisonBound(pattern, jacobian, rho, guesses) ?? monotoneBound(pattern, jacobian, rho));
  if (!distance) return degenerate(roles);
  moving.forEach((i, at) => {
    step[2 * i] = isPaired(at) ? Math.max(problem.room[2 * i], -distance[at]) : -distance[at];
    step[2 * i + 1] = distance[at];
  });
  return step;
}

/** For an H-matrix, row i gives |Jᵢᵢ||δᵢ| ≤ ρᵢ + Σ|Jᵢⱼ||δⱼ| whichever side is zero; so |δ| ≤ ⟨J⟩⁻¹ρ. */
function comparisonBound(
  pattern: Pattern,
  packed: PackedEntries,
  rho: Point,
  guesses: LinearGuesses,
): Point | null {
  const distance = new Float64Array(rho.length);
  if (rho.every((value) => value === 0)) return hasHMatrixBlocks(pattern, packed, guesses) ? distance : null;
  const solver = createComparisonSolver(pattern, guesses);
  return solver.prove(packed) && solver.bound(rho, distance) ? distance : null;
}

/** If J − λI is positive definite, λ‖δ‖² ≤ δᵀJδ ≤ ‖δ‖‖ρ‖. */
function monotoneBound(pattern: Pattern, packed: PackedEntries, rho: Point): Point | null {
  if (!provePositiveDefinite(pattern, packed)) return null;
  const diagonal = diagonalOf(pattern);
  const least = diagonal.reduce((value, k) => Math.min(value, packed[2 * k]), Infinity);
  const shifted = packed.slice();
  for (let lambda = least / 16; lambda > 1e-15 * least; lambda /= 256) {
    for (const k of diagonal) shifted[2 * k] = shifted[2 * k + 1] = subDown(packed[2 * k], lambda);
    if (!provePositiveDefinite(pattern, shifted)) continue;
    const norm = sqrtUp(rho.reduce((sum, value) => addUp(sum, mulUp(value, value)), 0));
    return rho.map(() => divUp(norm, lambda));
  }
  return null;
}

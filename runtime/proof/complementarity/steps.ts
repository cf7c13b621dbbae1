import { describeLinearFailure, isTooLarge } from "../../matrix/failure.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { addUp, divUp, mulUp, sqrtUp, subDown } from "../../arithmetic/rounding.js";
import { createComparisonSolver } from "../linear/comparison.js";
import { provePositiveDefinite } from "../linear/definite.js";
import { createVerifiedSolver } from "../linear/verified-solver.js";
import type { Pattern } from "../../types.js";
import { diagonalOf, gatherPacked, indicesWhere, principalPart, scatterPacked } from "../../matrix/parts.js";
import { BOUND, type Linearised, OPEN } from "./enclose.js";
import { hasHMatrixBlocks, weakenDiagonal } from "./injective.js";

export const SINGULAR =
  "the submatrix on the solution's support is singular, or too ill-conditioned to prove otherwise";

export function degenerate(roles: Uint8Array): string {
  const count = roles.reduce((sum, role) => sum + Number(role === OPEN), 0);
  const where = count === 1 ? "1 pair" : `${count} pairs`;
  return `the solution is degenerate (both sides are zero or nearly so in ${where}), and the matrices of its active sets are not proved regular`;
}

/** Encloses the step by a linear solve if no row is open, and else by a bound for H-matrices or definite ones. */
export function encloseStep(problem: Linearised): Float64Array | string {
  const { roles } = problem;
  const step = new Float64Array(2 * roles.length);
  const moving = indicesWhere(roles.length, (i) => roles[i] !== BOUND);
  if (moving.length === 0) return step;
  const { pattern, entries } = principalPart(problem.pattern, moving);
  const jacobian = gatherPacked(problem.jacobian, entries);
  const residual = gatherPacked(problem.residual, moving);

  if (!roles.includes(OPEN)) {
    const solver = createVerifiedSolver(pattern, createLinearGuesses(), { thorough: true });
    const opposite = residual.map((_, k) => -residual[k ^ 1]);
    if (!solver.prove(jacobian) || !solver.enclose(opposite, opposite))
      return isTooLarge(solver.failure) ? describeLinearFailure(solver.failure) : SINGULAR;
    return scatterPacked(opposite, moving, step);
  }

  // The base point solves the problem with r − ρ exactly, where an open row at its bound needs only ρ = min(r, 0).
  const rho = Float64Array.from(moving, (i, at) =>
    Math.max(-residual[2 * at], roles[i] === OPEN && problem.room[2 * i] === 0 ? 0 : residual[2 * at + 1]),
  );
  const isPaired = (at: number): boolean => roles[moving[at]] === OPEN;
  const distance =
    weakenDiagonal(pattern, jacobian, isPaired) &&
    (comparisonBound(pattern, jacobian, rho) ?? monotoneBound(pattern, jacobian, rho));
  if (!distance) return degenerate(roles);
  moving.forEach((i, at) => {
    step[2 * i] = isPaired(at) ? Math.max(problem.room[2 * i], -distance[at]) : -distance[at];
    step[2 * i + 1] = distance[at];
  });
  return step;
}

/** For an H-matrix, row i gives |Jᵢᵢ||δᵢ| ≤ ρᵢ + Σ|Jᵢⱼ||δⱼ| whichever side is zero; so |δ| ≤ ⟨J⟩⁻¹ρ. */
function comparisonBound(pattern: Pattern, packed: Float64Array, rho: Float64Array): Float64Array | null {
  const distance = new Float64Array(rho.length);
  if (rho.every((value) => value === 0)) return hasHMatrixBlocks(pattern, packed) ? distance : null;
  const solver = createComparisonSolver(pattern, createLinearGuesses());
  return solver.prove(packed) && solver.bound(rho, distance) ? distance : null;
}

/** If J − λI is positive definite, λ‖δ‖² ≤ δᵀJδ ≤ ‖δ‖‖ρ‖. */
function monotoneBound(pattern: Pattern, packed: Float64Array, rho: Float64Array): Float64Array | null {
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

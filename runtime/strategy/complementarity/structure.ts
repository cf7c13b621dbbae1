import { unpack } from "../../arithmetic/packed.js";
import { entryRows } from "../../matrix/pattern.js";
import { disjointAt, hull, isSubset } from "../../arithmetic/boxes.js";
import { placementOf } from "../../proof/zeros/placement.js";
import type { Solution } from "../../types.js";
import type { System } from "../../backends/system.js";
import { newton } from "../../guess/complementarity/newton.js";
import { fromSystem } from "./from-system.js";
import type { MixedProblem, Shape } from "./problem.js";
import { encloseSolution } from "../../proof/complementarity/enclose.js";
import { isHMatrix, isPositiveDefinite } from "../../proof/complementarity/injective.js";
import { fitsByPieces } from "../../proof/complementarity/pieces.js";
import { encloseStepByElimination } from "../../proof/complementarity/schur.js";
import { eliminateSlacks, partnersOf } from "../../proof/complementarity/slacks.js";

/**
 * All solutions in the declared box without a search, or undefined if that is not proved. If the Jacobian over
 * the box is an H-matrix with a positive diagonal, as for Mx + Φ(x) with such an M and an increasing Φ, or is
 * positive definite, there is at most one. Newton's method finds it, and the proof on its active set encloses it.
 */
export function solveByStructure(system: System): Solution[] | undefined {
  const start = new Float64Array(system.pattern.columns).map((_, j) => {
    const [from, to] = system.box.subarray(2 * j, 2 * j + 2);
    const margin = Math.min(1, (to - from) / 2);
    return Math.min(Math.max(0, from + margin), to - margin);
  });
  const problem = fromSystem(system, start);
  if (problem === undefined) return undefined;
  const declared = problem.mirrorBox(system.box).map((end, k) => Math.max(end, problem.lower[k & ~1]));
  const isSeparable = system.complementarity?.kind === "almost linear";
  if (!isInjective(problem, declared, isSeparable)) return undefined;

  const point = newton(problem, problem.mirrorPoint(start));
  const found = point && encloseSolution(problem, point, encloseStepByElimination);
  if (found === null || typeof found === "string") return undefined;
  // A solution that reaches outside the declared box rules out others only if the hypothesis reaches as far.
  const both = hull(declared, found, found.slice());
  if (!problem.isLinear && !isSubset(found, declared) && !isInjective(problem, both, isSeparable))
    return undefined;

  trimSlacks(problem, found, declared);
  const box = problem.mirrorBox(found);
  const placement = placementOf(system, box);
  if (placement.kind === "violated" || disjointAt(box, system.box) >= 0) return [];
  return [
    placement.kind === "solution"
      ? { status: "unique", box: unpack(box), boundary: placement.marks.boundary ?? false }
      : { status: "unknown", box: unpack(box), boundary: false, reason: placement.reason },
  ];
}

/** Keeps a slack of 0 inside its range: a side that increases with one unknown is negative below where it is ≤ 0. */
function trimSlacks(problem: MixedProblem, found: Float64Array, declared: Float64Array): void {
  const jacobian = problem.jacobian(found);
  const partners = jacobian && partnersOf(problem, jacobian);
  if (!partners?.some((j) => j >= 0)) return;
  const edge = Float64Array.from(partners, (_, j) =>
    Math.min(found[2 * j + 1], Math.max(found[2 * j], declared[2 * j])),
  );
  const sides = problem.residual(edge);
  partners.forEach((j, i) => j >= 0 && sides && sides[2 * i + 1] <= 0 && (found[2 * j] = edge[j]));
}

function isInjective(problem: MixedProblem, region: Float64Array, isSeparable: boolean): boolean {
  const fits = (shape: Shape, jacobian: Float64Array): boolean =>
    isHMatrix(shape, jacobian) || isPositiveDefinite(shape, jacobian);
  const whole = problem.jacobian(region);
  if (whole === null) return false;
  const reduced = eliminateSlacks(problem, whole);
  if (reduced) return fits(...reduced);
  if (fits(problem, whole)) return true;
  // Entries that are single numbers over the region also show that a row is linear in the other unknowns.
  const rowOf = entryRows(problem.pattern);
  const onlyDiagonalVaries =
    isSeparable ||
    problem.pattern.column.every((j, k) => j === rowOf[k] || whole[2 * k] === whole[2 * k + 1]);
  return (
    !problem.isLinear &&
    onlyDiagonalVaries &&
    fitsByPieces(problem, region, whole, (bounds) => fits(problem, bounds))
  );
}

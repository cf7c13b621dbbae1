import { unpack } from "../interval/packed.js";
import { isSubset } from "../nonlinear/boxes.js";
import { placeOf } from "../search/certifier.js";
import type { Solution } from "../search/types.js";
import type { System } from "../system/system.js";
import { newton } from "./find/newton.js";
import { fromSystem } from "./from-system.js";
import type { MixedProblem } from "./problem.js";
import { encloseSolution } from "./proof/enclose.js";
import { isHMatrix, isPositiveDefinite } from "./proof/injective.js";
import { encloseStep } from "./proof/steps.js";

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
  if (!isInjective(problem, declared)) return undefined;

  const point = newton(problem, problem.mirrorPoint(start));
  const found = point && encloseSolution(problem, point, encloseStep);
  if (found === null || typeof found === "string") return undefined;
  // A solution that reaches outside the declared box rules out others only if the hypothesis reaches as far.
  const hull = declared.map((end, k) => (k & 1 ? Math.max(end, found[k]) : Math.min(end, found[k])));
  if (!problem.isLinear && !isSubset(found, declared) && !isInjective(problem, hull)) return undefined;

  const box = problem.mirrorBox(found);
  const place = placeOf(system, box);
  return place === "outside" ? [] : [{ status: "unique", box: unpack(box), boundary: place === "boundary" }];
}

function isInjective(problem: MixedProblem, region: Float64Array): boolean {
  const jacobian = problem.jacobian(region);
  return jacobian !== null && (isHMatrix(problem, jacobian) || isPositiveDefinite(problem, jacobian));
}

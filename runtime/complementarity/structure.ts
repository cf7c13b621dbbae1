import { unpack } from "../interval/packed.js";
import { hull, isBounded, isSubset } from "../nonlinear/boxes.js";
import { placeOf } from "../search/certifier.js";
import type { Solution } from "../search/types.js";
import type { System } from "../system/system.js";
import { newton } from "./find/newton.js";
import { fromSystem } from "./from-system.js";
import type { MixedProblem } from "./problem.js";
import { encloseSolution } from "./proof/enclose.js";
import { isHMatrix, isPositiveDefinite } from "./proof/injective.js";
import { encloseStep } from "./proof/steps.js";

const PIECES = 128;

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
  const found = point && encloseSolution(problem, point, encloseStep);
  if (found === null || typeof found === "string") return undefined;
  // A solution that reaches outside the declared box rules out others only if the hypothesis reaches as far.
  const both = hull(declared, found, found.slice());
  if (!problem.isLinear && !isSubset(found, declared) && !isInjective(problem, both, isSeparable))
    return undefined;

  const box = problem.mirrorBox(found);
  const place = placeOf(system, box);
  return place === "outside" ? [] : [{ status: "unique", box: unpack(box), boundary: place === "boundary" }];
}

function isInjective(problem: MixedProblem, region: Float64Array, isSeparable: boolean): boolean {
  const fits = (jacobian: Float64Array | null): boolean =>
    jacobian !== null && (isHMatrix(problem, jacobian) || isPositiveDefinite(problem, jacobian));
  const whole = problem.jacobian(region);
  if (whole === null) return false;
  return fits(whole) || (isSeparable && isBounded(region) && fits(jacobianByPieces(problem, region)));
}

/**
 * Where each entry depends on one unknown at most, all unknowns can be cut at once. That shows the sign of a
 * derivative such as that of x/(1 + x). The pieces are finer near the lower bounds.
 */
function jacobianByPieces(problem: MixedProblem, region: Float64Array): Float64Array | null {
  const cut = (k: number, count: number): number => {
    const [from, to] = [region[k & ~1], region[k | 1]];
    const share = count / PIECES;
    return count === PIECES ? to : Math.min(to, from + share * share * share * (to / 2 - from / 2) * 2);
  };
  let all: Float64Array | undefined;
  for (let piece = 0; piece < PIECES; piece++) {
    const jacobian = problem.jacobian(region.map((_, k) => cut(k, piece + (k & 1))));
    if (jacobian === null) return null;
    all = all ? hull(all, jacobian, all) : jacobian.slice();
  }
  return all ?? null;
}

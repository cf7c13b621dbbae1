import type { System } from "../../backends/system.js";
import { newton } from "../../guess/complementarity/newton.js";
import { fromSystem } from "./from-system.js";
import { encloseSolution, holdsAtMostOne } from "../../proof/complementarity/enclose.js";
import { encloseStepByElimination } from "../../proof/complementarity/schur.js";

type Paired = Pick<System, "pattern" | "complementarity">;

/**
 * A packed box near the point with exactly one zero of the system, degenerate or not; or else the reason why none
 * was proved; or undefined where the method does not apply. The declared box and side conditions play no part.
 */
export function provePairs(system: Paired, point: Float64Array): Float64Array | string | undefined {
  const problem = fromSystem(system, point);
  const refined = problem && newton(problem, problem.mirrorPoint(point));
  if (!problem || !refined) return undefined;
  const box = encloseSolution(problem, refined, encloseStepByElimination);
  return typeof box === "string" ? box : problem.mirrorBox(box);
}

/** Whether the finite packed box is proved to hold at most one zero of the system. */
export function pairsHoldAtMostOne(system: Paired, box: Float64Array): boolean {
  const problem = fromSystem(
    system,
    new Float64Array(box.length / 2).map((_, j) => box[2 * j]),
  );
  return problem !== undefined && holdsAtMostOne(problem, problem.mirrorBox(box), encloseStepByElimination);
}

import type { LinearProblem } from "../../strategy/complementarity/problem.js";
import { interiorPath } from "./interior-point.js";
import { guessSupport, pivot, type SupportCache, sweep } from "./pivoting.js";

/**
 * Approximate solutions by methods that take few steps and keep M sparse. A null is a pause,
 * at which the caller may give up.
 */
export function* fewStepCandidates(
  problem: LinearProblem,
  start: Float64Array = sweep(problem),
  cache: SupportCache = {},
): Generator<Float64Array | null> {
  yield pivot(problem, guessSupport(problem, start), 4, cache);
  const n = problem.pattern.rows;
  if (!(yield* alongPath(problem, 10 * n, cache))) yield* alongPath(problem, 1e6 * n * n, cache);
}

/** Pivoting finishes the job as soon as the support has stopped changing. Returns whether the path converged. */
function* alongPath(
  problem: LinearProblem,
  reach: number,
  cache: SupportCache,
): Generator<Float64Array | null, boolean> {
  let previous: Uint8Array | undefined;
  let untried = true;
  let converged = false;
  for (const { support, remaining } of interiorPath(problem, reach)) {
    const settled = previous !== undefined && previous.every((mark, i) => mark === support[i]);
    previous = support;
    converged = remaining * reach * reach < 1e-4;
    if (settled && untried && converged) {
      untried = false;
      yield pivot(problem, support.slice(), 2, cache);
    } else {
      untried ||= !settled;
      yield null;
    }
  }
  if (previous !== undefined && untried) yield pivot(problem, previous, 4, cache);
  return converged;
}

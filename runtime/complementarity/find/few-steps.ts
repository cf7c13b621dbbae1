import type { LinearProblem } from "../problem.js";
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

  let previous: Uint8Array | undefined;
  let untried = true;
  for (const { support, remaining } of interiorPath(problem)) {
    const settled = previous !== undefined && previous.every((mark, i) => mark === support[i]);
    previous = support;
    // Pivoting finishes the job as soon as the support has stopped changing.
    if (settled && untried && remaining < 1e-6) {
      untried = false;
      yield pivot(problem, support.slice(), 2, cache);
    } else {
      untried ||= !settled;
      yield null;
    }
  }
  if (previous !== undefined && untried) yield pivot(problem, previous, 4, cache);
}

import type { Point } from "../../types.js";
import { interiorPath } from "./interior-point.js";
import { guessSupport, pivotBlocks, type SupportCache, sweepBothWays } from "./pivoting.js";
import type { ShiftedLcp } from "./problem.js";

/**
 * Approximate solutions by methods that take few steps and keep M sparse. A null is a pause,
 * at which the caller may give up.
 */
export function* fewStepCandidates(
  problem: ShiftedLcp,
  start: Point = sweepBothWays(problem),
  cache: SupportCache = {},
): Generator<Point | null> {
  yield pivotBlocks(problem, guessSupport(problem, start), 4, cache);
  const n = problem.pattern.rows;
  if (!(yield* alongPath(problem, 10 * n, cache))) yield* alongPath(problem, 1e6 * n * n, cache);
}

/** Pivoting finishes the job as soon as the support has stopped changing. Returns whether the path converged. */
function* alongPath(
  problem: ShiftedLcp,
  reach: number,
  cache: SupportCache,
): Generator<Point | null, boolean> {
  let previous: Uint8Array | undefined;
  let untried = true;
  let converged = false;
  for (const { support, remaining } of interiorPath(problem, reach)) {
    const settled = previous !== undefined && previous.every((mark, i) => mark === support[i]);
    previous = support;
    converged = remaining * reach * reach < 1e-4;
    if (settled && untried && converged) {
      untried = false;
      yield pivotBlocks(problem, support.slice(), 2, cache);
    } else {
      untried ||= !settled;
      yield null;
    }
  }
  if (previous !== undefined && untried) yield pivotBlocks(problem, previous, 4, cache);
  return converged;
}

import { setImmediate as nextTurn } from "node:timers/promises";
import type { System } from "../../../runtime/backends/system.js";
import { knownAtStart } from "../../../runtime/questions/solve/begin.js";
import { resultOf } from "../../../runtime/questions/solve/result.js";
import { searchInSlices, SLICE_MILLISECONDS } from "../../../runtime/questions/solve/solve.js";
import { tacticsFor } from "../../../runtime/questions/solve/tactics.js";
import type { SolveOptions, SolveResult, Stop } from "../../../runtime/questions/solve/types.js";
import { ZerosSearch, type ZerosSearchState } from "../../../runtime/questions/solve/zeros-search.js";
import type { Pacing } from "../../parallel/threads.js";

/** A search with more findings has quick boxes, so it stops in time by itself. Its state would be slow to copy. */
const MOST_SAVED_FINDINGS = 500;

/** As `solveAsync`. Where one box outlasts the time limit, the result is what was known before its slice. */
export async function solveAlone(
  system: System,
  options: SolveOptions,
  pacing: Pacing,
): Promise<SolveResult> {
  const start = performance.now();
  const slices = searchInSlices(system, options, SLICE_MILLISECONDS);
  let saved: ZerosSearchState | undefined;
  let isSaved = (options.resume?.solutions?.length ?? 0) <= MOST_SAVED_FINDINGS;
  let stop: Stop | undefined;
  for (;;) {
    const step = isSaved ? pacing.attempt(() => slices.next(stop)) : slices.next(stop);
    if (step === undefined) break;
    if (step.done) return step.value;
    const { findingCount, state } = step.value;
    isSaved = options.timeout !== Infinity && findingCount <= MOST_SAVED_FINDINGS;
    if (isSaved) saved = structuredClone(state);
    await nextTurn();
    if (pacing.mustFinish(findingCount)) stop = "timeout";
  }
  const fresh = system.with({});
  const known = knownAtStart(fresh, fresh, options.resume);
  const search = new ZerosSearch(fresh, fresh, tacticsFor(options), saved);
  if (!saved) search.absorb(known);
  const boxes = known.boxes + search.state.boxes;
  return resultOf(fresh, search, { stopped: "timeout", boxes, start, deadline: start });
}

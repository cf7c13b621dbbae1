import { setImmediate as nextTurn } from "node:timers/promises";
import type { Stop } from "../../../runtime/search/limits.js";
import type { SearchResult } from "../../../runtime/search/question.js";
import {
  afterPrelude,
  resultFrom,
  searchInSlices,
  SLICE_MILLISECONDS,
  type Run,
} from "../../../runtime/search/run.js";
import type { Pacing } from "../../parallel/threads.js";

/** A search that holds more has quick boxes, so it stops in time by itself. What it holds would be slow to copy. */
const MOST_SAVED_FINDINGS = 500;
const MOST_SAVED_TASKS = 5000;

/** As `answerAsync`. Where one box outlasts the time limit, the result is what was known before its slice. */
export async function searchAlone<Result extends SearchResult>(
  begun: Run<Result>,
  pacing: Pacing,
): Promise<Result> {
  const run = pacing.attempt(() => afterPrelude(begun));
  let { known: saved, boxes } = run ?? begun;
  const slices = run && searchInSlices(run, SLICE_MILLISECONDS);
  let isSaved = saved.found.length <= MOST_SAVED_FINDINGS;
  let stop: Stop | undefined;
  while (slices) {
    const step = isSaved ? pacing.attempt(() => slices.next(stop)) : slices.next(stop);
    if (step === undefined) break;
    if (step.done) return step.value;
    const search = step.value;
    isSaved =
      run.deadline < Infinity &&
      search.findingCount <= MOST_SAVED_FINDINGS &&
      search.taskCount <= MOST_SAVED_TASKS;
    if (isSaved) [saved, boxes] = [search.held(), run.boxes + search.boxes];
    await nextTurn();
    if (pacing.mustFinish(search.findingCount + search.taskCount)) stop = "timeout";
  }
  return resultFrom({ ...begun, deadline: begun.start }, saved, boxes, "timeout");
}

import { setImmediate as nextTurn } from "node:timers/promises";
import type { Stop } from "../../runtime/search/limits.js";
import type { SearchResult, Work } from "../../runtime/search/question.js";
import { afterPrelude, progressReporter, resultFrom, type Run } from "../../runtime/search/run.js";
import { searchUnit, type UnitResult, type WorkUnit } from "../../runtime/search/unit.js";
import { SharedSearch } from "./shared-search.js";

/** A search that ends this soon would be over before a worker could help. */
const ALONE_SECONDS = 0.05;
/** The main thread searches too. Its slices are short, because a worker that has ended one waits for it. */
const MAIN_SLICE_SECONDS = 0.004;
/** So many times the length of the main thread's slice, which is longer where one box takes longer. */
const WORKER_SLICE_RATIO = 40;
const PROGRESS_SECONDS = 0.1;

/** How a search keeps a time limit that covers more than the search. Work that is cut off gives undefined. */
export interface Pacing {
  attempt<Result>(task: () => Result): Result | undefined;
  race<Result>(promise: Promise<Result>): Promise<Result | undefined>;
  /** Whether the time that is left is needed for this many findings. */
  mustFinish(findings: number): boolean;
}

/** As `answer`, on this thread and `threads − 1` workers. */
export async function searchOnThreads<Result extends SearchResult>(
  begun: Run<Result>,
  threads: number,
  pacing: Pacing,
): Promise<Result> {
  const { question, system, settings, mostFindings, mostTasks, start, deadline } = begun;
  const { maxBoxes = Infinity, signal } = begun.options;
  const elapsed = (): number => (performance.now() - start) / 1000;
  const run = pacing.attempt(() => afterPrelude(begun));
  if (!run) return resultFrom(begun, begun.known, begun.boxes, "timeout");
  const { known } = run;
  const reasonToStop = ({ found, taskCount, boxes }: SharedSearch): Stop | undefined => {
    if (signal?.aborted) return "cancelled";
    if (pacing.mustFinish(found.length + taskCount)) return "timeout";
    if (found.length - known.found.length >= mostFindings) return "solution limit";
    if (taskCount - known.pending.length >= mostTasks) return "store limit";
    return boxes >= maxBoxes ? "box limit" : undefined;
  };
  const search = new SharedSearch(known, reasonToStop, question.rank);
  const unitOf = (pending: Work["pending"], seconds: number): WorkUnit => ({
    pending,
    bound: search.bound,
    mostBoxes: Math.max(1, Math.ceil((maxBoxes - search.boxes) / threads)),
    mostFindings: Math.max(1, Math.ceil((known.found.length + mostFindings - search.found.length) / threads)),
    seconds,
    secondsLeft: (deadline - performance.now()) / 1000,
  });
  const here = question.open(system, settings);

  const recall = new Int32Array(new SharedArrayBuffer(4));
  const recallWorkers = (): void => void Atomics.store(recall, 0, 1);
  let mainSliceSeconds = MAIN_SLICE_SECONDS;
  let workers: Promise<void> | undefined;
  const startWorkers = async (): Promise<void> => {
    const { runWorkers } = await import("./workers.js");
    await runWorkers(
      search,
      threads - 1,
      { program: system.program!, question: question.name, settings, recall },
      (boxes) => unitOf(boxes, WORKER_SLICE_RATIO * mainSliceSeconds),
      pacing.race,
    );
  };
  const searchHere = async (boxes: Work["pending"]): Promise<UnitResult | undefined> => {
    Atomics.store(recall, 0, 0);
    // A worker's failure stops the search now, and is thrown below.
    if (!workers && elapsed() >= ALONE_SECONDS) (workers = startWorkers()).catch(() => search.cancel());
    await nextTurn();
    const before = elapsed();
    const found = pacing.attempt(() => searchUnit(here, unitOf(boxes, MAIN_SLICE_SECONDS)));
    mainSliceSeconds = Math.max(MAIN_SLICE_SECONDS, elapsed() - before);
    return found;
  };

  const report = progressReporter(run);
  const timer = report && setInterval(() => report(search), 1000 * PROGRESS_SECONDS);
  try {
    await search.runLane(searchHere, recallWorkers);
  } catch (error) {
    search.cancel();
    throw error;
  } finally {
    clearInterval(timer);
    recallWorkers();
    await workers;
  }
  return resultFrom(run, search.held(), run.boxes + search.boxes, search.stopped);
}

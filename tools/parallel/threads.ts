import { setImmediate as nextTurn } from "node:timers/promises";
import type { System } from "../../runtime/backends/system.js";
import { beginSearch, knownAtStart } from "../../runtime/questions/solve/begin.js";
import { decidedShare } from "../../runtime/questions/solve/progress.js";
import { resultOf } from "../../runtime/questions/solve/result.js";
import { tacticsFor } from "../../runtime/questions/solve/tactics.js";
import type { Findings, SolveOptions, SolveResult, Stop } from "../../runtime/questions/solve/types.js";
import { searchUnit, type WorkUnit } from "../../runtime/questions/solve/unit.js";
import { mostSolutions, ZerosSearch } from "../../runtime/questions/solve/zeros-search.js";
import type { Box } from "../../runtime/types.js";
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

/** As `solve`, on this thread and `threads − 1` workers. */
export async function solveOnThreads(
  system: System,
  threads: number,
  options: SolveOptions,
  pacing: Pacing,
): Promise<SolveResult> {
  const { method, enclosure, timeout = Infinity, maxBoxes = Infinity, signal, onProgress } = options;
  const startTime = performance.now();
  const elapsed = (): number => (performance.now() - startTime) / 1000;
  const begun = pacing.attempt(() => beginSearch(system, system, options));
  let isCutOff = begun === undefined;
  const start = begun ?? knownAtStart(system, system, options.resume);
  const boxesLeft = (): number => maxBoxes - (search.boxes - start.boxes);
  const search: SharedSearch = new SharedSearch(start, (): Stop | undefined => {
    if (signal?.aborted) return "cancelled";
    if (pacing.mustFinish(search.solutions.length)) return "timeout";
    if (search.solutions.length - start.solutions.length >= mostSolutions(system)) return "solution limit";
    return boxesLeft() <= 0 ? "box limit" : undefined;
  });
  const unitOf = (pending: Box[], seconds: number): WorkUnit => ({
    pending,
    mostBoxes: Math.max(1, Math.ceil(boxesLeft() / threads)),
    mostFindings: mostSolutions(system),
    seconds,
    secondsLeft: timeout - elapsed(),
  });
  const here = new ZerosSearch(system, system, tacticsFor({ method, enclosure }));

  const recall = new Int32Array(new SharedArrayBuffer(4));
  const recallWorkers = (): void => void Atomics.store(recall, 0, 1);
  let mainSliceSeconds = MAIN_SLICE_SECONDS;
  let workers: Promise<void> | undefined;
  const startWorkers = async (): Promise<void> => {
    const { runWorkers } = await import("./workers.js");
    await runWorkers(
      search,
      threads - 1,
      { program: system.program!, options: { method, enclosure }, recall },
      (boxes) => unitOf(boxes, WORKER_SLICE_RATIO * mainSliceSeconds),
      pacing.race,
    );
  };
  const searchHere = async (boxes: Box[]): Promise<Findings | undefined> => {
    if (isCutOff) return undefined;
    Atomics.store(recall, 0, 0);
    // A worker's failure stops the search now, and is thrown below.
    if (!workers && elapsed() >= ALONE_SECONDS) (workers = startWorkers()).catch(() => search.cancel());
    await nextTurn();
    const before = elapsed();
    const found = pacing.attempt(() => searchUnit(here, unitOf(boxes, MAIN_SLICE_SECONDS)));
    isCutOff = found === undefined;
    mainSliceSeconds = Math.max(MAIN_SLICE_SECONDS, elapsed() - before);
    return found;
  };

  const reportProgress = (): void => {
    const { solutions, pending, deferred, boxes } = search.findings;
    onProgress?.({
      decided: decidedShare(system, deferred.concat(pending)),
      solutions: solutions.length,
      boxes: boxes - start.boxes,
      seconds: elapsed(),
    });
  };
  const timer = onProgress && setInterval(reportProgress, 1000 * PROGRESS_SECONDS);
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
  // Nothing is used again that was cut off halfway.
  const fresh = isCutOff && system.with({});
  const last = fresh ? new ZerosSearch(fresh, fresh, tacticsFor({ method, enclosure })) : here;
  last.absorb(search.findings);
  const { stopped, boxes } = search;
  return resultOf(system, last, { stopped, boxes, start: startTime, deadline: startTime + 1000 * timeout });
}

import { setImmediate as nextTurn } from "node:timers/promises";
import type { SearchResult, Work } from "../../runtime/search/question.js";
import type { Run } from "../../runtime/search/run.js";
import { searchUnit, type UnitResult, type WorkUnit } from "../../runtime/search/unit.js";
import { Coordinator } from "./coordinator.js";
import type { Oversight } from "./oversight.js";
import type { SearchThread } from "./search-thread.js";

/** A search that ends this soon would be over before a worker could help. */
const ALONE_SECONDS = 0.02;
/** The main thread searches too. Its slices are short, because a worker that has ended one waits for it. */
const MAIN_SLICE_SECONDS = 0.004;
/** So many times the main thread's mean slice, which is longer where one box takes longer. */
const WORKER_SLICE_RATIO = 40;
/** While hints come in, since a worker repeats the work of those that it has not been told. */
const HINTED_SLICE_RATIO = 15;
const SLICES_REMEMBERED = 8;

/** Searches on this thread and `threads − 1` workers. */
export function searchOnThreads<Result extends SearchResult>(
  run: Run<Result>,
  threads: number,
  oversight: Oversight,
): Promise<Result> {
  const { question, system, settings } = run;
  const { pacing } = oversight;
  const coordinator = new Coordinator(run, oversight);
  const { search } = coordinator;
  const workers: SearchThread[] = [];
  const recallWorkers = (): void => workers.forEach((worker) => worker.recall());
  let mainSliceSeconds = MAIN_SLICE_SECONDS;

  /** Makes the units of one thread, each with the hints that are new to it. */
  const unitsFor = (thread: number): ((tasks: Work["pending"]) => WorkUnit) => {
    const team = { size: threads, place: (thread + 0.5) / threads };
    let told = 0;
    return (tasks) => {
      const hints = search.hints.slice(told);
      told += hints.length;
      const ratio = hints.length > 0 ? HINTED_SLICE_RATIO : WORKER_SLICE_RATIO;
      const seconds = thread === 0 ? MAIN_SLICE_SECONDS : ratio * mainSliceSeconds;
      return { ...coordinator.unitOf(tasks, seconds, threads), hints, team };
    };
  };

  const runWorker = async (worker: SearchThread, thread: number): Promise<void> => {
    const unitOf = unitsFor(thread);
    // Until it has loaded the system, a worker holds no boxes.
    await Promise.race([
      worker.open(0, { program: system.program!, question: question.name, settings }),
      search.over,
    ]);
    await search.runLane({
      searchSlice: (tasks) => pacing.race(worker.search(0, unitOf(tasks))),
    });
  };
  const runWorkers = async (): Promise<void> => {
    const { SearchThread } = await import("./search-thread.js");
    while (workers.length < threads - 1) workers.push(new SearchThread());
    try {
      await Promise.all(workers.map((worker, i) => runWorker(worker, i + 1)));
    } finally {
      for (const worker of workers) worker.close();
    }
  };

  const here = question.open(system, settings);
  const unitOf = unitsFor(0);
  let workersEnded: Promise<void> | undefined;
  const searchHere = async (tasks: Work["pending"]): Promise<UnitResult | undefined> => {
    // A worker's failure stops the search now, and is thrown below.
    if (!workersEnded && coordinator.seconds >= ALONE_SECONDS)
      (workersEnded = runWorkers()).catch(() => search.stop("cancelled"));
    await nextTurn();
    const before = coordinator.seconds;
    const found = pacing.attempt(() => searchUnit(here, unitOf(tasks)));
    const seconds = Math.max(MAIN_SLICE_SECONDS, coordinator.seconds - before);
    mainSliceSeconds += (seconds - mainSliceSeconds) / SLICES_REMEMBERED;
    return found;
  };

  return coordinator.resultOf(async () => {
    try {
      await search.runLane({ searchSlice: searchHere, onIdle: recallWorkers });
    } finally {
      search.stop("cancelled");
      recallWorkers();
      await workersEnded;
    }
  });
}

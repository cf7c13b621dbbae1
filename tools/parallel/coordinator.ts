import type { Stop } from "../../runtime/search/limits.js";
import type { SearchResult, Work } from "../../runtime/search/question.js";
import { progressReporter, resultFrom, type Run } from "../../runtime/search/run.js";
import type { WorkUnit } from "../../runtime/search/unit.js";
import type { LiveSearch, Oversight, Snapshot } from "./oversight.js";
import { SharedSearch } from "./shared-search.js";

const PROGRESS_MILLISECONDS = 100;

/** Holds a shared search to its run's limits, and makes its units and its result. */
export class Coordinator<Result extends SearchResult = SearchResult> implements LiveSearch {
  readonly search: SharedSearch;

  constructor(
    readonly run: Run<Result>,
    private readonly oversight: Oversight,
  ) {
    this.search = new SharedSearch(
      run.known,
      (_, result) => {
        oversight.log?.accept(result);
        return this.reasonToStop();
      },
      run.question.rank,
    );
    this.search.mostBoxes = run.options.maxBoxes ?? Infinity;
    oversight.follow?.(this);
  }

  get seconds(): number {
    return (performance.now() - this.run.start) / 1000;
  }

  size(): number {
    return this.search.found.length + this.search.taskCount;
  }

  snapshot(): Snapshot {
    return {
      work: this.search.held(),
      boxes: this.run.boxes + this.search.boxes,
      mark: this.oversight.log?.mark(),
    };
  }

  reasonToStop(): Stop | undefined {
    const { known, mostFindings, mostTasks, options } = this.run;
    const { found, taskCount, boxes, mostBoxes } = this.search;
    if (options.signal?.aborted) return "cancelled";
    if (this.oversight.pacing.mustFinish(this.size())) return "timeout";
    if (found.length - known.found.length >= mostFindings) return "solution limit";
    if (taskCount - known.pending.length >= mostTasks) return "store limit";
    return boxes >= mostBoxes ? "box limit" : undefined;
  }

  /** A unit for one of so many who share what is left of the limits. */
  unitOf(pending: Work["pending"], seconds: number, shares: number): WorkUnit {
    const { known, mostFindings, deadline } = this.run;
    const { found, bound } = this.search;
    return {
      pending,
      bound,
      mostBoxes: this.search.promiseBoxes(pending, shares),
      mostFindings: Math.max(1, Math.ceil((known.found.length + mostFindings - found.length) / shares)),
      seconds,
      secondsLeft: (deadline - performance.now()) / 1000,
    };
  }

  /** Reports the progress while the lanes run, and then gives the result. */
  async resultOf(runLanes: () => Promise<void>): Promise<Result> {
    const { run, search } = this;
    const report = progressReporter(run);
    const timer = report && setInterval(() => report(search), PROGRESS_MILLISECONDS);
    await runLanes().finally(() => clearInterval(timer));
    const { work, boxes } = this.snapshot();
    return resultFrom(run, work, boxes, search.stopped);
  }
}

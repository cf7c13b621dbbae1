import { runInThisContext } from "node:vm";

/** Work that watches the clock itself has this long to end in good order. */
const GRACE_SECONDS = 0.25;
/** So that a small model gives a result under any limit, 0 included. */
const LEAST_SECONDS = 1;
const LEAST_TASK_SECONDS = 0.1;
/** The longest time that Node's timers hold. */
const MOST_MILLISECONDS = 2 ** 31 - 1;

const TASK = "eqnc.task";

export type Activity = "reading" | "compiling" | "proving" | "comparing" | "sweeping";

/** The time limit has cut work short. */
export class TimeUp extends Error {
  constructor(seconds: number, activity: Activity) {
    super(`The time ran out while ${activity} (--timeout ${seconds}).`);
  }
}

/** The `--timeout` of a command, which counts from the start of the process, as `performance.now()` does. */
export class TimeLimit {
  private readonly earliestCut = performance.now() / 1000 + LEAST_SECONDS;

  constructor(readonly seconds = Infinity) {}

  get secondsLeft(): number {
    return Math.max(0, this.seconds - performance.now() / 1000);
  }

  /**
   * Runs synchronous work, which is cut off wherever it stands once the time is up, and then gives undefined. What it
   * was changing is left half done, and must not be used again.
   */
  attempt<Result>(task: () => Result, grace = GRACE_SECONDS): Result | undefined {
    const timeout = this.millisecondsToCut(grace);
    if (timeout > MOST_MILLISECONDS) return task();
    // Only a script can be cut off. A context of its own would take a millisecond to make.
    Reflect.set(globalThis, Symbol.for(TASK), task);
    try {
      return runInThisContext(`globalThis[Symbol.for("${TASK}")]()`, { timeout, displayErrors: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
      throw error;
    }
  }

  /** As `attempt`, for work that nothing can stand in for. */
  within<Result extends object>(activity: Activity, task: () => Result): Result {
    const result = this.attempt(task);
    if (result === undefined) throw new TimeUp(this.seconds, activity);
    return result;
  }

  /** Waits for a promise, or gives undefined once the time is up. */
  async race<Result>(promise: Promise<Result>, grace = GRACE_SECONDS): Promise<Result | undefined> {
    const timeout = this.millisecondsToCut(grace);
    if (timeout > MOST_MILLISECONDS) return promise;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), timeout)));
    return Promise.race([promise, late]).finally(() => clearTimeout(timer));
  }

  /** Waits for an input, which a pipe may never finish. */
  async read<Result>(input: Promise<Result>): Promise<Result> {
    const result = await this.race(input);
    if (result !== undefined) return result;
    process.stdin.destroy();
    throw new TimeUp(this.seconds, "reading");
  }

  private millisecondsToCut(grace: number): number {
    const cut = Math.max(this.seconds + grace, this.earliestCut);
    return Math.ceil(Math.max(1000 * cut - performance.now(), 1000 * LEAST_TASK_SECONDS));
  }
}

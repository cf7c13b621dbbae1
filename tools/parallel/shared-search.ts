import type { Stop } from "../../runtime/search/limits.js";
import type { Question, Work } from "../../runtime/search/question.js";
import type { UnitResult } from "../../runtime/search/unit.js";
import { Pile } from "./pile.js";

type Task = Work["pending"][number];

/** A slice takes no more of a pile than this, since it copies its tasks in and out. */
const MOST_TASKS_PER_SLICE = 512;

/** A stack has few large boxes. With more shares, most would be done sooner than they are sent. */
const MOST_SHARED_WITH = 3;

/** One who works on a search: a thread, or a place in a queue. */
export interface Lane {
  /** A slice that gives no result was cut off as the search ended, and its tasks stay pending. */
  searchSlice(tasks: Task[]): Promise<UnitResult | undefined>;
  onIdle?(): void;
  /** Asked after each slice. A lane that retires leaves its tasks to another, so the last one never does. */
  retires?(): boolean;
}

/**
 * A search by several lanes, each with a pile of tasks of its own. A lane that runs out waits until another
 * ends a slice and shares its pile. A task leaves a pile only with the findings that cover it, so
 * `held` is complete at every moment.
 */
export class SharedSearch {
  readonly found: unknown[];
  readonly hints: unknown[];
  bound: number | undefined;
  boxes = 0;
  taskCount: number;
  /** Why tasks are left, if it has ended early. */
  stopped: Stop | undefined;
  mostBoxes = Infinity;
  /** Under that limit, how many boxes each slice under way may take, by its tasks. */
  private readonly promised = new Map<readonly Task[], number>();
  /** Wakes the lanes that have tasks, but wait since all boxes are promised to others. */
  private readonly starved: (() => void)[] = [];
  private readonly piles = new Set<Pile<Task>>();
  /** The tasks at the start, and those of retired lanes. The next lane to look for work takes them. */
  private unclaimed: readonly Task[];
  private readonly waiting: { pile: Pile<Task>; wake: () => void }[] = [];
  private end!: () => void;
  /** Resolves when the search is over, though lanes may still be ending their slices. */
  readonly over = new Promise<void>((resolve) => (this.end = resolve));

  constructor(
    start: Work,
    /** Is told of each result that has been accepted, and tells whether the search must stop. */
    private readonly afterSlice: (search: SharedSearch, result: UnitResult) => Stop | undefined,
    private readonly rank?: Question["rank"],
  ) {
    this.found = [...start.found];
    this.hints = [...(start.hints ?? [])];
    this.bound = start.bound;
    this.unclaimed = start.pending;
    this.taskCount = start.pending.length;
    if (this.isOver) this.end();
  }

  get lanes(): number {
    return this.piles.size;
  }

  get idleLanes(): number {
    return this.waiting.length;
  }

  get isOver(): boolean {
    return this.stopped !== undefined || this.taskCount === 0;
  }

  private get spareBoxes(): number {
    return [...this.promised.values()].reduce((left, taken) => left - taken, this.mostBoxes - this.boxes);
  }

  /** Sets aside one of so many shares of the spare boxes for the slice with these tasks, and tells its size. */
  promiseBoxes(tasks: readonly Task[], shares: number): number {
    const share = Math.max(1, Math.ceil(this.spareBoxes / shares));
    if (share < Infinity) this.promised.set(tasks, share);
    return share;
  }

  held(): Work {
    const { found, bound, hints } = this;
    const pending = this.unclaimed.concat([...this.piles].flatMap((pile) => pile.list()));
    return { found, bound, hints, pending };
  }

  /** Works, slice by slice, until the search is over or the lane retires. */
  async runLane(lane: Lane): Promise<void> {
    const pile = new Pile(this.rank);
    this.piles.add(pile);
    while (!this.isOver) {
      pile.add(this.unclaimed);
      this.unclaimed = [];
      if (pile.size === 0) {
        lane.onIdle?.();
        await new Promise<void>((wake) => this.waiting.push({ pile, wake }));
        continue;
      }
      if (this.promised.size > 0 && this.spareBoxes <= 0) {
        lane.onIdle?.();
        await new Promise<void>((wake) => this.starved.push(wake));
        continue;
      }
      const tasks = pile.lend(MOST_TASKS_PER_SLICE);
      const lent = tasks.length;
      const result = await lane.searchSlice(tasks);
      this.promised.delete(tasks);
      if (!result) return this.stop("timeout");
      this.accept(result, pile, lent);
      if (this.lanes > 1 && lane.retires?.()) return this.retire(pile);
    }
    this.wakeAll();
  }

  /** Ends every lane, once its slice is over. */
  stop(reason: Stop): void {
    if (!this.isOver) this.stopped = reason;
    this.wakeAll();
  }

  private wakeAll(): void {
    for (const { wake } of this.waiting.splice(0)) wake();
    for (const wake of this.starved.splice(0)) wake();
    if (this.isOver) this.end();
  }

  /** The one place where a result takes the place of the tasks that were lent for it. */
  private accept(result: UnitResult, pile: Pile<Task>, lent: number): void {
    const { found, pending, bound, hints = [], boxes } = result;
    for (const finding of found) this.found.push(finding);
    for (const hint of hints) this.hints.push(hint);
    if (bound !== undefined) this.bound = Math.min(bound, this.bound ?? Infinity);
    this.boxes += boxes;
    pile.add(pending);
    this.taskCount += pending.length - lent;
    const reason = this.afterSlice(this, result);
    this.stopped ??= reason;
    const idle = this.waiting.splice(0, Math.min(pile.size - 1, MOST_SHARED_WITH));
    if (idle.length > 0) pile.shareWith(idle.map((lane) => lane.pile));
    for (const { wake } of idle) wake();
    for (const wake of this.starved.splice(0)) wake();
  }

  private retire(pile: Pile<Task>): void {
    this.piles.delete(pile);
    this.unclaimed = this.unclaimed.concat(pile.list());
    this.wakeAll();
  }
}

import type { Stop } from "../../runtime/search/limits.js";
import type { Question, Work } from "../../runtime/search/question.js";
import type { UnitResult } from "../../runtime/search/unit.js";
import { Pile } from "./pile.js";

type Task = Work["pending"][number];

/** A slice takes no more of a pile than this, since it copies its tasks in and out. */
const MOST_TASKS_PER_SLICE = 512;

/**
 * A search by several lanes, each with a pile of tasks of its own. A lane that runs out waits until another
 * ends a slice and gives it half of its pile. A task leaves a pile only with the findings that cover it, so
 * `held` is complete at every moment.
 */
export class SharedSearch {
  readonly found: unknown[];
  bound: number | undefined;
  boxes = 0;
  /** Why tasks are left, if it has ended early. */
  stopped: Stop | undefined;
  private readonly piles: Pile<Task>[];
  private lanes = 0;
  private readonly waiting: { pile: Pile<Task>; wake: () => void }[] = [];
  private end!: () => void;
  /** Resolves when the search is over, though lanes may still be ending their slices. */
  readonly over = new Promise<void>((resolve) => (this.end = resolve));

  constructor(
    start: Work,
    /** Asked after each slice whether the search must stop. */
    private readonly reasonToStop: (search: SharedSearch) => Stop | undefined,
    private readonly rank?: Question["rank"],
  ) {
    this.found = [...start.found];
    this.bound = start.bound;
    this.piles = [new Pile(rank)];
    this.piles[0].add(start.pending);
  }

  get taskCount(): number {
    return this.piles.reduce((count, { size }) => count + size, 0);
  }

  held(): Work {
    return { found: this.found, bound: this.bound, pending: this.piles.flatMap((pile) => pile.list()) };
  }

  /**
   * Works, slice by slice, until the search is over. The first lane starts with all the tasks. A slice that gives no
   * result was cut off by the time limit, and its tasks stay pending.
   */
  async runLane(
    searchSlice: (tasks: Task[]) => Promise<UnitResult | undefined>,
    onIdle?: () => void,
  ): Promise<void> {
    const pile = (this.piles[this.lanes++] ??= new Pile(this.rank));
    while (this.stopped === undefined && this.taskCount > 0) {
      if (pile.size === 0) {
        onIdle?.();
        await new Promise<void>((wake) => this.waiting.push({ pile, wake }));
        continue;
      }
      const result = await searchSlice(pile.lend(MOST_TASKS_PER_SLICE));
      if (result) this.record(result, pile);
      else this.stopped ??= "timeout";
    }
    this.wakeAll();
  }

  /** Ends every lane. */
  cancel(): void {
    this.stopped ??= "cancelled";
    this.wakeAll();
  }

  private wakeAll(): void {
    for (const { wake } of this.waiting.splice(0)) wake();
    this.end();
  }

  private record({ found, pending, bound, boxes }: UnitResult, pile: Pile<Task>): void {
    for (const finding of found) this.found.push(finding);
    if (bound !== undefined) this.bound = Math.min(bound, this.bound ?? Infinity);
    this.boxes += boxes;
    pile.add(pending);
    this.stopped ??= this.reasonToStop(this);
    while (pile.size > 1 && this.waiting.length > 0) {
      const idle = this.waiting.shift()!;
      pile.shareWith(idle.pile);
      idle.wake();
    }
  }
}

import type { Stop } from "../../runtime/search/limits.js";
import type { Question, Work } from "../../runtime/search/question.js";
import type { UnitResult } from "../../runtime/search/unit.js";

type Task = Work["pending"][number];

/** A slice takes no more of a stack than this, since it copies its boxes in and out. */
const MOST_BOXES_PER_SLICE = 512;

/**
 * A search by several lanes, each with a stack of boxes of its own. A lane that runs out waits until another
 * ends a slice and gives it half of its stack. A box leaves a stack only with the findings that cover it, so
 * `held` is complete at every moment.
 */
export class SharedSearch {
  readonly found: unknown[];
  bound: number | undefined;
  boxes = 0;
  /** Why boxes are left, if it has ended early. */
  stopped: Stop | undefined;
  private readonly stacks: Task[][] = [];
  private readonly waiting: { stack: Task[]; wake: () => void }[] = [];
  private unclaimed: Task[];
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
    this.unclaimed = this.insert(start.pending, []);
  }

  private get isOver(): boolean {
    return this.stopped !== undefined || this.taskCount === 0;
  }

  get taskCount(): number {
    return this.stacks.reduce((count, { length }) => count + length, this.unclaimed.length);
  }

  held(): Work {
    return { found: this.found, bound: this.bound, pending: this.unclaimed.concat(...this.stacks) };
  }

  /**
   * Works, slice by slice, until the search is over. The first lane starts with all the boxes. A slice that gives no
   * findings was cut off by the time limit, and its boxes stay pending.
   */
  async runLane(
    searchSlice: (tasks: Task[]) => Promise<UnitResult | undefined>,
    onIdle?: () => void,
  ): Promise<void> {
    const stack = this.unclaimed;
    this.unclaimed = [];
    this.stacks.push(stack);
    while (!this.isOver) {
      if (stack.length === 0) {
        onIdle?.();
        await new Promise<void>((wake) => this.waiting.push({ stack, wake }));
        continue;
      }
      const boxes = stack.slice(-MOST_BOXES_PER_SLICE);
      const found = await searchSlice(boxes);
      if (!found) {
        this.stopped ??= "timeout";
        break;
      }
      stack.length -= boxes.length;
      this.record(found, stack);
      this.shareOut(stack);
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

  /** With ranks, a stack is in order, least last. A long one is only searched and shifted, as ranks take time to find. */
  private insert(tasks: readonly Task[], stack: Task[]): Task[] {
    const { rank } = this;
    let end = stack.length;
    for (const task of tasks) stack.push(task);
    if (!rank) return stack;
    const ranked = tasks.map((task) => ({ task, rank: rank(task) })).sort((a, b) => b.rank - a.rank);
    for (let i = ranked.length - 1; i >= 0; i--) {
      let [low, high] = [0, end];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (rank(stack[middle]) < ranked[i].rank) high = middle;
        else low = middle + 1;
      }
      for (; end > low; end--) stack[end + i] = stack[end - 1];
      stack[low + i] = ranked[i].task;
    }
    return stack;
  }

  private record({ found, pending, bound, boxes }: UnitResult, stack: Task[]): void {
    for (const finding of found) this.found.push(finding);
    if (bound !== undefined) this.bound = Math.min(bound, this.bound ?? Infinity);
    this.boxes += boxes;
    this.insert(pending, stack);
    this.stopped ??= this.reasonToStop(this);
  }

  /** A stack runs from large boxes to small ones, so every other box makes a fair half. */
  private shareOut(stack: Task[]): void {
    while (stack.length > 1 && this.waiting.length > 0) {
      const idle = this.waiting.shift()!;
      stack.splice(0).forEach((box, i) => (i % 2 === 0 ? idle.stack : stack).push(box));
      idle.wake();
    }
  }
}

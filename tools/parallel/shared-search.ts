import type { Findings, Stop } from "../../runtime/questions/solve/types.js";
import type { Box, Solution } from "../../runtime/types.js";

/** A slice takes no more of a stack than this, since it copies its boxes in and out. */
const MOST_BOXES_PER_SLICE = 512;

/**
 * A search by several lanes, each with a stack of boxes of its own. A lane that runs out waits until another
 * ends a slice and gives it half of its stack. A box leaves a stack only with the findings that cover it, so
 * `findings` is complete at every moment.
 */
export class SharedSearch {
  readonly solutions: Solution[];
  boxes: number;
  private halted: Stop | undefined;
  private readonly stacks: Box[][] = [];
  private readonly waiting: { stack: Box[]; wake: () => void }[] = [];
  private unclaimed: Box[];
  private readonly deferred: Box[];
  private end!: () => void;
  /** Resolves when the search is over, though lanes may still be ending their slices. */
  readonly over = new Promise<void>((resolve) => (this.end = resolve));

  constructor(
    start: Findings,
    /** Asked after each slice whether the search must stop. */
    private readonly reasonToStop: (search: SharedSearch) => Stop | undefined,
  ) {
    this.solutions = [...start.solutions];
    this.boxes = start.boxes;
    this.deferred = [...start.deferred];
    this.unclaimed = [...start.pending];
  }

  private get isOver(): boolean {
    return this.halted !== undefined || [this.unclaimed, ...this.stacks].every((stack) => stack.length === 0);
  }

  get findings(): Findings {
    const { solutions, boxes, deferred } = this;
    return { solutions, boxes, deferred, pending: [this.unclaimed, ...this.stacks].flat() };
  }

  /** Why boxes are left, if any are. */
  get stopped(): Stop | undefined {
    return this.halted ?? (this.deferred.length > 0 ? "too many undecided" : undefined);
  }

  /**
   * Works, slice by slice, until the search is over. The first lane starts with all the boxes. A slice that gives no
   * findings was cut off by the time limit, and its boxes stay pending.
   */
  async runLane(
    searchSlice: (boxes: Box[]) => Promise<Findings | undefined>,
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
        this.halted ??= "timeout";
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
    this.halted ??= "cancelled";
    this.wakeAll();
  }

  private wakeAll(): void {
    for (const { wake } of this.waiting.splice(0)) wake();
    this.end();
  }

  private record({ solutions, pending, deferred, boxes }: Findings, stack: Box[]): void {
    for (const solution of solutions) this.solutions.push(solution);
    this.boxes += boxes;
    for (const box of pending) stack.push(box);
    for (const box of deferred) this.deferred.push(box);
    this.halted ??= this.reasonToStop(this);
  }

  /** A stack runs from large boxes to small ones, so every other box makes a fair half. */
  private shareOut(stack: Box[]): void {
    while (stack.length > 1 && this.waiting.length > 0) {
      const idle = this.waiting.shift()!;
      stack.splice(0).forEach((box, i) => (i % 2 === 0 ? idle.stack : stack).push(box));
      idle.wake();
    }
  }
}

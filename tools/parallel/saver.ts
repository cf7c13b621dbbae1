import type { LiveSearch, Snapshot } from "./oversight.js";

const LEAST_PAUSE_MILLISECONDS = 1000;
const POLL_MILLISECONDS = 200;
/** The most of its time that a search spends on being saved. It is below the promised 2%, since costs are only guessed. */
const SAVING_SHARE = 0.015;
/** The most that it takes to copy, merge and write one more interval. */
const MILLISECONDS_PER_INTERVAL = 0.004;
/** The first save comes early where it would otherwise take this much longer. */
const FIRST_SAVE_MILLISECONDS = 15;

/** Saves a search every second, but less often where that takes long. The first time tells how long. */
export class Saver {
  private timer: NodeJS.Timeout | undefined;
  private lastEnd = performance.now();
  private firstSize = 0;
  private last: { milliseconds: number; size: number } | undefined;

  constructor(
    private readonly unknowns: number,
    private readonly save: (snapshot: Snapshot) => void,
  ) {}

  follow(search: LiveSearch): void {
    this.stop();
    this.firstSize = search.size();
    this.timer = setInterval(() => this.saveIfDue(search), POLL_MILLISECONDS);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private saveIfDue(search: LiveSearch): void {
    const [start, size] = [performance.now(), search.size()];
    if (start - this.lastEnd < this.pauseAt(size)) return;
    this.save(search.snapshot());
    this.lastEnd = performance.now();
    this.last = { milliseconds: this.lastEnd - start, size };
  }

  /** Much of a small save's cost is the disk's, and does not grow. */
  private pauseAt(size: number): number {
    const before = this.last?.size ?? this.firstSize;
    const added = Math.max(0, size - before) * (this.unknowns + 1) * MILLISECONDS_PER_INTERVAL;
    if (!this.last) return added < FIRST_SAVE_MILLISECONDS ? LEAST_PAUSE_MILLISECONDS : 0;
    const { milliseconds } = this.last;
    const cost = Math.min(milliseconds + added, (milliseconds * (size + 1)) / (before + 1));
    return Math.max(LEAST_PAUSE_MILLISECONDS, cost / SAVING_SHARE);
  }
}

import { T } from "./tune.js";

/** The work of a whole search, in units of about one term of a sum. Counting work, not time, keeps searches repeatable. */
export class Ledger {
  total = 0.5;
  /** A running mean. */
  perBox = 0.5;
  private atLastBox = 0.5;
  private boxes = 0;

  nextBox(): void {
    this.perBox += (this.total - this.atLastBox - this.perBox) / Math.min(++this.boxes, 32);
    this.atLastBox = this.total;
  }

  /** What one more box is likely to cost. */
  get boxCost(): number {
    return Math.max(this.perBox, this.total - this.atLastBox);
  }
}

/** Learns whether one contractor pays on the problem at hand: whether the boxes that it saves would have cost more than it does. */
export class Effort {
  private calls = 0;
  private spent = 0.5;
  /** Running means of the share of a box's subtree that a call saves, and of its work. */
  private saving = 0.5;

  constructor(
    private readonly ledger: Ledger,
    private cost: number,
    private readonly leverage: number,
    private readonly trialShare: number,
  ) {}

  /** One that does not pay still gets a small share of the work, since that may change as the boxes shrink. */
  isDue(): boolean {
    const { ledger } = this;
    if (this.calls === 0) return this.cost <= T.first * ledger.total + T.free;
    return this.cost <= this.leverage * this.saving * ledger.boxCost || this.spent + this.cost <= this.trialShare * ledger.total;
  }

  /** `halvings` is how often the call halved the box's volume; ∞ if it settled the box. */
  record(work: number, halvings: number): void {
    const weight = 1 / Math.min(++this.calls, T.memory);
    this.saving += weight * (1 - 1 / (1 + T.kappa * halvings) - this.saving);
    this.cost += weight * (work - this.cost);
    this.spent += work;
    this.ledger.total += work;
  }
}

// Work is counted in units of about one term of a sum. Counting work, and not time, keeps searches repeatable.
// A field that starts at 0.5 does so to be stored as a double from the start.

/** A contractor is first tried once the search has cost as much as that will, less this allowance. */
const ALLOWANCE = 3e5;
/** The running means reach back about this far. */
const BOXES_REMEMBERED = 32;
const CALLS_REMEMBERED = 16;

/** The work of a whole search. */
export class Ledger {
  total = 0.5;
  private perBox = 0.5;
  private atLastBox = 0.5;
  private boxes = 0;

  nextBox(): void {
    this.perBox += (this.total - this.atLastBox - this.perBox) / Math.min(++this.boxes, BOXES_REMEMBERED);
    this.atLastBox = this.total;
  }

  /** What one more box is likely to cost. */
  get boxCost(): number {
    return Math.max(this.perBox, this.total - this.atLastBox);
  }
}

export interface Terms {
  /** How many boxes it is taken to save by settling one. */
  readonly leverage: number;
  /** Its share of the work while it does not pay, since that may change as the boxes shrink. */
  readonly trialShare: number;
}

/** Learns whether one contractor pays on the problem at hand: whether the boxes that it saves would cost more than it does. */
export class Effort {
  private calls = 0;
  private spent = 0.5;
  /** How much of a box one call settles, from 0 to 1. */
  private saving = 0.5;

  /** `cost` is a first guess at the work of one call. */
  constructor(
    private readonly ledger: Ledger,
    private cost: number,
    private readonly terms: Terms,
  ) {}

  isDue(): boolean {
    const { ledger, cost, terms } = this;
    if (this.calls === 0) return cost <= ledger.total + ALLOWANCE;
    return (
      cost <= terms.leverage * this.saving * ledger.boxCost ||
      this.spent + cost <= terms.trialShare * ledger.total
    );
  }

  /** `halvings` is how often the call halved the box's volume; ∞ if it settled the box. */
  record(work: number, halvings: number): void {
    const weight = 1 / Math.min(++this.calls, CALLS_REMEMBERED);
    this.saving += weight * (1 - 2 / (2 + halvings) - this.saving);
    this.cost += weight * (work - this.cost);
    this.spent += work;
    this.ledger.total += work;
  }
}

/** About log₂ of the ratio of the volumes, but at most 3 for each side. */
export function halvings(before: Float64Array, after: Float64Array): number {
  let total = 0;
  for (let k = 0; k < after.length; k += 2) {
    const share = (after[k + 1] - after[k]) / (before[k + 1] - before[k]);
    if (share < 1) total += (3 * (1 - share)) / (1 + share);
  }
  return total;
}

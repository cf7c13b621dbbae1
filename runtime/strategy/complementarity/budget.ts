/** Bounds the work of exact arithmetic, in units near a nanosecond, and all searching by a deadline. */
export class Budget {
  constructor(
    private work: number,
    private readonly deadline = Infinity,
  ) {}

  get timedOut(): boolean {
    return Date.now() >= this.deadline;
  }

  /** False once the budget is used up. */
  spend(work: number): boolean {
    return (this.work -= work) >= 0 && !this.timedOut;
  }

  /** A new budget with the same deadline. */
  renewed(work: number): Budget {
    return new Budget(work, this.deadline);
  }
}

import { KnOperator } from "../../proof/zeros/operators/kn.js";
import type { OperatorSchedule } from "../../proof/zeros/stepper.js";
import type { Pattern } from "../../types.js";

export interface AlgorithmASettings {
  /** Below 1. It defaults to the width ratio of the first step. */
  alpha?: number;
  /** The paper's variant: stop renewing A after the first (∗∗). */
  freeze?: boolean;
}

/** Applies kn with the new mid M or with the matrix that it has. Gives the width ratio, unless there is no image. */
type KnApplication = (operator: KnOperator, renews: boolean) => number | undefined;

/** Alefeld and Platzöder's Algorithm A: which point matrices each step of kn takes. */
export class AlgorithmA {
  /** The width ratio that a step must meet to renew B. */
  alpha = NaN;
  /** Whether the first step met the α condition. The paper goes on only then. */
  started = false;
  /** The case of each step after the first. */
  branches: ("*" | "**")[] = [];
  private A: KnOperator;
  private B: KnOperator;
  private frozen = false;

  constructor(
    pattern: Pattern,
    private readonly settings: AlgorithmASettings = {},
  ) {
    this.A = new KnOperator(pattern);
    this.B = new KnOperator(pattern);
  }

  /** Call this before the first step on another box. */
  restart(): void {
    this.alpha = NaN;
    this.started = this.frozen = false;
    this.branches = [];
  }

  readonly schedule: OperatorSchedule = (apply) => {
    const kn: KnApplication = (operator, renews) => {
      operator.renews = renews;
      const effect = apply(operator);
      return "cause" in effect ? undefined : effect.ratio;
    };
    if (this.started) this.next(kn);
    else this.first(kn);
  };

  private first(kn: KnApplication): void {
    const ratio = kn(this.B, true);
    if (ratio === undefined) return;
    this.alpha = this.settings.alpha ?? ratio;
    this.started = ratio <= this.alpha && this.alpha < 1;
  }

  private next(kn: KnApplication): void {
    const ratio = kn(this.A, !this.frozen);
    if (!this.frozen && ratio !== undefined && ratio <= this.alpha) {
      this.branches.push("*");
      [this.A, this.B] = [this.B, this.A];
      return;
    }
    this.branches.push("**");
    if (ratio !== undefined) this.frozen = this.settings.freeze === true;
    kn(this.B, false);
  }
}

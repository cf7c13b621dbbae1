import type { GraphRules } from "../../proof/narrowing/graph-rules.js";
import type { Ledger } from "./effort.js";

/** Scores the unknowns of the box in hand by how much narrowing each would help. */
export class Smear {
  score: Float64Array = new Float64Array(0);
  readonly byFallingScore = (a: number, b: number): number => this.score[b] - this.score[a];

  constructor(
    private readonly rules: GraphRules,
    private readonly ledger: Ledger,
  ) {}

  measure(): void {
    const { rules } = this;
    const { work } = rules;
    this.score = rules.scores();
    this.ledger.total += rules.work - work;
  }
}

// Where along a line of values a test gives each answer.
import type { Verdict } from "../../types.js";
import type { ProvedSpan } from "./types.js";

/** Edges are found to this share of their size. */
const PRECISION = 1e-8;

const PROVES = { unique: "zero", exists: "zero", none: "no zero", unknown: undefined } as const;

/** The answers of one test, by the value that it was run at. */
export class Answers {
  private readonly byValue = new Map<number, ProvedSpan["proves"] | undefined>();

  has(value: number): boolean {
    return this.byValue.has(value);
  }

  add(value: number, status: Verdict["status"]): void {
    this.byValue.set(value, PROVES[status]);
  }

  /** The middle of each gap across which the answer changes. Gaps below `finest` are settled. */
  openEdges(finest: number): number[] {
    const values = this.values();
    return values.slice(1).flatMap((upper, i) => {
      const lower = values[i];
      const settled = upper - lower <= Math.max(finest, PRECISION * Math.max(-lower, upper));
      return settled || this.byValue.get(lower) === this.byValue.get(upper) ? [] : [lower / 2 + upper / 2];
    });
  }

  spans(): ProvedSpan[] {
    const values = this.values();
    const spans: ProvedSpan[] = [];
    values.forEach((value, i) => {
      const proves = this.byValue.get(value);
      if (!proves) return;
      if (proves !== this.byValue.get(values[i - 1]))
        spans.push({ proves, from: value, to: value, open: false });
      Object.assign(spans[spans.length - 1], { to: value, open: i === values.length - 1 });
    });
    return spans;
  }

  private values(): number[] {
    return [...this.byValue.keys()].sort((a, b) => a - b);
  }
}

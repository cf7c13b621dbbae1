import { counted } from "../../grammar/counted.js";
import { formatBounds, formatDown, formatUp } from "../../compiler/service/decimal.js";
import type { Span, SweepResult } from "../../runtime/questions/sweep/types.js";
import { stoppedBy } from "./stops.js";

/** The count changes somewhere within a span that claims nothing. One below this share of the range only locates that. */
const NARROW = 1e-5;
const DIGITS = 9;

export function isNarrow({ spans }: SweepResult, { range }: Span): boolean {
  return range[1] - range[0] <= NARROW * (spans.at(-1)!.range[1] - spans[0].range[0]);
}

export function isDecided(result: SweepResult): boolean {
  return result.finished && result.spans.every((span) => span.count !== null || isNarrow(result, span));
}

/** The ends of a span, and what holds there. One with a count is rounded inward, so that the count holds as printed. */
export function describeSpan(result: SweepResult, span: Span): [from: string, to: string, finding: string] {
  const { range, count } = span;
  if (count !== null) {
    const digits = isNarrow(result, span) ? undefined : DIGITS;
    return [
      formatUp(range[0], digits),
      formatDown(range[1], digits),
      count === 0 ? "no solution" : counted(count, "solution"),
    ];
  }
  const folds = result.folds.flatMap(({ parameter }, i) =>
    parameter[0] <= range[1] && range[0] <= parameter[1] ? [i + 1] : [],
  );
  const named = `fold${folds.length > 1 ? "s" : ""} ${folds.join(", ")}`;
  const cause =
    folds.length > 0 ? named : "undecided, as where branches cross or one leaves the declared box";
  return [
    ...formatBounds(range, DIGITS),
    isNarrow(result, span) ? cause : `undecided${folds.length > 0 ? `, with ${named}` : ""}`,
  ];
}

export function concludeSweep(result: SweepResult): string {
  const { branches, folds, finished, stopped } = result;
  const found = `${counted(branches.length, "branch", "branches")} and ${counted(folds.length, "fold")} proved`;
  if (!finished) return `${stoppedBy(stopped)}: ${found} so far.`;
  if (!isDecided(result)) return `${found}; for some values, the number of solutions is undecided.`;
  if (result.undecided.length > 0)
    return `${found}; wherever a count is given, the declared box holds no other solution.`;
  return branches.length > 0
    ? `${found}; the declared box holds no other solution.`
    : "No solution: the declared box is proved to hold none, for any value.";
}

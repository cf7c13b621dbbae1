import type { IToken } from "chevrotain";
import type { Reporter } from "../diagnostics.js";

const COMMENT = /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)/g;

export function withoutComments(text: string): string {
  return text.replace(COMMENT, " ");
}

/** IBEX ends a comment only at an odd number of stars and a slash. Warns where it would so pass over code. */
export function warnOfLongerComments(tokens: readonly IToken[], reporter: Reporter): void {
  const { text } = reporter;
  if (!text.includes("**/")) return;
  let [endInIbex, next] = [0, 0];
  for (const { 0: comment, index: start } of text.matchAll(COMMENT)) {
    if (start < endInIbex || comment.startsWith("//")) continue;
    endInIbex = afterOddStars(text, start + 2);
    if (endInIbex === Infinity) return;
    while (next < tokens.length && tokens[next].startOffset < start) next++;
    if (next === tokens.length || tokens[next].startOffset >= endInIbex) continue;
    const end = start + comment.length;
    reporter.warn(
      { start: end - 3, end },
      "this comment ends here, but IBEX misses its end, and skips the code up to that of a later one",
      "put a space before the closing '*/'",
    );
  }
}

function afterOddStars(text: string, from: number): number {
  const stars = /(\*+)(\/?)/g;
  stars.lastIndex = from;
  for (let run = stars.exec(text); run !== null; run = stars.exec(text))
    if (run[2] && run[1].length % 2 === 1) return stars.lastIndex;
  return Infinity;
}

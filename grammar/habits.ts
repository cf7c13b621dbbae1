// Ways of writing from other languages and countries. They only explain a statement that cannot be read.
import type { IToken } from "chevrotain";
import type { Reporter } from "./diagnostics.js";
import type { Format } from "./tree.js";

interface Habit {
  /** It matches from the start of a token. The first group is at fault, and nothing else in the match is reported. */
  readonly pattern: RegExp;
  readonly hint: (...groups: string[]) => string;
}

const COMMENT = "a comment starts with '#'";
const POINT = "a decimal is written with a point";

function withoutSemicolons(list: string): string {
  if (!/\d,\d/.test(list))
    return list.includes(",") ? "a matrix is a list of rows: [[1, 2], [3, 4]]" : "write ',' for ';'";
  return `${POINT}, and ',' separates: ${list.replace(/(\d),(\d)/g, "$1.$2").replace(/ *; */g, ", ")}`;
}

const IN_BOTH: readonly Habit[] = [
  {
    pattern: /((\d+\.?\d*|\.\d+)[dq]([-+]?\d+))\b/iy,
    hint: (_, digits, power) => `write ${digits}e${power}, or '*' for a product`,
  },
  { pattern: /(\d+(?:[_'’]\d{3}){1,20})\b/y, hint: (digits) => `write ${digits.replace(/\D/g, "")}` },
  { pattern: /((\d+\.\d*(?:[eE][-+]?\d+)?)_\w+)/y, hint: (_, number) => `write ${number}, which is exact` },
  {
    pattern: /((?:math|np|numpy|std)(?:\.|::)([a-z]\w*))/iy,
    hint: (_, name) => `write ${name.toLowerCase()}`,
  },
];

const HABITS: Record<Format, readonly Habit[]> = {
  minibex: IN_BOTH,
  eqn: [
    ...IN_BOTH,
    { pattern: /(?<=\/)(\/).*/y, hint: () => `${COMMENT}, and floor(a/b) rounds a quotient down` },
    { pattern: /(\/\*)(?:[^]{0,9999}?\*\/)?/y, hint: () => `${COMMENT} in each of its lines` },
    { pattern: /(?<!\S)(!) .*/y, hint: () => `${COMMENT}, and a negation with 'not'` },
    { pattern: /(?<=(?:^|[\r\n])[ \t]{0,99})(%).*/y, hint: () => COMMENT },
    { pattern: /(~=|<>|\/=)/y, hint: () => "write '!='" },
    {
      pattern: /(\.\.\.)[ \t]*[\r\n]+.*/y,
      hint: () => "to go on in the next line, end this one with an operator",
    },
    {
      pattern: /(\[[^\r\n;[\]]{1,200};[^\r\n[\]]{1,200}\]|\([^\r\n;()]{1,200};[^\r\n()]{1,200}\))/y,
      hint: withoutSemicolons,
    },
  ],
};

/** Reports the first habit among a statement's tokens, and gives the offset up to which it explains the text. */
export function reportHabit(
  tokens: readonly IToken[],
  format: Format,
  reporter: Reporter,
): number | undefined {
  for (const { startOffset: start } of tokens) {
    for (const { pattern, hint } of HABITS[format]) {
      pattern.lastIndex = start;
      const match = pattern.exec(reporter.text);
      if (match === null) continue;
      const span = { start, end: start + match[1].length };
      reporter.report(span, `cannot read '${reporter.quote(span)}'`, hint(...match.slice(1)));
      return start + match[0].length;
    }
  }
  return undefined;
}

import { EOF, type IParserErrorMessageProvider, type IToken } from "chevrotain";
import type { Reporter } from "./diagnostics.js";
import { onSeparateLines } from "./scan.js";
import * as t from "./tokens.js";
import type { Format } from "./tree.js";

const END = "an operator or the end of the statement";

/** Makes chevrotain's messages say only what was expected. `reportUnexpected` words the rest. */
export const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? expected.name,
  buildNotAllInputParsedMessage: () => END,
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "an expression",
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? "an expression",
};

/** Habits from other languages. */
const STRAY_HINTS: Record<Format, ReadonlyMap<string, string>> = {
  eqn: new Map([
    ["%", "write 'mod' for a remainder, and start a comment with '#'"],
    ["&", "write 'and'"],
    ["|", "write abs(x) for |x|, and 'or' between conditions"],
    ["!", "write 'not', or '!=' for a difference"],
    [":", "a range is written 1..n, and a definition with '='"],
    [".", "a range is written 1..n, a product with '*', and a file's name in double quotes"],
    [
      "'",
      "a name has only letters, digits and '_'; for A', write transpose(A), and put a file's name in double quotes",
    ],
    ['"', "close the quotes in the same line"],
    ["@", "write a product of matrices with '*'"],
    ["?", "write 'if c then a else b'"],
    ["\\", "to go on in the next line, end this one with an operator"],
  ]),
  minibex: new Map([
    ["#", "a Minibex comment starts with '//'"],
    ["|", "write abs(x) for |x|"],
  ]),
};

export function reportStray(stray: IToken, format: Format, reporter: Reporter): void {
  const code = (stray.image.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const shown = /[\p{C}\p{Z}\p{M}]/u.test(stray.image) ? `U+${code}` : `'${stray.image}'`;
  reporter.report(t.spanOf(stray), `unexpected character ${shown}`, STRAY_HINTS[format].get(stray.image));
}

export function reportUnpaired(bracket: IToken, reporter: Reporter): void {
  const partner = { "(": ")", "[": "]", ")": "(", "]": "[" }[bracket.image];
  const problem = t.isOpener(bracket) ? "is never closed" : "closes nothing";
  reporter.report(t.spanOf(bracket), `this '${bracket.image}' ${problem}`, `add the missing '${partner}'`);
}

/** `found` is one of the statement's tokens, or else its end. */
export function reportUnexpected(
  expected: string,
  found: IToken,
  statement: readonly IToken[],
  format: Format,
  reporter: Reporter,
): void {
  if (found.tokenType === EOF) {
    const last = statement[statement.length - 1];
    const end = t.endOf(last);
    reporter.report({ start: end, end }, `expected ${expected} after '${reporter.quote(t.spanOf(last))}'`);
    return;
  }
  const previous = statement[statement.indexOf(found) - 1] as IToken | undefined;
  const message = `expected ${expected}, but found '${reporter.quote(t.spanOf(found))}'`;
  reporter.report(t.spanOf(found), message, likelyFix(expected, previous, found, format, reporter));
}

function likelyFix(
  expected: string,
  previous: IToken | undefined,
  found: IToken,
  format: Format,
  reporter: Reporter,
): string | undefined {
  if (found.tokenType !== t.Identifier && /^[a-z]+$/i.test(found.image) && /name$/.test(expected)) {
    return `'${found.image}' is a keyword; choose another name`;
  }
  if (previous === undefined) return undefined;
  if (found.tokenType === t.PlusMinus) return "only a parameter has a tolerance, as in 'param R = 1000 ± 5%'";
  if (previous.image === "=" && /^[<>]$/.test(found.image)) return `write '${found.image}='`;
  if (found.image === "..") return "write 'i in 1..n' for a range, and [lower, upper] for an interval";
  if (expected === "']'" && found.tokenType === t.CloseRound) return "close '[' with ']', also after 'inf'";
  if (expected === "'..'") return "a range is written 1..n";
  if (expected === "'else'") return "an 'if' needs both branches: if c then a else b";
  if (expected === "'['") return "an interval is written [lower, upper], even where a bound is infinite";
  const around = reporter.text.slice(Math.max(0, found.startOffset - 2), found.startOffset + 1);
  if ((found.tokenType === t.Comma && previous.tokenType === t.Numeral) || /^\d,\d$/.test(around))
    return "a decimal is written with a point";
  if (!t.endsOperand(previous)) return undefined;
  const startsOperand = [t.Identifier, t.Numeral, t.OpenRound].includes(found.tokenType);
  if (onSeparateLines(reporter.text, previous, found)) {
    return format === "minibex" ? "the line before may lack its ';'" : "the line before may lack an operator";
  }
  if (!startsOperand) return undefined;
  if (previous.tokenType === t.Superscript && found.image === "(")
    return "write sin(x)² for sin²(x), and '*' for a product";
  return previous.tokenType === t.Identifier
    ? "write a product with '*', and a function's argument in parentheses"
    : "write a product with '*'";
}

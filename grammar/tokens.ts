import { createToken, Lexer, type IToken, type TokenType } from "chevrotain";
import type { Span } from "./diagnostics.js";
import type { Name, ProductOperator, Relation } from "./tree.js";

/** `createToken` is slow, and needed only to join a category. The parsers complete the other records. */
export function token(name: string, label: string, pattern: RegExp, categories: TokenType[] = []): TokenType {
  if (categories.length) return createToken({ name, label, pattern, categories });
  return { name, LABEL: label, PATTERN: pattern };
}

function category(name: string): TokenType {
  return { name, PATTERN: Lexer.NA };
}

export function skipped(name: string, pattern: RegExp): TokenType {
  return { name, PATTERN: pattern, GROUP: Lexer.SKIPPED };
}

export function keyword(name: string, pattern: RegExp, categories: TokenType[] = []): TokenType {
  return Object.assign(token(name, `'${name.toLowerCase()}'`, pattern, categories), {
    LONGER_ALT: Identifier,
  });
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const ASCII_NAME = /[A-Za-z_]\w{0,1000}(?![\w\x80-\uFFFF])/y;

/**
 * It stops one letter past the limit on names, since an endless match would overflow the stack. Unicode's classes are
 * slow to compile, so they come second.
 */
function matchName(text: string, offset: number): RegExpExecArray | null {
  return (
    matchAt(ASCII_NAME, text, offset) ??
    matchAt(/[\p{L}_](?:(?![ⁿⁱ])[\p{L}\p{M}\p{Nd}_₀-₉]){0,1000}|[∞√]/uy, text, offset)
  );
}

export const Additive = category("Additive");
export const Multiplicative = category("Multiplicative");
export const Relational = category("Relational");

export const Identifier: TokenType = { name: "Identifier", LABEL: "a name", PATTERN: matchName };
export const Numeral = token("Numeral", "a number", /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−]?\d+)?/);
export const Superscript = token("Superscript", "a power", /[⁺⁻]?(?:[⁰¹²³⁴-⁹]+|[ⁿⁱ])/);
const Plus = token("Plus", "'+'", /\+/, [Additive]);
export const Minus = token("Minus", "'-'", /[-−‐‑–—]/, [Additive]);
export const Caret = token("Caret", "'^'", /\^|\*\*/);
export const Times = token("Times", "'*'", /[*·⋅∙•∗×]/, [Multiplicative]);
export const Slash = token("Slash", "'/'", /[/÷∕⁄]/, [Multiplicative]);
export const Equals = token("Equals", "'='", /=/, [Relational]);
const Same = token("Same", "'=='", /==/, [Relational]);
const Different = token("Different", "'!='", /!=|≠/, [Relational]);
const AtMost = token("AtMost", "'<='", /<=|[≤⩽≦]/, [Relational]);
const AtLeast = token("AtLeast", "'>='", />=|[≥⩾≧]/, [Relational]);
export const Less = token("Less", "'<'", /</, [Relational]);
export const Greater = token("Greater", "'>'", />/, [Relational]);
export const OpenRound = token("OpenRound", "'('", /\(/);
export const CloseRound = token("CloseRound", "')'", /\)/);
export const OpenSquare = token("OpenSquare", "'['", /\[/);
export const CloseSquare = token("CloseSquare", "']'", /]/);
export const Comma = token("Comma", "','", /,/);
export const Semicolon = token("Semicolon", "';'", /;/);
export const In = keyword("In", /in|∈/);
/** Any other character, so that lexing never fails. */
export const Stray: TokenType = { name: "Stray", PATTERN: (text, offset) => matchAt(/[^]/uy, text, offset) };
/** An operand that is already parsed. Its tree is the payload. */
export const Parsed = category("Parsed");

/** In quotes, straight or curled. A straight one within is written twice, as in CSV. */
export const Text = token(
  "Text",
  "a text in double quotes",
  /"[^"\r\n]*(?:""[^"\r\n]*){0,99}"|[“„][^“”\r\n]*[”“]/,
);
export const PlusMinus = token("PlusMinus", "'±'", /±|\+\/[-−]/);
/** A `%` is this only after a `±`, and otherwise a habit from another language. */
export const Percent = category("Percent");

/** Spaces of every width, and the invisible marks that come with pasted text. */
const Space = skipped(
  "Space",
  /[ \t\f\v\xA0\xAD\u2000-\u200F\u202A-\u202F\u205F-\u2064\u3000\uFEFF\r\n\u2028\u2029]+/,
);

/** A language's own tokens, which take precedence, followed by those that both languages share. */
export function vocabulary(own: readonly TokenType[]): TokenType[] {
  const signs = [Plus, Minus, Caret, Times, Slash, Same, Equals, Different, AtMost, AtLeast, Less, Greater];
  const marks = [OpenRound, CloseRound, OpenSquare, CloseSquare, Comma, Semicolon];
  const categories = [Additive, Multiplicative, Relational, Parsed];
  return [Space, ...own, ...signs, ...marks, Numeral, Superscript, In, Identifier, Stray, ...categories];
}

const RELATIONS = new Map<TokenType, Relation>([
  [Same, "=="],
  [Different, "!="],
  [AtMost, "<="],
  [AtLeast, ">="],
  [Less, "<"],
  [Greater, ">"],
]);

export function relationOf({ tokenType }: IToken): Relation {
  return RELATIONS.get(tokenType) ?? "=";
}

export function productOperatorOf({ tokenType }: IToken): ProductOperator {
  if (tokenType === Times) return "*";
  return tokenType === Slash ? "/" : "mod";
}

export function endOf({ startOffset, image }: IToken): number {
  return startOffset + image.length;
}

export function spanOf(first: IToken, last: IToken = first): Span {
  return { start: first.startOffset, end: endOf(last) };
}

const SYMBOLS = new Map([
  ["π", "pi"],
  ["∞", "inf"],
  ["√", "sqrt"],
]);

export function nameOf(identifier: IToken): Name {
  return {
    kind: "name",
    name: spell(identifier.image),
    start: identifier.startOffset,
    end: endOf(identifier),
  };
}

/** One spelling for names that look the same: accents composed, and a paper's italic 𝑥 as x. */
export function spell(written: string): string {
  if (/^\w+$/.test(written)) return written;
  const name = written.replace(/[\u{1D400}-\u{1D7FF}ℎ]/gu, (letter) => letter.normalize("NFKC")).normalize();
  return SYMBOLS.get(name) ?? name;
}

export function isOpener(candidate: IToken): boolean {
  return candidate.tokenType === OpenRound || candidate.tokenType === OpenSquare;
}

export function isCloser(candidate: IToken): boolean {
  return candidate.tokenType === CloseRound || candidate.tokenType === CloseSquare;
}

const OPERAND_ENDS = new Set([Identifier, Numeral, Superscript, Parsed, Text, Percent]);

export function endsOperand(candidate: IToken): boolean {
  return OPERAND_ENDS.has(candidate.tokenType) || isCloser(candidate);
}

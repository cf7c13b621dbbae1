import { createTokenInstance, type IToken, type TokenType } from "chevrotain";
import type { Reporter } from "./diagnostics.js";
import type { Lexer } from "./lexer.js";
import { pastLimit, SYNTAX_LIMITS } from "./limits.js";
import * as t from "./tokens.js";

/** A file's tokens, and what is wrong with its brackets. */
export interface Scan {
  readonly tokens: readonly IToken[];
  /** Brackets without a partner. */
  readonly unpaired: ReadonlySet<IToken>;
}

/** No bracket stays open across a token of `barriers`. */
export function scan(lexer: Lexer, barriers: ReadonlySet<TokenType>, reporter: Reporter): Scan {
  refuseLargeText(reporter);
  const tokens = lexer.tokenize(reporter.text);
  const long = tokens.find(
    ({ image, tokenType }) => tokenType === t.Identifier && image.length > SYNTAX_LIMITS.name,
  );
  if (long)
    reporter.abort(t.spanOf(long), pastLimit("this name is too long", SYNTAX_LIMITS.name, "characters"));
  return { tokens, unpaired: findUnpaired(tokens, barriers, reporter) };
}

/** The lexer cannot be stopped halfway, so the tokens of a long text are counted first. */
function refuseLargeText(reporter: Reporter): void {
  const { characters, tokens } = SYNTAX_LIMITS;
  const { text } = reporter;
  if (text.length > characters) {
    reporter.abort({ start: 0, end: 0 }, pastLimit("the file is too large", characters, "characters"));
  }
  if (text.length <= tokens) return;
  const word = /[A-Za-z_]\w*|\d+(?:\.\d+)?|\S/g;
  for (let count = 0; word.test(text); count++) {
    if (count < tokens) continue;
    reporter.abort(
      { start: word.lastIndex - 1, end: word.lastIndex },
      pastLimit("the file is too large", tokens, "names, numbers and signs"),
      "write repeated terms with sum(…), and repeated equations with 'for'",
    );
  }
}

function findUnpaired(
  tokens: readonly IToken[],
  barriers: ReadonlySet<TokenType>,
  reporter: Reporter,
): Set<IToken> {
  const unpaired = new Set<IToken>();
  const open: IToken[] = [];
  const abandon = (): void => open.splice(0).forEach((opener) => unpaired.add(opener));
  for (const token of tokens) {
    if (t.isOpener(token)) {
      if (open.push(token) > SYNTAX_LIMITS.brackets) {
        const message = pastLimit("the nesting is too deep", SYNTAX_LIMITS.brackets, "open brackets");
        reporter.abort(t.spanOf(token), message, "name the inner parts with 'let'");
      }
    } else if (t.isCloser(token)) {
      if (open.pop() === undefined) unpaired.add(token);
    } else if (open.length > 0 && barriers.has(token.tokenType)) abandon();
  }
  abandon();
  return unpaired;
}

/** How a token changes the number of open brackets. An unpaired one must not swallow the statements after it. */
export function depthChange(token: IToken, { unpaired }: Scan): number {
  const change = t.isOpener(token) ? 1 : t.isCloser(token) ? -1 : 0;
  return change !== 0 && unpaired.has(token) ? 0 : change;
}

export function onSeparateLines(text: string, before: IToken, after: IToken): boolean {
  for (let offset = t.endOf(before); offset < after.startOffset; offset++) {
    if (text[offset] === "\n" || text[offset] === "\r") return true;
  }
  return false;
}

export function makeToken(type: TokenType, image: string, offset: number): IToken {
  return createTokenInstance(type, image, offset, NaN, NaN, NaN, NaN, NaN);
}

import type { IToken, TokenType } from "chevrotain";
import { depthChange, makeToken, onSeparateLines, type Scan } from "../scan.js";
import * as t from "../tokens.js";
import * as k from "./tokens.js";

const STARTING = new Set([...k.DECLARING, k.For]);
/** No statement starts with one of these, so a line that does continues the one before. */
const CONTINUING = new Set([k.Then, k.Else, k.And, k.Or, k.Perp, k.OpenBrace]);

export const BARRIERS: ReadonlySet<TokenType> = new Set([
  ...STARTING,
  t.Semicolon,
  k.OpenBrace,
  k.CloseBrace,
]);

/** The tokens of each statement. A loop gives its head up to `{`, then its statements, and then `}` alone. */
export function* splitStatements(scan: Scan, text: string): Generator<IToken[]> {
  let statement: IToken[] = [];
  let depth = 0;
  let hasTolerance = false;
  for (const token of scan.tokens) {
    const previous = statement.at(-1);
    if (previous !== undefined && depth === 0 && endsBetween(previous, token, text)) {
      yield statement;
      statement = [];
    }
    depth += depthChange(token, scan);
    // Where an operand is due, `mod` is the function and not the operator.
    const isCall =
      token.tokenType === k.Mod && (statement.length === 0 || !t.endsOperand(previous as IToken));
    hasTolerance = token.tokenType === t.PlusMinus || (hasTolerance && statement.length > 0);
    if (isCall) statement.push(makeToken(t.Identifier, token.image, token.startOffset));
    else if (hasTolerance && token.image === "%")
      statement.push(makeToken(t.Percent, "%", token.startOffset));
    else if (token.tokenType !== t.Semicolon) statement.push(token);
  }
  if (statement.length > 0) yield statement;
}

function endsBetween(previous: IToken, next: IToken, text: string): boolean {
  const [before, after] = [previous.tokenType, next.tokenType];
  if (after === t.Semicolon || after === k.CloseBrace || before === k.CloseBrace || before === k.OpenBrace)
    return true;
  if (!onSeparateLines(text, previous, next)) return false;
  if (STARTING.has(after)) return true;
  const isOperator = !t.endsOperand(previous) && before !== t.Stray;
  return !isOperator && !CONTINUING.has(after);
}

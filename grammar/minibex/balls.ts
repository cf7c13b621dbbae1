import type { IToken } from "chevrotain";
import type { Reporter } from "../diagnostics.js";
import { pastLimit } from "../limits.js";
import * as t from "../tokens.js";

/** Where no bracket separates them. */
const MOST_NESTED = 4;

/** The parser recurses into each `<c, r>`, and not from the inside out as into brackets. */
export function refuseNestedBalls(tokens: readonly IToken[], reporter: Reporter): void {
  // The balls that are open within each bracket.
  const open = [0];
  const isOpening = (at: number): boolean => at === 0 || !t.endsOperand(tokens[at - 1]);
  tokens.forEach((token, i) => {
    const level = open.length - 1;
    if (t.isOpener(token)) open.push(0);
    else if (t.isCloser(token) && level > 0) open.pop();
    else if (token.tokenType === t.Greater) open[level] = Math.max(0, open[level] - 1);
    else if (token.tokenType === t.Semicolon) open[level] = 0;
    else if (token.tokenType === t.Less && isOpening(i) && ++open[level] > MOST_NESTED) {
      const message = pastLimit("the nesting is too deep", MOST_NESTED, "balls within each other");
      reporter.abort(t.spanOf(token), message);
    }
  });
}

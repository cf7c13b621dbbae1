import { tokenMatcher, type IToken } from "chevrotain";
import type { Reporter } from "../diagnostics.js";
import * as t from "../tokens.js";
import * as k from "./tokens.js";

/**
 * Here a sign belongs to the operand after it. In IBEX it takes the whole product after it, which comes to
 * something else only after `/` and `^`. Warns where that product is longer than the operand.
 */
export function warnOfSigns(tokens: readonly IToken[], reporter: Reporter): void {
  // For each open bracket: the `/` or `^` before a sign whose operand is being read.
  const pending: (IToken | undefined)[] = [undefined];
  tokens.forEach((token, i) => {
    if (t.isOpener(token)) pending.push(undefined);
    else if (t.isCloser(token) && pending.length > 1) pending.pop();
    const level = pending.length - 1;
    const operator = pending[level];
    if (tokenMatcher(token, t.Multiplicative) || token.tokenType === t.Caret) {
      const isPowerInDivisor = operator?.tokenType === t.Slash && token.tokenType === t.Caret;
      if (operator && !isPowerInDivisor) warn(operator, token, reporter);
      if (!isPowerInDivisor) pending[level] = undefined;
      const isSigned = i + 1 < tokens.length && tokenMatcher(tokens[i + 1], t.Additive);
      if (isSigned && token.tokenType !== t.Times) pending[level] = token;
    } else if (operator && endsProduct(token, tokens[i - 1])) pending[level] = undefined;
  });
}

function endsProduct(token: IToken, previous: IToken): boolean {
  if (tokenMatcher(token, t.Additive)) return isOfOperand(previous);
  return !isOfOperand(token);
}

function isOfOperand(token: IToken): boolean {
  return t.endsOperand(token) || token.tokenType === k.Prime || token.tokenType === k.Hexadecimal;
}

function warn(operator: IToken, after: IToken, reporter: Reporter): void {
  const [part, ours, theirs] =
    operator.tokenType === t.Caret
      ? ["exponent", "(a^-b)*c", "a^-(b*c)"]
      : ["divisor", "(a/-b)*c", "a/-(b*c)"];
  reporter.warn(
    t.spanOf(operator, after),
    `this signed ${part} ends before the next operator, as in ${ours}, but IBEX reads ${theirs}`,
    `put the ${part} in parentheses`,
  );
}

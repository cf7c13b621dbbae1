import type { IToken } from "chevrotain";
import type { Reporter } from "./diagnostics.js";
import type { ExpressionParser } from "./expression-parser.js";
import { reportHabit } from "./habits.js";
import { makeToken, onSeparateLines, type Scan } from "./scan.js";
import { reportStray, reportUnexpected, reportUnpaired } from "./syntax-errors.js";
import * as t from "./tokens.js";
import type { Format, Name, Unreadable } from "./tree.js";

/** The parser recurses through at most this many brackets at a time. */
const BRACKETS_AT_A_TIME = 16;

/** Parses one statement at a time, so that a mistake in one hides nothing in the others. */
export class StatementReader {
  /** A foreign comment or list may reach into what seem to be further statements. */
  private explainedUpTo = 0;

  constructor(
    private readonly parser: ExpressionParser,
    private readonly scan: Scan,
    private readonly format: Format,
    private readonly reporter: Reporter,
  ) {}

  /** Applies one of the parser's rules to all the tokens, or reports why that fails. */
  read<Result>(tokens: IToken[], rule: () => Result): Result | undefined {
    if (tokens.length > 0 && tokens[0].startOffset < this.explainedUpTo) return undefined;
    if (!this.checkTokens(tokens)) return undefined;
    const whole = this.insertProducts(tokens);
    const shallow = whole && this.parseDeepOperands(whole);
    return shallow && this.apply(shallow, rule);
  }

  private apply<Result>(tokens: IToken[], rule: () => Result): Result | undefined {
    this.parser.input = tokens;
    const result = rule();
    const error = this.parser.errors.at(0);
    this.parser.input = [];
    if (error === undefined) return result;
    if (!this.explainsByHabit(tokens))
      reportUnexpected(error.message, error.token, tokens, this.format, this.reporter);
    return undefined;
  }

  private explainsByHabit(tokens: readonly IToken[]): boolean {
    const end = reportHabit(tokens, this.format, this.reporter);
    if (end !== undefined) this.explainedUpTo = end;
    return end !== undefined;
  }

  private checkTokens(tokens: readonly IToken[]): boolean {
    const stray = tokens.find(({ tokenType }) => tokenType === t.Stray);
    const { unpaired } = this.scan;
    const bracket = unpaired.size > 0 ? tokens.find((token) => unpaired.has(token)) : undefined;
    if (stray === undefined && bracket === undefined) return true;
    if (this.explainsByHabit(tokens)) return false;
    if (stray !== undefined) reportStray(stray, this.format, this.reporter);
    if (bracket !== undefined) reportUnpaired(bracket, this.reporter);
    return false;
  }

  /** Reports `2x` and `2(x + 1)`, and mends them so that the rest of the statement is checked too. */
  private insertProducts(tokens: IToken[]): IToken[] | undefined {
    const lacksProduct = (token: IToken, index: number): boolean =>
      index > 0 &&
      tokens[index - 1].tokenType === t.Numeral &&
      (token.tokenType === t.Identifier || token.tokenType === t.OpenRound) &&
      !onSeparateLines(this.reporter.text, tokens[index - 1], token);
    if (!tokens.some(lacksProduct)) return tokens;
    if (this.explainsByHabit(tokens)) return undefined;
    return tokens.flatMap((token, index) => {
      if (!lacksProduct(token, index)) return token;
      const [left, right] = [tokens[index - 1], token].map((side) => this.reporter.quote(t.spanOf(side)));
      const fix = `write ${left}*${right === "(" ? "(…)" : right}`;
      this.reporter.report(t.spanOf(token), `an operator is missing between '${left}' and '${right}'`, fix);
      return [makeToken(t.Times, "", token.startOffset), token];
    });
  }

  /** Parses deeply nested operands from the inside out, and leaves one token in the place of each. */
  private parseDeepOperands(tokens: IToken[]): IToken[] | undefined {
    if (tokens.length < 2 * BRACKETS_AT_A_TIME) return tokens;
    const kept: IToken[] = [];
    const open: { from: number; height: number }[] = [];
    let operandFrom = 0;
    for (const token of tokens) {
      if (t.isOpener(token)) {
        const continues = kept.length > 0 && t.endsOperand(kept[kept.length - 1]);
        open.push({ from: continues ? operandFrom : kept.length, height: 1 });
      } else if (token.tokenType === t.Identifier || token.tokenType === t.Numeral) operandFrom = kept.length;
      kept.push(token);
      const group = t.isCloser(token) ? open.pop() : undefined;
      if (group === undefined) continue;
      operandFrom = group.from;
      // An outermost bracket may belong to a declaration, and so be no operand.
      const outer = open.at(-1);
      if (outer === undefined) continue;
      if (group.height < BRACKETS_AT_A_TIME) {
        outer.height = Math.max(outer.height, group.height + 1);
        continue;
      }
      const { start, end } = t.spanOf(kept[group.from], token);
      const payload = this.apply(kept.splice(group.from), () => this.parser.operand());
      if (payload === undefined) return undefined;
      kept.push({ ...makeToken(t.Parsed, this.reporter.text.slice(start, end), start), payload });
    }
    return kept;
  }
}

/** Stands for a statement that could not be read. It seems to declare the names that `declares` picks. */
export function unreadable(tokens: readonly IToken[], declares: (index: number) => boolean): Unreadable {
  const names: Name[] = [];
  tokens.forEach((token, index) => {
    if (token.tokenType === t.Identifier && declares(index)) names.push(t.nameOf(token));
  });
  return { kind: "unreadable", names, ...t.spanOf(tokens[0], tokens[tokens.length - 1]) };
}

import { EmbeddedActionsParser, type IToken, type ParserMethod, type TokenType } from "chevrotain";
import type { Span } from "./diagnostics.js";
import { restoreLookahead, type Lookahead } from "./lookahead.js";
import { expectations } from "./syntax-errors.js";
import * as t from "./tokens.js";
import type { Expression, Name, ProductOperator, RelationSign } from "./tree.js";

export type Rule<Result> = ParserMethod<[], Result>;

/** One member of a chain such as `-a^-b^c`. */
export interface Signed {
  readonly start: number;
  readonly negative: boolean;
  readonly operand: Expression;
}

/** The arithmetic that both languages share. Chains are read by loops, so only brackets make it recurse. */
export abstract class ExpressionParser extends EmbeddedActionsParser {
  /** A number, a name or a bracket, with what follows it directly. */
  abstract readonly operand: Rule<Expression>;

  /** The grammars are validated by the tests, and not at each start. */
  constructor(vocabulary: TokenType[], validate: boolean) {
    super(vocabulary, { maxLookahead: 1, skipValidations: !validate, errorMessageProvider: expectations });
  }

  /** For the end of the constructor. */
  protected prepare(lookahead?: Lookahead): void {
    if (!lookahead) return this.performSelfAnalysis();
    restoreLookahead(this, lookahead);
    // Chevrotain reads the recorded grammar when it reports a mistake.
    let analysed: ExpressionParser | undefined;
    this.getGAstProductions = () =>
      (analysed ??= new (this.constructor as new () => ExpressionParser)()).getGAstProductions();
  }

  /** Groups two or more operands that `^` joins. */
  protected abstract groupPowers(chain: readonly Signed[], end: number): Expression;

  readonly comparison = this.RULE("comparison", (): Expression => {
    const start = this.start();
    const operands = [this.SUBRULE(this.sum)];
    const signs: RelationSign[] = [];
    this.MANY(() => {
      const sign = this.CONSUME(t.Relational);
      signs.push({ relation: t.relationOf(sign), ...t.spanOf(sign) });
      operands.push(this.SUBRULE2(this.sum));
    });
    return signs.length === 0 ? operands[0] : { kind: "comparison", operands, signs, start, end: this.end() };
  });

  readonly sum = this.RULE("sum", (): Expression => {
    const start = this.start();
    const operands = [this.SUBRULE(this.product)];
    this.MANY(() => {
      const sign = this.CONSUME(t.Additive);
      const operand = this.SUBRULE2(this.product);
      operands.push(signed(sign.tokenType === t.Minus, operand, sign.startOffset, this.end()));
    });
    return operands.length === 1
      ? operands[0]
      : { kind: "sum", operands: trim(operands), start, end: this.end() };
  });

  private readonly product = this.RULE("product", (): Expression => {
    const start = this.start();
    const operands = [this.SUBRULE(this.factor)];
    const operators: ProductOperator[] = [];
    this.MANY(() => {
      operators.push(t.productOperatorOf(this.CONSUME(t.Multiplicative)));
      operands.push(this.SUBRULE2(this.factor));
    });
    if (operands.length === 1) return operands[0];
    return { kind: "product", operands: trim(operands), operators: trim(operators), start, end: this.end() };
  });

  private readonly factor = this.RULE("factor", (): Expression => {
    const chain = [this.signedOperand(1)];
    this.MANY(() => {
      this.CONSUME(t.Caret);
      chain.push(this.signedOperand(2));
    });
    if (chain.length > 1) return this.groupPowers(chain, this.end());
    return signed(chain[0].negative, chain[0].operand, chain[0].start, this.end());
  });

  /** Chevrotain tells the uses within one rule apart by `occurrence`. */
  private signedOperand(occurrence: number): Signed {
    const start = this.start();
    let negative = false;
    this.many(occurrence, () => {
      if (this.consume(occurrence, t.Additive).tokenType === t.Minus) negative = !negative;
    });
    return { start, negative, operand: this.subrule(occurrence, this.operand) };
  }

  protected name(occurrence = 0): Name {
    return t.nameOf(this.consume(occurrence, t.Identifier));
  }

  protected numeral(): Expression {
    const numeral = this.CONSUME(t.Numeral);
    const text = numeral.image.replace("−", "-");
    return { kind: "number", text, start: numeral.startOffset, end: t.endOf(numeral) };
  }

  protected parsed(): Expression {
    return this.CONSUME(t.Parsed).payload as Expression;
  }

  protected superscript(base: Expression, start: number): Expression {
    const exponent = readSuperscript(this.CONSUME(t.Superscript));
    return { kind: "power", base, exponent, start, end: this.end() };
  }

  /** Where the next token starts. */
  protected start(): number {
    return this.LA(1).startOffset;
  }

  /** Where the last token ended. */
  protected end(): number {
    return t.endOf(this.LA(0));
  }

  protected spanFrom(start: number): Span {
    return { start, end: this.end() };
  }
}

export function signed(negative: boolean, operand: Expression, start: number, end: number): Expression {
  return negative ? { kind: "negate", operand, start, end } : operand;
}

/** An array that has been pushed to keeps room for 16 more, which would double the size of the tree. */
export function trim<Item>(items: Item[]): Item[] {
  return items.slice();
}

function readSuperscript(superscript: IToken): Expression {
  const span = t.spanOf(superscript);
  const text = superscript.image.replace(/^[⁺⁻]/, "").normalize("NFKC");
  const size: Expression = /\d/.test(text)
    ? { kind: "number", text, ...span }
    : { kind: "name", name: text, ...span };
  return signed(superscript.image.startsWith("⁻"), size, span.start, span.end);
}

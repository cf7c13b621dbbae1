import { EOF, type IOrAlt } from "chevrotain";
import type { Span } from "../diagnostics.js";
import { ExpressionParser, signed, type Rule, type Signed } from "../expression-parser.js";
import type { Lookahead } from "../lookahead.js";
import * as t from "../tokens.js";
import type { Declaration, Expression, Form, FunctionDeclaration, Name, Range } from "../tree.js";
import { decimalOf } from "./hexadecimal.js";
import * as k from "./tokens.js";

export type FunctionHead = Pick<FunctionDeclaration, "name" | "parameters">;

/** The statements of Minibex, one at a time and without their `;`. */
export class MinibexParser extends ExpressionParser {
  /** Whether the file gives a name a meaning of its own, at the statement that is being read. */
  isDeclared: (name: string) => boolean = () => false;

  constructor(validate = false, lookahead?: Lookahead) {
    super(k.VOCABULARY, validate);
    this.prepare(lookahead);
  }

  /** `c[2] = (0; 1)` or `c in [0, 1]`. IBEX marks a constant that may change with `*`. */
  readonly constant = this.RULE("constant", (): Declaration => {
    const start = this.start();
    const kind = this.OPTION(() => this.CONSUME(t.Times)) ? "param" : "const";
    const name = this.name();
    const dimensions = this.SUBRULE(this.dimensions);
    this.OR({
      DEF: [{ ALT: () => this.CONSUME(t.Equals) }, { ALT: () => this.CONSUME(t.In) }],
      ERR_MSG: "'=' or 'in'",
    });
    return { kind, name, dimensions, value: this.SUBRULE(this.sum), ...this.spanFrom(start) };
  });

  /** `x[10] in [0, 1]` */
  readonly variable = this.RULE("variable", (): Declaration => {
    const name = this.name();
    const dimensions = this.SUBRULE(this.dimensions);
    const range = this.OPTION(() => (this.CONSUME(t.In), this.SUBRULE(this.sum)));
    const value = range && formOf("range", range);
    return { kind: "var", name, dimensions, value, ...this.spanFrom(name.start) };
  });

  /** `function f(x[3], y)`. An argument brings its own dimensions. */
  readonly functionHead = this.RULE("functionHead", (): FunctionHead => {
    this.CONSUME(k.Function);
    const name = this.name();
    const parameters: Name[] = [];
    this.CONSUME(t.OpenRound);
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      DEF: () => (parameters.push(this.name(1)), this.SUBRULE(this.dimensions)),
      ERR_MSG: "a name",
    });
    this.CONSUME(t.CloseRound);
    return { name, parameters };
  });

  readonly assignment = this.RULE("assignment", (): Declaration => {
    const name = this.name();
    this.CONSUME(t.Equals);
    return { kind: "let", name, dimensions: [], value: this.SUBRULE(this.sum), ...this.spanFrom(name.start) };
  });

  readonly result = this.RULE("result", (): Expression => (this.CONSUME(k.Return), this.SUBRULE(this.sum)));

  readonly loopHead = this.RULE("loopHead", (): Range => (this.CONSUME(k.For), this.SUBRULE(this.range)));

  /** `a = b`, `a <= b`, or `a in D`. */
  readonly constraint = this.RULE("constraint", (): Expression => {
    const left = this.SUBRULE(this.comparison);
    const membership = this.OPTION({
      GATE: () => left.kind !== "comparison",
      DEF: (): Expression => {
        const sign = { relation: "<=", ...t.spanOf(this.CONSUME(t.In)) } as const;
        const set = this.SUBRULE(this.sum);
        const operands =
          set.kind === "interval"
            ? [set.lower, left, set.upper]
            : [formOf("lower", set), left, formOf("upper", set)];
        const signs = [sign, sign];
        return { kind: "comparison", operands, signs, isMembership: true, ...this.spanFrom(left.start) };
      },
    });
    return membership ?? left;
  });

  /** `integer(e)` */
  readonly integrality = this.RULE("integrality", (): Expression => {
    const { start, end } = this.name();
    this.CONSUME(t.OpenRound);
    const operands = [formOf("offInteger", this.SUBRULE(this.sum)), integer("0", { start, end })];
    this.CONSUME(t.CloseRound);
    return { kind: "comparison", operands, signs: [{ relation: "=", start, end }], ...this.spanFrom(start) };
  });

  private readonly dimensions = this.RULE("dimensions", (): Range[] => {
    const dimensions: Range[] = [];
    this.MANY(() => {
      this.CONSUME(t.OpenSquare);
      const last = this.SUBRULE(this.sum);
      dimensions.push({ first: integer("1", last), last, start: last.start, end: last.end });
      this.CONSUME(t.CloseSquare);
    });
    return dimensions;
  });

  /** `i = 1:n` */
  private readonly range = this.RULE("range", (): Range => {
    const index = this.name();
    this.CONSUME(t.Equals);
    const first = this.SUBRULE(this.sum);
    this.CONSUME(k.Colon);
    return { index, first, last: this.SUBRULE2(this.sum), ...this.spanFrom(first.start) };
  });

  private readonly primaries: IOrAlt<Expression>[] = [
    { ALT: () => this.numeral() },
    { ALT: () => this.nameOrCall() },
    { ALT: () => this.SUBRULE(this.parenthesised) },
    { ALT: () => this.SUBRULE(this.interval) },
    { ALT: () => this.parsed() },
    { ALT: () => this.hexadecimal() },
    { GATE: () => this.closesBall(), ALT: () => this.SUBRULE(this.ball) },
  ];

  readonly operand: Rule<Expression> = this.RULE("operand", (): Expression => {
    const start = this.start();
    let operand = this.OR(this.primaries);
    const select = (selections: Expression[][]): void => {
      operand = this.ACTION(() => partOf(operand, selections, this.spanFrom(start)));
    };
    this.MANY(() =>
      this.OR2([
        { ALT: () => select(this.SUBRULE2(this.arguments)) },
        { ALT: () => select([this.SUBRULE(this.offset)]) },
        {
          ALT: () => (
            this.CONSUME(k.Prime),
            (operand = { kind: "transpose", operand, start, end: this.end() })
          ),
        },
        { ALT: () => (operand = this.superscript(operand, start)) },
      ]),
    );
    return operand;
  });

  private nameOrCall(): Expression {
    const callee = this.name();
    const { start } = callee;
    const reduction = this.OPTION({
      GATE: () => this.LA(3).tokenType === t.Equals,
      DEF: (): Expression => {
        this.CONSUME(t.OpenRound);
        const range = this.SUBRULE(this.range);
        this.CONSUME(t.Comma);
        const body = this.SUBRULE(this.sum);
        this.CONSUME(t.CloseRound);
        return { kind: "reduction", operator: callee, range, body, start, end: this.end() };
      },
    });
    if (reduction !== undefined && !this.RECORDING_PHASE) return reduction;
    const selections = this.OPTION2(() => this.SUBRULE(this.arguments));
    if (selections !== undefined) return this.ACTION(() => this.applied(callee, selections));
    return callee.name === "oo" ? { ...callee, name: "inf" } : callee;
  }

  private applied(callee: Name, selections: Expression[][]): Expression {
    const { name, start } = callee;
    const end = this.end();
    if (selections.some(isSpread)) return partOf(callee, selections, { start, end });
    const operands = selections.map(([operand]) => operand);
    const isPart = name === "inf" || name === "mid" || name === "sup";
    if (isPart && operands.length === 1 && !this.isDeclared(name))
      return { kind: "form", form: name, operands, start, end };
    return { kind: "call", callee, operands, start, end };
  }

  private readonly arguments = this.RULE("arguments", (): Expression[][] => {
    this.CONSUME(t.OpenRound);
    const selections = [this.SUBRULE(this.selection)];
    this.MANY(() => (this.CONSUME(t.Comma), selections.push(this.SUBRULE2(this.selection))));
    this.CONSUME(t.CloseRound);
    return selections;
  });

  /** In square brackets, IBEX counts from 0. */
  private readonly offset = this.RULE("offset", (): Expression[] => {
    this.CONSUME(t.OpenSquare);
    const ends = this.SUBRULE(this.selection);
    this.CONSUME(t.CloseSquare);
    return this.ACTION(() =>
      ends.map((at) => ({ kind: "sum", operands: [at, integer("1", at)], start: at.start, end: at.end })),
    );
  });

  /** `:`, `i` or `i:j` */
  private readonly selection = this.RULE("selection", (): Expression[] => {
    const isAll = this.OPTION(() => this.CONSUME(k.Colon));
    if (isAll && !this.RECORDING_PHASE) return [];
    const first = this.SUBRULE(this.sum);
    const last = this.OPTION2(() => (this.CONSUME2(k.Colon), this.SUBRULE2(this.sum)));
    return last ? [first, last] : [first];
  });

  private hexadecimal(): Expression {
    const numeral = this.CONSUME(k.Hexadecimal);
    return { kind: "number", text: this.ACTION(() => decimalOf(numeral.image)!), ...t.spanOf(numeral) };
  }

  /** `<centre, radius>` */
  private readonly ball = this.RULE("ball", (): Expression => {
    const start = this.CONSUME(t.Less).startOffset;
    const centre = this.SUBRULE(this.sum);
    this.CONSUME(t.Comma);
    const operands = [centre, this.SUBRULE2(this.sum)];
    this.CONSUME(t.Greater);
    return { kind: "form", form: "ball", operands, ...this.spanFrom(start) };
  });

  /** Without a `>` to come, a `<` is rather a slip, as in `=<`. */
  private closesBall(): boolean {
    if (this.LA(1).tokenType !== t.Less) return false;
    let ahead = 2;
    while (this.LA(ahead).tokenType !== t.Greater && this.LA(ahead).tokenType !== EOF) ahead++;
    return this.LA(ahead).tokenType === t.Greater;
  }

  /** `(a)`, the row `(a, b)` or the column `(a; b)`. */
  private readonly parenthesised = this.RULE("parenthesised", (): Expression => {
    const start = this.CONSUME(t.OpenRound).startOffset;
    const operands = [this.SUBRULE(this.comparison)];
    const kind = this.LA(1).tokenType === t.Comma ? "row" : "column";
    this.MANY(() => (this.CONSUME(t.Comma), operands.push(this.SUBRULE(this.sum))));
    this.MANY2({
      GATE: () => kind === "column",
      DEF: () => (this.CONSUME(t.Semicolon), operands.push(this.SUBRULE2(this.sum))),
    });
    this.CONSUME(t.CloseRound);
    return operands.length === 1 ? operands[0] : { kind, operands, ...this.spanFrom(start) };
  });

  private readonly interval = this.RULE("interval", () => {
    const start = this.CONSUME(t.OpenSquare).startOffset;
    const lower = this.SUBRULE(this.sum);
    this.CONSUME(t.Comma);
    const upper = this.SUBRULE2(this.sum);
    this.CONSUME(t.CloseSquare);
    return { kind: "interval", lower, upper, ...this.spanFrom(start) } as const;
  });

  /** To the left, as in IBEX: `-a^b^c` is `-((a^b)^c)`. */
  protected groupPowers([first, ...exponents]: readonly Signed[], end: number): Expression {
    let base = first.operand;
    for (const { start, negative, operand } of exponents) {
      const exponent = signed(negative, operand, start, operand.end);
      base = { kind: "power", base, exponent, start: first.start, end };
    }
    return signed(first.negative, base, first.start, end);
  }
}

function integer(text: string, { start, end }: Span): Expression {
  return { kind: "number", text, start, end };
}

function formOf(form: Form["form"], operand: Expression): Form {
  return { kind: "form", form, operands: [operand], start: operand.start, end: operand.end };
}

function isSpread(selection: readonly Expression[]): boolean {
  return selection.length !== 1;
}

function partOf(array: Expression, selections: Expression[][], span: Span): Expression {
  return selections.some(isSpread)
    ? { kind: "slice", array, selections, ...span }
    : { kind: "index", array, indices: selections.flat(), ...span };
}

import type { IOrAlt, IToken } from "chevrotain";
import type { Span } from "../diagnostics.js";
import { ExpressionParser, signed, trim, type Rule, type Signed } from "../expression-parser.js";
import { SYNTAX_LIMITS } from "../limits.js";
import type { Lookahead } from "../lookahead.js";
import * as t from "../tokens.js";
import type { Conditional, Declaration, Expression, FunctionDeclaration, Name, Range } from "../tree.js";
import * as k from "./tokens.js";

/** Thrown out of the parser before `if` within `if` can exhaust the stack. */
export class TooManyIfs extends Error {
  constructor(readonly offset: number) {
    super();
  }
}

/** Thrown out of the parser for `e in [1, 2, 3]`. */
export class NoInterval extends Error {
  constructor(readonly span: Span) {
    super();
  }
}

type Head = Pick<Declaration, "name" | "dimensions">;

/** The statements of the .eqn language, one at a time. */
export class EqnParser extends ExpressionParser {
  private openIfs = 0;
  /** Only within the value of a parameter. */
  private takesTolerances = false;

  constructor(validate = false, lookahead?: Lookahead) {
    super(k.VOCABULARY, validate);
    this.prepare(lookahead);
  }

  /** `var x, y[1..n] in [0, 1], z` */
  readonly unknowns = this.RULE("unknowns", (): Declaration[] => {
    const start = this.CONSUME(k.Var).startOffset;
    const declarations: Declaration[] = [];
    const heads: Head[] = [];
    const declare = (value?: Expression): void => {
      for (const head of heads.splice(0))
        declarations.push({ kind: "var", ...head, value, ...this.spanFrom(start) });
    };
    this.separated(() => {
      heads.push(this.SUBRULE(this.head));
      this.OPTION(() => declare(this.SUBRULE(this.membership)));
    });
    declare();
    return declarations;
  });

  /** `const a = 1, b[i in 1..n] = i` and `param a, b in [1, 2]` */
  readonly definitions = this.RULE("definitions", (): Declaration[] => {
    const start = this.start();
    const kind = this.OR<Declaration["kind"]>([
      { ALT: () => (this.CONSUME(k.Const), "const") },
      { ALT: () => (this.CONSUME(k.Param), "param") },
      { ALT: () => (this.CONSUME(k.Let), "let") },
    ]);
    const declarations: Declaration[] = [];
    this.separated(() => {
      const heads = [this.SUBRULE(this.head)];
      this.MANY2({
        GATE: () => kind === "param",
        DEF: () => (this.CONSUME2(t.Comma), heads.push(this.SUBRULE2(this.head))),
      });
      const value = this.OR2<Expression>({
        DEF: [
          {
            GATE: () => heads.length === 1,
            ALT: () => (this.CONSUME(t.Equals), this.SUBRULE(this.value, { ARGS: [kind === "param"] })),
          },
          { ALT: () => this.SUBRULE(this.membership) },
        ],
        ERR_MSG: heads.length > 1 ? "'in' and an interval" : "'=' and a value",
      });
      for (const head of heads) declarations.push({ kind, ...head, value, ...this.spanFrom(start) });
    });
    return declarations;
  });

  /** `data t = "time (s)", y from "decay.csv"` */
  readonly data = this.RULE("data", (): Declaration[] => {
    const { start } = this.name();
    const names: Name[] = [];
    const headings: string[] = [];
    this.separated(() => {
      const name = this.name(1);
      const heading = this.OPTION(() => (this.CONSUME(t.Equals), this.CONSUME(t.Text)));
      names.push(name);
      this.ACTION(() => headings.push(heading ? unquoted(heading) : name.name));
    });
    this.OR({
      DEF: [{ GATE: () => this.LA(1).image === "from", ALT: () => this.name(2) }],
      ERR_MSG: "'from' and a file",
    });
    const path = this.CONSUME2(t.Text);
    return this.ACTION(() => {
      const source = { path: unquoted(path), headings, ...t.spanOf(path) };
      return names.map((name, position) => ({
        kind: "const",
        name,
        dimensions: [],
        value: { kind: "data", source, position, start: name.start, end: name.end },
        ...this.spanFrom(start),
      }));
    });
  });

  /** What a name is defined as, or set to. */
  readonly value = this.RULE("value", (takesTolerances: boolean): Expression => {
    this.takesTolerances = takesTolerances;
    try {
      return this.withTolerance(this.start(), this.SUBRULE(this.condition), 7);
    } finally {
      this.takesTolerances = false;
    }
  });

  /** Reads the `± r` or `± r%` that may follow. */
  private withTolerance(start: number, centre: Expression, occurrence: number): Expression {
    const tolerance = this.option(occurrence, {
      GATE: () => this.takesTolerances,
      DEF: (): Expression => {
        this.consume(occurrence, t.PlusMinus);
        const operands = [centre, this.subrule(occurrence, this.sum)] as const;
        const isPercentage =
          this.option(occurrence + 10, () => this.consume(occurrence, t.Percent)) !== undefined;
        return { kind: "tolerance", operands, isPercentage, ...this.spanFrom(start) };
      },
    });
    return tolerance ?? centre;
  }

  readonly function = this.RULE("function", (): FunctionDeclaration => {
    const start = this.CONSUME(k.Fn).startOffset;
    const name = this.name();
    const parameters: Name[] = [];
    this.CONSUME(t.OpenRound);
    this.OPTION(() => this.separated(() => parameters.push(this.name(1))));
    this.CONSUME(t.CloseRound);
    this.CONSUME(t.Equals);
    const body = this.SUBRULE(this.condition);
    return { kind: "fn", name, parameters, locals: [], body, ...this.spanFrom(start) };
  });

  /** `for i in 1..n, j in 1..i {` */
  readonly loopHead = this.RULE("loopHead", (): Range[] => {
    const ranges: Range[] = [];
    this.CONSUME(k.For);
    this.separated(() => ranges.push(this.SUBRULE(this.namedRange)));
    this.CONSUME(k.OpenBrace);
    return ranges;
  });

  /** One side, or the two sides of `perp`. */
  readonly constraint = this.RULE("constraint", (): [Expression, Expression | undefined] => {
    const left = this.SUBRULE(this.comparison);
    const membership = this.OPTION2({
      GATE: () => left.kind !== "comparison",
      DEF: () => {
        const word = t.spanOf(this.LA(1));
        const set = this.SUBRULE(this.membership);
        return this.ACTION(() => {
          if (!holdsIntervals(set)) throw new NoInterval(set);
          return between(left, word, set);
        });
      },
    });
    return [membership ?? left, this.OPTION(() => (this.CONSUME(k.Perp), this.SUBRULE2(this.comparison)))];
  });

  private readonly head = this.RULE("head", (): Head => {
    const name = this.name();
    const dimensions: Range[] = [];
    this.MANY2(() => {
      this.CONSUME(t.OpenSquare);
      this.separated(() => {
        const named = this.OPTION({
          GATE: () => this.atNamedRange(),
          DEF: () => this.SUBRULE(this.namedRange),
        });
        if (named === undefined || this.RECORDING_PHASE) dimensions.push(this.SUBRULE(this.range));
        else dimensions.push(named);
      });
      this.CONSUME(t.CloseSquare);
    });
    return { name, dimensions };
  });

  /** `in [a, b]`, or `in` an array of intervals. */
  private readonly membership = this.RULE("membership", (): Expression => {
    this.CONSUME(t.In);
    const list = this.SUBRULE(this.list);
    return this.ACTION(() => asIntervals(list));
  });

  private readonly namedRange = this.RULE("namedRange", (): Range => {
    const index = this.name();
    this.CONSUME(t.In);
    return { index, ...this.SUBRULE(this.range) };
  });

  private readonly range = this.RULE("range", (): Range => {
    const start = this.start();
    const first = this.SUBRULE(this.sum);
    this.CONSUME(k.Dots);
    return { first, last: this.SUBRULE2(this.sum), ...this.spanFrom(start) };
  });

  /** Any expression, including those that are true or false. */
  readonly condition = this.RULE("condition", (): Expression => {
    const start = this.start();
    const operands = [this.SUBRULE(this.conjunction)];
    this.MANY(() => (this.CONSUME(k.Or), operands.push(this.SUBRULE2(this.conjunction))));
    return operands.length === 1 ? operands[0] : { kind: "or", operands, ...this.spanFrom(start) };
  });

  private readonly conjunction = this.RULE("conjunction", (): Expression => {
    const start = this.start();
    const operands = [this.negation(1)];
    this.MANY(() => (this.CONSUME(k.And), operands.push(this.negation(2))));
    return operands.length === 1 ? operands[0] : { kind: "and", operands, ...this.spanFrom(start) };
  });

  private negation(occurrence: number): Expression {
    const starts: number[] = [];
    this.many(occurrence, () => starts.push(this.consume(occurrence, k.Not).startOffset));
    let operand = this.subrule(occurrence, this.comparison);
    for (const start of starts.reverse()) operand = { kind: "not", operand, ...this.spanFrom(start) };
    return operand;
  }

  private readonly primaries: IOrAlt<Expression>[] = [
    { ALT: () => this.numeral() },
    { ALT: () => this.nameOrCall() },
    { ALT: () => this.parenthesised() },
    { ALT: () => this.SUBRULE(this.list) },
    { ALT: () => this.SUBRULE(this.conditional) },
    { ALT: () => this.parsed() },
  ];

  readonly operand: Rule<Expression> = this.RULE("operand", (): Expression => {
    const start = this.start();
    const array = this.OR(this.primaries);
    let indices: Expression[] | undefined;
    this.MANY2(() => {
      const more = this.SUBRULE(this.bracketed);
      if (indices === undefined) indices = more;
      else for (const index of more) indices.push(index);
    });
    const operand: Expression = indices ? { kind: "index", array, indices, start, end: this.end() } : array;
    return this.OPTION2(() => this.superscript(operand, start)) ?? operand;
  });

  private nameOrCall(): Expression {
    const name = this.name();
    return this.OPTION(() => this.SUBRULE(this.call, { ARGS: [name] })) ?? name;
  }

  private parenthesised(): Expression {
    this.CONSUME(t.OpenRound);
    const inner = this.SUBRULE(this.condition);
    this.CONSUME(t.CloseRound);
    return inner;
  }

  /** `f(a, b)` and `sum(i in 1..n, j in 1..i, e)` */
  private readonly call = this.RULE("call", (callee: Name): Expression => {
    const ranges: Range[] = [];
    const operands: Expression[] = [];
    this.CONSUME(t.OpenRound);
    this.MANY2({
      GATE: () => this.atNamedRange(),
      DEF: () => (ranges.push(this.SUBRULE(this.namedRange)), this.CONSUME2(t.Comma)),
    });
    if (ranges.length > 0 && !this.RECORDING_PHASE) operands.push(this.SUBRULE(this.condition));
    else this.OPTION(() => this.separated(() => operands.push(this.SUBRULE(this.condition))));
    this.CONSUME(t.CloseRound);
    return this.ACTION(() => {
      const [start, end] = [callee.start, this.end()];
      if (ranges.length === 0) return { kind: "call", callee, operands: trim(operands), start, end };
      return ranges.reduceRight<Expression>(
        (body, range) => ({ kind: "reduction", operator: callee, range, body, start, end }),
        operands[0],
      );
    });
  });

  private readonly list = this.RULE("list", (): Expression => {
    const start = this.start();
    return { kind: "list", operands: this.SUBRULE(this.bracketed), ...this.spanFrom(start) };
  });

  /** `[a, b]`, with or without a last comma. */
  private readonly bracketed = this.RULE("bracketed", (): Expression[] => {
    this.CONSUME(t.OpenSquare);
    const items = [this.withTolerance(this.start(), this.SUBRULE(this.sum), 7)];
    this.MANY({
      GATE: () => this.LA(2).tokenType !== t.CloseSquare,
      DEF: () => (
        this.CONSUME(t.Comma),
        items.push(this.withTolerance(this.start(), this.SUBRULE2(this.sum), 8))
      ),
    });
    this.OPTION(() => this.CONSUME2(t.Comma));
    this.CONSUME(t.CloseSquare);
    return items.length === 1 ? items : trim(items);
  });

  private readonly conditional = this.RULE("conditional", (): Expression => {
    const start = this.start();
    const branches: Conditional["branches"][number][] = [];
    if (this.openIfs === SYNTAX_LIMITS.blocks) throw new TooManyIfs(start);
    this.openIfs++;
    try {
      this.AT_LEAST_ONE(() => {
        this.CONSUME(k.If);
        const condition = this.SUBRULE(this.condition);
        this.CONSUME(k.Then);
        branches.push({ condition, value: this.SUBRULE(this.sum) });
        this.CONSUME(k.Else);
      });
      return { kind: "if", branches, otherwise: this.SUBRULE2(this.sum), ...this.spanFrom(start) };
    } finally {
      this.openIfs--;
    }
  });

  /** To the right: `-a^-b^c` is `-(a^(-(b^c)))`. */
  protected groupPowers(chain: readonly Signed[], end: number): Expression {
    let exponent: Expression | undefined;
    for (const { start, negative, operand: base } of chain.toReversed()) {
      exponent = signed(
        negative,
        exponent ? { kind: "power", base, exponent, start, end } : base,
        start,
        end,
      );
    }
    return exponent as Expression;
  }

  /** One item or more, with commas between them. While the grammar is recorded, one item shows them all. */
  private separated(item: () => unknown): void {
    item();
    this.MANY(() => {
      this.CONSUME(t.Comma);
      this.ACTION(item);
    });
  }

  private atNamedRange(): boolean {
    return this.LA(2).tokenType === t.In;
  }
}

function unquoted({ image }: IToken): string {
  return image.slice(1, -1).replaceAll('""', '"');
}

/** After `in`, an innermost pair is an interval. Lists nested deeper than any array are left for an error. */
function asIntervals(list: Expression, depth = 0): Expression {
  if (list.kind !== "list" || depth > SYNTAX_LIMITS.blocks) return list;
  const { operands, start, end } = list;
  if (operands.length === 2 && operands.every(({ kind }) => kind !== "list")) {
    return { kind: "interval", lower: operands[0], upper: operands[1], start, end };
  }
  return { ...list, operands: operands.map((operand) => asIntervals(operand, depth + 1)) };
}

/** `e in [lower, upper]` as a chain. An array of intervals gives two arrays of bounds. */
function between(value: Expression, word: Span, set: Expression): Expression {
  const ends = (part: Expression, end: "lower" | "upper", depth = 0): Expression => {
    if (part.kind === "interval") return part[end];
    if (part.kind !== "list" || depth > SYNTAX_LIMITS.blocks) return part;
    return { ...part, operands: part.operands.map((operand) => ends(operand, end, depth + 1)) };
  };
  const sign = { relation: "<=", ...word } as const;
  const operands = [ends(set, "lower"), value, ends(set, "upper")];
  const span = { start: value.start, end: set.end };
  return { kind: "comparison", operands, signs: [sign, sign], isMembership: true, ...span };
}

function holdsIntervals(set: Expression, depth = 0): boolean {
  if (set.kind !== "list" || depth > SYNTAX_LIMITS.blocks) return set.kind === "interval";
  return set.operands.every((operand) => holdsIntervals(operand, depth + 1));
}

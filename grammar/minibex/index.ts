import type { IToken, TokenType } from "chevrotain";
import { Blocks } from "../blocks.js";
import { constraintOf } from "../constraint.js";
import type { Reporter } from "../diagnostics.js";
import { Lexer } from "../lexer.js";
import { SAVED_LOOKAHEAD } from "../saved-lookahead.js";
import { depthChange, onSeparateLines, scan, type Scan } from "../scan.js";
import { StatementReader, unreadable } from "../statement-reader.js";
import { didYouMean } from "../suggest.js";
import * as t from "../tokens.js";
import type { Declaration, Expression, Statement, Unreadable } from "../tree.js";
import { refuseNestedBalls } from "./balls.js";
import { warnOfLongerComments } from "./comments.js";
import { refuseOddHexadecimal } from "./hexadecimal.js";
import { MinibexParser } from "./parser.js";
import { warnOfSigns } from "./signs.js";
import * as k from "./tokens.js";
import { unwrapped } from "./unwrap.js";

const KEYWORDS: ReadonlySet<TokenType> = new Set(k.KEYWORDS);
const SECTIONS: ReadonlySet<TokenType> = new Set([k.Constants, k.Variables, k.Constraints, k.Minimize]);

let built: { lexer: Lexer; parser: MinibexParser } | undefined;

/** Syntax errors go to the reporter, and leave `unreadable` statements. */
export function parseMinibex(reporter: Reporter): Statement[] {
  built ??= {
    lexer: new Lexer(k.VOCABULARY),
    parser: new MinibexParser(false, SAVED_LOOKAHEAD.minibex),
  };
  const scanned = scan(built.lexer, KEYWORDS, reporter);
  refuseNestedBalls(scanned.tokens, reporter);
  refuseOddHexadecimal(scanned.tokens, reporter);
  warnOfSigns(scanned.tokens, reporter);
  warnOfLongerComments(scanned.tokens, reporter);
  return new MinibexFile(built.parser, scanned, reporter).statements();
}

function isIn(scopes: readonly ReadonlySet<string>[], name: string): boolean {
  return scopes.some((names) => names.has(name));
}

class MinibexFile {
  private position = 0;
  private readonly reader: StatementReader;
  private readonly blocks: Blocks;
  /** The names of the file, and then of each open loop or function. */
  private readonly scopes = [new Set<string>()];
  private lastMentions: Map<string, IToken> | undefined;

  constructor(
    private readonly parser: MinibexParser,
    private readonly scan: Scan,
    private readonly reporter: Reporter,
  ) {
    this.reader = new StatementReader(parser, scan, "minibex", reporter);
    this.blocks = new Blocks(reporter);
    parser.isDeclared = isIn.bind(undefined, this.scopes);
  }

  statements(): Statement[] {
    let section: TokenType | undefined;
    let unended: IToken | undefined;
    for (let next = this.peek(); next !== undefined; next = this.peek()) {
      const type = next.tokenType;
      if (SECTIONS.has(type)) {
        this.position++;
        section = type;
        if (type === k.Constraints) unended = next;
        if (type === k.Minimize) this.objective(next);
      } else if (type === k.End) {
        this.position++;
        if (this.blocks.closeLoop()) this.scopes.pop();
        else [section, unended] = [undefined, undefined];
      } else if (type === k.Function) this.function();
      else if (type === k.For) this.loop();
      else if (section === k.Constraints) this.constraint();
      else if (section === k.Constants) this.declaration(() => this.parser.constant());
      else if (section === k.Variables) this.declaration(() => this.parser.variable());
      else this.outsideSections(next);
    }
    // A file that was cut short would otherwise pass for a smaller system.
    if (unended)
      this.reporter.report(t.spanOf(unended), "the constraints are never closed", "add the missing 'end'");
    return this.blocks.finish("end");
  }

  private outsideSections(token: IToken): never {
    const span = t.spanOf(token);
    const message = `expected 'Constants', 'Variables' or 'Constraints', but found '${this.reporter.quote(span)}'`;
    return this.reporter.abort(
      span,
      message,
      didYouMean(token.image, ["Constants", "Variables", "Minimize", "Constraints"]),
    );
  }

  private declaration(rule: () => Declaration): void {
    let openBalls = 0;
    const tokens = this.take((last, { tokenType }) => {
      if (tokenType === t.Less || tokenType === t.Greater) openBalls += tokenType === t.Less ? 1 : -1;
      return openBalls <= 0 && tokenType === t.Comma && last.tokenType !== t.Comma;
    });
    if (this.scan.tokens[this.position]?.tokenType === t.Comma) this.position++;
    this.refuseMisspeltSection(tokens);
    const declaration = this.reader.read(tokens, rule) ?? unreadable(tokens, () => true);
    this.blocks.add(this.declare(declaration));
  }

  private declare(declaration: Declaration | Unreadable): Declaration | Unreadable {
    for (const { name } of "names" in declaration ? declaration.names : [declaration.name])
      this.scopes[this.scopes.length - 1].add(name);
    return declaration;
  }

  private definition(tokens: IToken[]): Declaration | Unreadable {
    const definition = this.reader.read(tokens, () => this.parser.assignment());
    return this.declare(definition ?? unreadable(tokens, (at) => at === 0));
  }

  /** What follows a misspelt heading would all be misread. */
  private refuseMisspeltSection([first, second]: readonly IToken[]): void {
    if (
      second === undefined ||
      second.tokenType === t.In ||
      !onSeparateLines(this.reporter.text, first, second)
    )
      return;
    const hint = /^maximi[sz]e$/i.test(first.image)
      ? "Minibex only minimises: write 'Minimize' and negate the objective"
      : didYouMean(first.image, ["Variables", "Minimize", "Constraints"]);
    if (hint !== undefined) this.reporter.abort(t.spanOf(first), `unknown keyword '${first.image}'`, hint);
  }

  private function(): void {
    const headTokens = this.take((last) => last.tokenType === t.CloseRound);
    const head = this.reader.read(headTokens, () => this.parser.functionHead());
    const locals: (Declaration | Unreadable)[] = [];
    let body: Expression | undefined;
    this.scopes.push(new Set(head?.parameters.map(({ name }) => name)));
    while (this.peek() !== undefined && !KEYWORDS.has(this.scan.tokens[this.position].tokenType))
      locals.push(this.definition(this.take()));
    const span = t.spanOf(headTokens[0], headTokens[headTokens.length - 1]);
    if (this.peek()?.tokenType === k.Return) body = this.reader.read(this.take(), () => this.parser.result());
    else this.reporter.report(span, "this function returns nothing", "end it with 'return …; end'");
    if (this.peek()?.tokenType === k.End) this.position++;
    else this.reporter.report(span, "this function is never closed", "add 'end' after its 'return'");
    this.scopes.pop();
    if (head) this.scopes[this.scopes.length - 1].add(head.name.name);
    if (head === undefined || body === undefined) this.blocks.add(unreadable(headTokens, (at) => at === 1));
    else this.blocks.add({ kind: "fn", ...head, locals, body, start: span.start, end: body.end });
  }

  private loop(): void {
    const tokens = this.take(
      (last, next) => t.endsOperand(last) && onSeparateLines(this.reporter.text, last, next),
    );
    const range = this.reader.read(tokens, () => this.parser.loopHead());
    const head = t.spanOf(tokens[0], tokens[tokens.length - 1]);
    const counter = unreadable(tokens, (at) => at === 1);
    this.blocks.openLoop(head, range ? [range] : counter);
    this.scopes.push(new Set(counter.names.map(({ name }) => name)));
  }

  /** Definitions may come before the expression, as they do before a function's `return`. */
  private objective(word: IToken): void {
    for (let next = this.peek(); next !== undefined && !KEYWORDS.has(next.tokenType); next = this.peek()) {
      const tokens = this.take();
      if (!this.namesSubexpression(tokens)) {
        const value = this.reader.read(tokens, () => this.parser.sum());
        const span = t.spanOf(word, tokens[tokens.length - 1]);
        return value && this.blocks.add({ kind: "objective", sense: "minimize", value, ...span });
      }
      this.blocks.add(this.definition(tokens));
    }
    this.reporter.report(t.spanOf(word), `expected an expression after '${word.image}'`);
  }

  private constraint(): void {
    const written = this.take();
    const span = t.spanOf(written[0], written[written.length - 1]);
    const tokens = unwrapped(written, this.scan);
    if (this.namesSubexpression(tokens)) return this.blocks.add(this.definition(tokens));
    const isIntegrality =
      tokens[0].image === "integer" && tokens[1]?.tokenType === t.OpenRound && !isIn(this.scopes, "integer");
    const comparison = this.reader.read(tokens, () =>
      isIntegrality ? this.parser.integrality() : this.parser.constraint(),
    );
    const constraint = comparison && constraintOf(comparison, span, "minibex", this.reporter);
    this.blocks.add(constraint ?? unreadable(tokens, () => false));
  }

  /** `s = …` with a new name defines it. If the name never comes again, it is rather a misspelt one. */
  private namesSubexpression([first, second]: readonly IToken[]): boolean {
    if (first.tokenType !== t.Identifier || second?.tokenType !== t.Equals) return false;
    const { name } = t.nameOf(first);
    if (name === "pi" || isIn(this.scopes, name)) return false;
    if (this.lastMentions === undefined) {
      this.lastMentions = new Map();
      for (const token of this.scan.tokens)
        if (token.tokenType === t.Identifier) this.lastMentions.set(token.image, token);
    }
    return this.lastMentions.get(first.image) !== first;
  }

  /** The first token of the next statement. */
  private peek(): IToken | undefined {
    const { tokens } = this.scan;
    while (tokens[this.position]?.tokenType === t.Semicolon) this.position++;
    const next = tokens.at(this.position);
    if (next?.tokenType === k.UnclosedComment) this.unclosedComment(next);
    return next;
  }

  /** The next statement: up to a keyword, or outside all brackets up to `;` or to where `endsBetween` says. */
  private take(endsBetween?: (last: IToken, next: IToken) => boolean): IToken[] {
    const { tokens } = this.scan;
    const from = this.position;
    let depth = depthChange(tokens[from], this.scan);
    for (this.position++; this.position < tokens.length; this.position++) {
      const next = tokens[this.position];
      if (next.tokenType === k.UnclosedComment) this.unclosedComment(next);
      if (KEYWORDS.has(next.tokenType)) break;
      if (depth === 0 && (next.tokenType === t.Semicolon || endsBetween?.(tokens[this.position - 1], next)))
        break;
      depth += depthChange(next, this.scan);
    }
    return tokens.slice(from, this.position);
  }

  private unclosedComment({ startOffset: start }: IToken): never {
    return this.reporter.abort(
      { start, end: start + 2 },
      "this comment is never closed",
      "add the missing '*/'",
    );
  }
}

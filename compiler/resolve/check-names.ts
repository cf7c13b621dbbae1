import type { Reporter } from "../../grammar/diagnostics.js";
import { pastLimit } from "../../grammar/limits.js";
import { unifyLookAlikes } from "../../grammar/look-alikes.js";
import { didYouMean } from "../../grammar/suggest.js";
import {
  childrenOf,
  type Call,
  type Declaration,
  type Expression,
  type Format,
  type Name,
  type Objective,
  type Statement,
} from "../../grammar/tree.js";
import { LIMITS } from "../limits.js";
import { accepts, BUILTINS, REDUCTIONS, type Builtin } from "./builtins.js";
import { Scope } from "./scope.js";

type Meaning =
  | { readonly kind: "value" | "array"; readonly name: Name }
  | { readonly kind: "function"; readonly name: Name; readonly arity: number }
  /** `sibling` is an index of the array whose ranges are being read. `anything` is never reported. */
  | { readonly kind: "sibling" | "anything" };

const CONSTANTS = ["pi", "inf"];

/** Habits from other languages. */
const HINTS = new Map([
  ["e", "write exp(1) for Euler's number, and exp(x) for its powers"],
  ...["oo", "infinity", "Infinity", "infty"].map((name) => [name, "infinity is written 'inf'"] as const),
  ["cot", "write cos(x)/sin(x)"],
  ["sec", "write 1/cos(x)"],
  ["csc", "write 1/sin(x)"],
  ["sum", "write sum(i in 1..n, …)"],
  ["prod", "write prod(i in 1..n, …)"],
  ...["inv", "inverse", "solve"].map(
    (name) => [name, "for inv(A)*b, declare unknowns y and write A*y = b"] as const,
  ),
  ...["eye", "identity"].map(
    (name) => [name, "write 'const I[i in 1..n, j in 1..n] = if i == j then 1 else 0'"] as const,
  ),
  ["zeros", "write 'const z[1..n] = 0'"],
  ["ones", "write 'const u[1..n] = 1'"],
  ["trace", "write sum(i in 1..n, A[i, i])"],
  ["cross", "write 'fn cross(u, v) = [u[2]*v[3] - u[3]*v[2], u[3]*v[1] - u[1]*v[3], u[1]*v[2] - u[2]*v[1]]'"],
  ...["length", "size", "numel"].map((name) => [name, "write len(v)"] as const),
  ["matmul", "write A*B"],
]);

/** Checks every name once, also in branches that are never taken and functions that are never called. */
export class NameChecker {
  private readonly global = new Scope<Meaning>();
  /** The first declaration of each global name, to explain a use before it. */
  private readonly declarations = new Map<string, Statement>();
  private readonly builtins: ReadonlyMap<string, Builtin>;
  private firstObjective: Objective | undefined;

  constructor(
    private readonly format: Format,
    private readonly reporter: Reporter,
  ) {
    this.builtins = BUILTINS[format];
    for (const name of CONSTANTS) this.global.declare(name, { kind: "anything" });
  }

  checkFile(statements: readonly Statement[]): void {
    unifyLookAlikes(
      statements,
      this.reporter.text,
      (name) => this.builtins.has(name) || CONSTANTS.includes(name),
    );
    for (const statement of statements.toReversed()) {
      if ("name" in statement) this.declarations.set(statement.name.name, statement);
    }
    this.block(statements, this.global);
  }

  checkExpression(root: Expression, rootScope = this.global): void {
    const [expressions, scopes] = [[root], [rootScope]];
    for (let expression = expressions.pop(); expression !== undefined; expression = expressions.pop()) {
      const scope = scopes.pop()!;
      this.visit(expression, scope);
      const children = childrenOf(expression);
      for (let i = children.length - 1; i >= 0; i--) {
        const index =
          expression.kind === "reduction" && children[i] === expression.body && expression.range.index;
        expressions.push(children[i]);
        scopes.push(index ? this.withLocals(scope, [index]) : scope);
      }
    }
  }

  private block(statements: readonly Statement[], scope: Scope<Meaning>): void {
    for (const statement of statements) this.statement(statement, scope);
  }

  private statement(statement: Statement, scope: Scope<Meaning>): void {
    const check = (expressions: readonly Expression[]): void =>
      expressions.forEach((e) => this.checkExpression(e, scope));
    switch (statement.kind) {
      case "constraint":
        return check(statement.comparison.operands);
      case "perp":
        return check(
          [statement.left, statement.right].flatMap((side) =>
            side.kind === "comparison" ? side.operands : side,
          ),
        );
      case "objective":
        return this.objective(statement, scope);
      case "for":
        check([statement.range.first, statement.range.last]);
        return this.block(statement.body, this.withLocals(scope, [statement.range.index]));
      case "fn": {
        const { name, parameters, locals, body, end } = statement;
        const inner = this.withLocals(scope, parameters);
        this.block(locals, inner);
        this.checkExpression(body, inner);
        return this.declare(scope, { kind: "function", name, arity: parameters.length }, end);
      }
      case "unreadable": {
        const inner = statement.body ? new Scope(scope) : scope;
        for (const { name } of statement.names)
          if (!inner.own(name)) inner.declare(name, { kind: "anything" });
        return this.block(statement.body ?? [], inner);
      }
      default:
        return this.declaration(statement, scope);
    }
  }

  private objective(objective: Objective, scope: Scope<Meaning>): void {
    this.checkExpression(objective.value, scope);
    if (scope !== this.global) {
      const hint = `add up its terms after the loop: ${objective.sense} sum(i in 1..n, …)`;
      this.reporter.report(objective, "an objective cannot stand inside a loop", hint);
    } else if (this.firstObjective) {
      const line = this.reporter.line(this.firstObjective.start);
      const hint = "combine the two, or make one a side condition";
      this.reporter.report(objective, `there is already an objective, in line ${line}`, hint);
    } else this.firstObjective = objective;
  }

  private declaration(
    { kind, name, dimensions, value, end, angle }: Declaration,
    scope: Scope<Meaning>,
  ): void {
    if (scope !== this.global && (kind === "var" || kind === "param")) {
      const word = angle ? "angle" : kind;
      const hint = `declare an array before the loop: ${word} ${name.name}[1..n]`;
      this.reporter.report(name, `'${word}' cannot stand inside a loop`, hint);
    }
    const siblings = new Scope(scope);
    for (const { index, first, last } of dimensions) {
      for (const bound of [first, last]) this.checkExpression(bound, siblings);
      if (index) siblings.declare(index.name, { kind: "sibling" });
    }
    if (value)
      this.checkExpression(
        value,
        this.withLocals(
          scope,
          dimensions.map(({ index }) => index),
        ),
      );
    this.declare(
      scope,
      {
        kind: dimensions.length > 0 || value?.kind === "list" || value?.kind === "data" ? "array" : "value",
        name,
      },
      end,
    );
  }

  private withLocals(outer: Scope<Meaning>, names: readonly (Name | undefined)[]): Scope<Meaning> {
    const scope = new Scope(outer);
    for (const name of names) if (name) this.declare(scope, { kind: "value", name }, 0);
    return scope;
  }

  private declare(scope: Scope<Meaning>, meaning: Extract<Meaning, { name: Name }>, from: number): void {
    const { name } = meaning;
    const earlier = scope.own(name.name);
    if (CONSTANTS.includes(name.name)) {
      this.reporter.report(
        name,
        `${this.quote(name)} is built in`,
        "use it as it is, or choose another name",
      );
    } else if (earlier && "name" in earlier) {
      this.reporter.report(
        name,
        `${this.quote(name)} is already declared, in line ${this.reporter.line(earlier.name.start)}`,
      );
    } else scope.declare(name.name, meaning, from);
  }

  private visit(expression: Expression, scope: Scope<Meaning>): void {
    if (expression.kind === "name") this.use(expression, scope);
    else if (expression.kind === "call") this.call(expression, scope);
    else if (expression.kind === "reduction" && scope.depth > LIMITS.blocks) {
      this.reporter.abort(
        expression.range,
        pastLimit("the nesting is too deep", LIMITS.blocks, "loops and sums within each other"),
      );
    } else if (expression.kind === "reduction" && !REDUCTIONS.includes(expression.operator.name)) {
      const { operator } = expression;
      const hint = didYouMean(operator.name, REDUCTIONS) ?? "only sum, prod, min and max do";
      this.reporter.report(operator, `${this.quote(operator)} does not run over a range`, hint);
    } else if (expression.kind === "comparison") {
      for (const sign of expression.signs) {
        if (sign.relation !== "=") continue;
        this.reporter.report(
          sign,
          "'=' cannot stand within an expression",
          "write '==' to compare constants",
        );
      }
    }
  }

  private use(name: Name, scope: Scope<Meaning>): void {
    const meaning = scope.find(name);
    if (meaning?.kind === "sibling") {
      this.reporter.report(
        name,
        `an array is rectangular, so its ranges cannot depend on ${this.quote(name)}`,
      );
    } else if (
      meaning
        ? meaning.kind === "function"
        : this.builtins.has(name.name) && !this.declarations.has(name.name)
    ) {
      this.reporter.report(
        name,
        `${this.quote(name)} is a function`,
        `give its argument in parentheses: ${name.name}(…)`,
      );
    } else if (meaning === undefined)
      this.unknown(
        name,
        "name",
        scope.names(),
        `declare it, as in '${this.format === "eqn" ? "var " : ""}${this.reporter.quote(name)} in [0, 1]'`,
      );
  }

  private call({ callee, operands }: Call, scope: Scope<Meaning>): void {
    const meaning = scope.find(callee);
    const isFunction = meaning?.kind === "function";
    if (meaning?.kind === "anything" || (meaning && !isFunction && this.format === "minibex")) return;
    const arity = isFunction ? meaning.arity : this.builtins.get(callee.name)?.arity;
    const name = this.reporter.quote(callee);
    if (arity !== undefined) {
      if (accepts(arity, operands.length)) return;
      const hint = /\d,\d/.test(this.reporter.text.slice(callee.end, operands.at(-1)?.end ?? 0))
        ? "a decimal is written with a point"
        : undefined;
      const wanted = arity === "many" ? "2 or more arguments" : `${arity} argument${arity === 1 ? "" : "s"}`;
      this.reporter.report(callee, `'${name}' takes ${wanted}, but is given ${operands.length}`, hint);
    } else if (meaning?.kind === "array") {
      this.reporter.report(
        callee,
        `'${name}' is an array, not a function`,
        `write an index in square brackets: ${name}[…]`,
      );
    } else if (meaning) {
      this.reporter.report(callee, `'${name}' is not a function`, `write a product with '*': ${name}*(…)`);
    } else this.unknown(callee, "function", [...this.builtins.keys(), ...scope.names()]);
  }

  private unknown(name: Name, what: string, candidates: Iterable<string>, otherwise?: string): void {
    const declaration = this.declarations.get(name.name);
    if (declaration === undefined) {
      const habit = this.format === "eqn" ? HINTS.get(name.name) : undefined;
      const hint = habit ?? didYouMean(name.name, candidates) ?? otherwise;
      this.reporter.report(name, `unknown ${what} ${this.quote(name)}`, hint);
    } else if (declaration.start <= name.start) {
      const hint =
        "definitions cannot be recursive; use sum(…) or prod(…), or unknowns with an equation for each step";
      this.reporter.report(name, `${this.quote(name)} is used in its own definition`, hint);
    } else {
      const message = `${this.quote(name)} is used before its declaration, in line ${this.reporter.line(declaration.start)}`;
      this.reporter.report(name, message, "move the declaration up; definitions cannot be recursive");
    }
  }

  private quote(name: Name): string {
    return `'${this.reporter.quote(name)}'`;
  }
}

import { Reporter } from "../../grammar/diagnostics.js";
import { parseEqn } from "../../grammar/eqn/index.js";
import { parseMinibex } from "../../grammar/minibex/index.js";
import type { Format, Loop, Statement } from "../../grammar/tree.js";
import { InputError } from "../../runtime/input-error.js";
import { Graph } from "../graph/graph.js";
import type { Model } from "../model.js";
import type { CompileOptions } from "../options.js";
import { Closure, type Environment } from "./calls.js";
import { NameChecker } from "./check-names.js";
import { Data } from "./data.js";
import { Declarations } from "./declarations.js";
import { Evaluator, type Observer } from "./evaluator.js";
import { Inputs } from "./inputs.js";
import { extentOf, foresee } from "./iteration.js";
import { Differences } from "./minibex/differences.js";
import { Forms } from "./minibex/forms.js";
import { Overrides } from "./overrides.js";
import { Periodicity } from "./periodicity.js";
import { Rows } from "./rows.js";
import { Scalars } from "./scalars.js";
import { Scope } from "./scope.js";
import { shownRows } from "./shown.js";
import { INVALID } from "./values.js";

export const PARSERS = { eqn: parseEqn, minibex: parseMinibex };

export function formatOf({ format, file }: CompileOptions): Format {
  return format ?? (/\.(?:bch|mbx)$/i.test(file ?? "") ? "minibex" : "eqn");
}

/** Turns a file's text into its model, or throws a `CompileError` with all of its mistakes. */
export function resolve(text: string, options: CompileOptions = {}): Model {
  const model = resolveLeniently(text, options);
  model.reporter.throwIfAny();
  return model;
}

/** What is sound of a file, with the mistakes in its reporter. It throws only those that end all checking. */
export function resolveLeniently(text: string, options: CompileOptions, observer?: Observer): Model {
  const format = formatOf(options);
  if (typeof text !== "string") throw new InputError("the text to compile must be a string");
  if (!Object.hasOwn(PARSERS, format))
    throw new InputError(`unknown format '${format}': it is "eqn" or "minibex"`);
  const reporter = new Reporter(options.file ?? "<input>", text);
  const statements = PARSERS[format](reporter);
  new NameChecker(format, reporter).checkFile(statements);
  const resolver = new Resolver(format, options, reporter);
  resolver.evaluator.observer = observer;
  observer?.start(statements, resolver.evaluator);
  return format === "minibex" ? resolver.resolveMinibex(statements) : resolver.resolve(statements);
}

/** Runs the statements in order. It goes on after a mistake, to find the others. */
class Resolver {
  private readonly graph = new Graph();
  private readonly inputs: Inputs;
  readonly evaluator: Evaluator;
  private readonly overrides: Overrides;
  private readonly declarations: Declarations;
  private readonly data: Data;
  private readonly rows: Rows;

  constructor(
    format: Format,
    private readonly options: CompileOptions,
    private readonly reporter: Reporter,
  ) {
    const scalars = new Scalars(this.graph, format, reporter, (bounds, span) =>
      this.inputs.addUnnamed(bounds, span),
    );
    this.evaluator = new Evaluator(scalars, reporter);
    this.data = this.evaluator.data = new Data(this.evaluator, options);
    this.inputs = new Inputs(this.graph, this.evaluator.loops);
    this.overrides = new Overrides(options.set, scalars, reporter);
    this.declarations = new Declarations(this.evaluator, this.inputs, this.overrides);
    this.rows = new Rows(this.evaluator, reporter, new Periodicity(this.inputs, this.evaluator.budget));
  }

  resolveMinibex(statements: readonly Statement[]): Model {
    const { evaluator } = this;
    const differences = new Differences(statements, evaluator.scalars, this.reporter);
    evaluator.dialect = { forms: new Forms(evaluator, this.inputs.parameters, differences), differences };
    const model = this.resolve(statements);
    if (this.reporter.count === 0) differences.warn(model);
    return model;
  }

  resolve(statements: readonly Statement[]): Model {
    this.overrides.checkNames(statements);
    const { evaluator, reporter, options } = this;
    const scope = evaluator.globalScope();
    this.block(statements, scope);
    const shown =
      options.show && reporter.count === 0
        ? shownRows(options.show, statements, scope, evaluator, reporter)
        : [];
    const { variables, parameters } = this.inputs;
    if (variables.ranges.size === 0 && this.reporter.count === 0) {
      this.reporter.reportOnFile(
        "the file declares no unknowns",
        "a .eqn file declares one as 'var x in [0, 1]'",
      );
    }
    return {
      graph: this.graph,
      reporter: this.reporter,
      variables: { families: variables.families, ranges: variables.ranges.items },
      parameters: { families: parameters.families, ranges: parameters.ranges.items },
      equations: this.rows.equations.items,
      conditions: this.rows.conditions.items,
      data: this.data.numerals,
      objective: this.rows.objective,
      shown,
    };
  }

  private block(statements: readonly Statement[], scope: Environment): void {
    for (const statement of statements) {
      this.evaluator.budget.place = statement;
      try {
        this.statement(statement, scope);
      } catch (error) {
        this.evaluator.recover(error);
        if ("name" in statement) scope.declare(statement.name.name, INVALID, statement.end);
      }
    }
  }

  private statement(statement: Statement, scope: Environment): void {
    this.evaluator.budget.spend(1);
    switch (statement.kind) {
      case "constraint":
        return this.rows.addConstraint(statement, scope);
      case "perp":
        return this.rows.addPerp(statement, scope);
      case "objective":
        return this.rows.setObjective(statement, scope);
      case "for":
        return this.loop(statement, scope);
      case "unreadable":
        if (statement.body !== undefined) return;
        for (const name of statement.names)
          if (scope.own(name.name) === undefined) scope.declare(name.name, INVALID, name.end);
        return;
      case "fn":
        scope.declare(statement.name.name, new Closure(statement, scope), statement.end);
        return;
      default: {
        const value = this.declarations.valueOf(statement, scope);
        this.evaluator.observer?.bound?.(statement.name, value);
        scope.declare(statement.name.name, value, statement.end);
      }
    }
  }

  private loop(loop: Loop, outer: Environment): void {
    const { range, body } = loop;
    const [from, to] = [range.first, range.last].map((end) => this.evaluator.evaluate(end, outer));
    if (from === INVALID || to === INVALID) return;
    const { evaluator } = this;
    const [first, turns] = extentOf(evaluator.scalars, range, from, to);
    const innerTurns = evaluator.run(foresee(evaluator, loop, turns, outer)) as number | typeof INVALID;
    const scope = new Scope(outer);
    evaluator.loops.run(first, turns, innerTurns ?? 1, (index) => {
      evaluator.budget.spend(1);
      evaluator.observer?.bound?.(range.index!, index);
      this.block(body, scope.declare(range.index!.name, index));
    });
  }
}

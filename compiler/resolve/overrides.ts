import { CompileError, Reporter, type Span } from "../../grammar/diagnostics.js";
import { parseEqnExpression } from "../../grammar/eqn/index.js";
import { didYouMean } from "../../grammar/suggest.js";
import { declaredSpelling } from "../../grammar/look-alikes.js";
import { spell } from "../../grammar/tokens.js";
import type { Declaration, Statement } from "../../grammar/tree.js";
import { fromDouble } from "../graph/rational.js";
import { LIMITS } from "../limits.js";
import type { CompileOptions } from "../options.js";
import { NameChecker } from "./check-names.js";
import { Evaluator } from "./evaluator.js";
import { boundsOf } from "./operators.js";
import { Scalars } from "./scalars.js";
import { fit, stack } from "./tables.js";
import { Bounds, Mistake, shapeOf, Table, type Ranges, type Value } from "./values.js";

/** The values that `set` gives to constants and parameters. */
export class Overrides {
  private given: Map<string, unknown>;

  constructor(
    set: CompileOptions["set"],
    private readonly scalars: Scalars,
    private readonly reporter: Reporter,
  ) {
    const entries = Object.entries(set ?? {}).filter(([, value]) => value !== undefined);
    this.given = new Map(entries.map(([name, value]) => [spell(name), value]));
  }

  checkNames(statements: readonly Statement[]): void {
    const declared = new Map(statements.flatMap((s) => ("name" in s ? [[s.name.name, s] as const] : [])));
    const spellingOf = declaredSpelling(this.given.size > 0 ? declared.keys() : []);
    this.given = new Map([...this.given].map(([name, value]) => [spellingOf(name), value]));
    const unreadable = statements.flatMap((s) =>
      s.kind === "unreadable" ? s.names.map(({ name }) => name) : [],
    );
    const settable = [...declared].filter(([, statement]) => isSettable(statement)).map(([name]) => name);
    const unknown: string[] = [];
    for (const name of this.given.keys()) {
      const statement = declared.get(name);
      if (statement === undefined && !unreadable.includes(name)) unknown.push(name);
      if (statement === undefined || isSettable(statement)) continue;
      this.reporter.report(statement.name, `cannot set '${name}': it is neither a constant nor a parameter`);
    }
    if (unknown.length === 0) return;
    const choices =
      settable.length > 0
        ? `it has ${settable.slice(0, 10).join(", ")}${settable.length > 10 ? ", …" : ""}`
        : undefined;
    const names = unknown.map((name) => `'${name}'`).join(", ");
    const message = `cannot set ${names}: the file has no such constant or parameter`;
    this.reporter.reportOnFile(message, didYouMean(unknown[0], settable) ?? choices);
  }

  has(declaration: Declaration): boolean {
    return isSettable(declaration) && this.given.has(declaration.name.name);
  }

  /** A pair is an array where the declaration has a dimension for it, and otherwise an interval. `model` is the value that is replaced, if it gives the shape. */
  valueOf({ name }: Declaration, ranges: Ranges, model: Value): Value {
    const shape = shapeOf(model instanceof Table ? model.ranges : ranges);
    try {
      const given = this.read(this.given.get(name.name), name, 0);
      const shaped = this.withIntervals(given, shape, name);
      if (model instanceof Table && !(shaped instanceof Table))
        return new Table(model.ranges, fit(shaped, model.ranges, name), undefined, model.traits);
      // An array keeps the first indices of the one that it replaces.
      if (model instanceof Table && shaped instanceof Table) {
        const lengths = shapeOf(shaped.ranges);
        return new Table(
          model.ranges.map(([first], i) => [first, first + lengths[i] - 1]),
          shaped.elements,
          undefined,
          model.traits,
        );
      }
      if (ranges.length > 0) fit(shaped, ranges, name);
      return shaped;
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      throw new Mistake(name, `cannot set '${name.name}': ${error.message}`, error.hint);
    }
  }

  private withIntervals(given: Value, shape: readonly number[], span: Span): Value {
    if (!(given instanceof Table)) return given;
    const lengths = shapeOf(given.ranges);
    // For a vector, a pair could as well be two elements, so it is never taken for one interval.
    const isOnePair = lengths.join() === "2" && shape.length !== 1;
    if (lengths.length === shape.length) return given;
    const arePairs = isOnePair || (lengths.length === shape.length + 1 && lengths.at(-1) === 2);
    if (!arePairs || given.elements.some((element) => element instanceof Bounds)) {
      throw new Mistake(
        span,
        shape.length === 0 ? "it takes a number or an interval" : `it takes an array of ${shape.join("×")}`,
      );
    }
    const intervals: Bounds[] = [];
    const place = { ...span, lower: span, upper: span };
    for (let at = 0; at < given.elements.length; at += 2) {
      intervals.push(boundsOf(given.elements[at], given.elements[at + 1], place, this.scalars));
    }
    return isOnePair ? intervals[0] : new Table(given.ranges.slice(0, -1), intervals);
  }

  private read(given: unknown, span: Span, depth: number): Value {
    if (typeof given === "string") return this.evaluate(given, span);
    if (typeof given === "bigint") return this.evaluate(String(given), span);
    if (typeof given === "number" && !Number.isNaN(given)) {
      const isPlain = Number.isSafeInteger(given) || !Number.isFinite(given);
      return isPlain ? given + 0 : this.scalars.graph.constant(fromDouble(given));
    }
    const isList = Array.isArray(given) || (ArrayBuffer.isView(given) && !(given instanceof DataView));
    if (!isList || depth > LIMITS.dimensions) {
      throw new Mistake(span, "its value must be a number, an interval, an array or a formula in a string");
    }
    const items = Array.from(given as ArrayLike<unknown>, (item) => this.read(item, span, depth + 1));
    // Among intervals, a number is the interval that holds it alone.
    const isPair = (item: Value): boolean => item instanceof Table && shapeOf(item.ranges).join() === "2";
    const widen = (item: Value): Value =>
      item instanceof Table ? item : stack([item, item], () => span, span);
    return stack(items.some(isPair) ? items.map(widen) : items, () => span, span);
  }

  private evaluate(text: string, span: Span): Value {
    const reporter = new Reporter(this.reporter.file, text);
    try {
      const expression = parseEqnExpression(reporter);
      if (expression) new NameChecker("eqn", reporter).checkExpression(expression);
      reporter.throwIfAny();
      const scalars = new Scalars(this.scalars.graph, "eqn", reporter, (_, place) => {
        throw new Mistake(place, "a value with a tolerance cannot stand in a formula");
      });
      const evaluator = new Evaluator(scalars, reporter);
      const value = evaluator.evaluate(expression!, evaluator.globalScope());
      reporter.throwIfAny();
      const check = (element: Value): Value =>
        typeof element === "boolean" || element instanceof Bounds
          ? element
          : scalars.constant(element, expression!, "its value");
      return value instanceof Table ? new Table(value.ranges, value.elements.map(check)) : check(value);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const { message } = error.diagnostics[0];
      const written = reporter.quote({ start: 0, end: text.length });
      throw new Mistake(
        span,
        `${message}, in "${written}"`,
        "give a number, or a formula such as 1/3, [0.9, 1.1] or 1 ± 10%",
      );
    }
  }
}

function isSettable(statement: Statement): boolean {
  return statement.kind === "const" || statement.kind === "param";
}

import type { Span } from "../../grammar/diagnostics.js";
import type { Declaration } from "../../grammar/tree.js";
import type { Environment } from "./calls.js";
import type { Evaluator } from "./evaluator.js";
import type { Inputs } from "./inputs.js";
import type { Overrides } from "./overrides.js";
import type { Scalars } from "./scalars.js";
import { Scope } from "./scope.js";
import { checkSize, fit, indicesAt } from "./tables.js";
import {
  Bounds,
  INVALID,
  isNode,
  Mistake,
  sizeOf,
  Table,
  type Ranges,
  type Task,
  type Value,
} from "./values.js";

const WHOLE_LINE = new Bounds(-Infinity, Infinity);

/** Gives `var`, `const`, `param` and `let` their values. */
export class Declarations {
  private readonly scalars: Scalars;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly inputs: Inputs,
    private readonly overrides: Overrides,
  ) {
    this.scalars = evaluator.scalars;
  }

  valueOf(declaration: Declaration, scope: Environment): Value {
    const { kind, name, dimensions } = declaration;
    const ranges = this.rangesOf(declaration, scope);
    if (ranges === INVALID) return INVALID;
    if (kind === "var" || kind === "param") this.inputs.checkRoom(kind, { name: name.name, ranges }, name);
    const isIndexed = dimensions.some(({ index }) => index !== undefined);
    if (kind === "let" && isIndexed) {
      return new Table(ranges, new Array<Value>(sizeOf(ranges)), (at) =>
        this.element(declaration, ranges, at, scope),
      );
    }
    const isSet = scope.depth === 0 && this.overrides.has(declaration);
    const span = isSet ? name : (declaration.value ?? name);
    const value = isSet
      ? this.overrides.valueOf(declaration, ranges, () => this.given(declaration, scope))
      : isIndexed
        ? this.tabulate(declaration, ranges, scope)
        : this.given(declaration, scope);
    if (value === INVALID || (kind === "let" && ranges.length === 0)) return value;
    const whole = this.evaluator.run(this.evaluator.complete(value));
    if (whole === INVALID) return INVALID;
    if (
      kind === "var" &&
      this.scalars.format === "eqn" &&
      whole instanceof Table &&
      whole.elements.some((element) => !(element instanceof Bounds))
    ) {
      throw new Mistake(
        span,
        "an interval has two bounds",
        "write [lower, upper], and decimals with a point",
      );
    }
    // Without dimensions, a .eqn constant or parameter takes the shape of its value.
    const adopts =
      whole instanceof Table && ranges.length === 0 && kind !== "var" && this.scalars.format === "eqn";
    const shape = adopts ? whole.ranges : ranges;
    this.evaluator.budget.spend(sizeOf(shape));
    const elements = this.members(declaration, shape, fit(whole, shape, span), span);
    return shape.length === 0 ? elements[0] : new Table(shape, elements);
  }

  private rangesOf({ name, dimensions }: Declaration, scope: Environment): Ranges | typeof INVALID {
    const ends = dimensions.map(({ first, last }) =>
      [first, last].map((end) => this.evaluator.evaluate(end, scope)),
    );
    if (ends.flat().includes(INVALID)) return INVALID;
    const ranges = dimensions.map((range, i) => this.evaluator.range(range, ends[i][0], ends[i][1], "array"));
    this.evaluator.budget.spend(checkSize(ranges, name));
    return ranges;
  }

  private given({ value }: Declaration, scope: Environment): Value {
    return value === undefined ? WHOLE_LINE : this.evaluator.evaluate(value, scope);
  }

  private tabulate(declaration: Declaration, ranges: Ranges, scope: Environment): Value {
    if (declaration.value === undefined) return WHOLE_LINE;
    const elements: Value[] = [];
    for (let at = 0, size = sizeOf(ranges); at < size; at++) {
      elements.push(this.evaluator.run(this.element(declaration, ranges, at, scope)));
      if (elements[at] === INVALID) return INVALID;
    }
    return new Table(ranges, elements);
  }

  private *element(
    { dimensions, value }: Declaration,
    ranges: Ranges,
    position: number,
    outer: Environment,
  ): Task {
    const scope = new Scope(outer);
    const indices = indicesAt(position, ranges);
    dimensions.forEach(({ index }, i) => index && scope.declare(index.name, indices[i]));
    const element = yield this.evaluator.begin(value!, scope);
    return element instanceof Table ? this.scalars.scalar(element, value!) : element;
  }

  private members({ kind, name }: Declaration, ranges: Ranges, elements: Value[], span: Span): Value[] {
    const family = { name: name.name, ranges };
    if (kind === "let") return elements;
    if (kind === "var") {
      return this.inputs.addVariables(
        family,
        elements.map((element) => this.bounds(element, span, "a bound")),
      );
    }
    const isMinibex = this.scalars.format === "minibex";
    const isWide = (element: Value): boolean => element instanceof Bounds && element.lower !== element.upper;
    if (kind === "param" || (isMinibex && elements.some(isWide))) {
      this.inputs.checkRoom("param", family, name);
      const hint = "for a value that follows from others, use 'let'";
      return this.inputs.addParameters(
        family,
        elements.map((element) => this.bounds(element, span, "a parameter's value", hint)),
      );
    }
    return elements.map((element) => {
      if (isWide(element))
        throw new Mistake(
          span,
          `the constant '${name.name}' cannot be an interval`,
          "declare it with 'param'",
        );
      // A Minibex constant may follow from one that is an interval.
      const followsParameter =
        isMinibex && isNode(element) && element.range === undefined && !element.varying;
      if (followsParameter || typeof element === "boolean") return element;
      return this.scalars.constant(element, span, "a constant", "declare it with 'let'");
    });
  }

  private bounds(element: Value, span: Span, role: string, hint?: string): Bounds {
    if (element instanceof Bounds) return element;
    const point = this.scalars.definedConstant(this.scalars.node(element, span), span, role, hint);
    return new Bounds(point, point);
  }
}

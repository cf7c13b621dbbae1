import type { Span } from "../../grammar/diagnostics.js";
import type { Declaration, Name } from "../../grammar/tree.js";
import { indicesAt } from "../../runtime/program/families.js";
import { unstacked } from "./arrays/minibex.js";
import type { Environment } from "./calls.js";
import type { Evaluator } from "./evaluator.js";
import type { Inputs } from "./inputs.js";
import { extentOf } from "./iteration.js";
import { differsByTurn } from "./loops.js";
import type { Overrides } from "./overrides.js";
import type { Scalars } from "./scalars.js";
import { Scope } from "./scope.js";
import { positionOf } from "./select.js";
import { checkSize, fit } from "./tables.js";
import {
  Bounds,
  INVALID,
  isNode,
  Mistake,
  shapeOf,
  sizeOf,
  Table,
  type Ranges,
  type Scalar,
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
    let ranges = this.rangesOf(declaration, scope);
    if (ranges === INVALID) return INVALID;
    if (kind === "var" || kind === "param") this.inputs.checkRoom(kind, { name: name.name, ranges }, name);
    const isSet = scope.depth === 0 && this.overrides.has(declaration);
    if (!isSet && declaration.value && dimensions.some(({ index }) => index !== undefined))
      return this.indexed(declaration, ranges, scope);
    const span = isSet ? name : (declaration.value ?? name);
    const replaced = isSet ? this.replaced(declaration, ranges, scope) : INVALID;
    const isNested = ranges.length > 0 && replaced instanceof Table;
    if (isNested) ranges = replaced.ranges;
    const value = isSet
      ? this.overrides.valueOf(declaration, ranges, isNested ? INVALID : replaced)
      : this.given(declaration, scope);
    if (value === INVALID || (kind === "let" && ranges.length === 0)) return asDeclared(value);
    const whole = this.evaluator.run(this.evaluator.complete(value, span));
    if (whole === INVALID) return INVALID;
    if (whole instanceof Table && kind === "var")
      for (const element of whole.elements) this.checkInterval(element, span);
    // Without dimensions, a .eqn constant or parameter takes the shape of its value.
    const adopts =
      whole instanceof Table && ranges.length === 0 && kind !== "var" && this.scalars.format === "eqn";
    return adopts
      ? this.adopted(declaration, whole, span)
      : asDeclared(this.listed(declaration, ranges, whole, span));
  }

  /** The value that `set` replaces, as far as it may have indices that the declaration does not give. */
  private replaced(declaration: Declaration, ranges: Ranges, scope: Environment): Value {
    const { evaluator } = this;
    const { value, dimensions } = declaration;
    if (ranges.length === 0 && (value?.kind === "list" || value?.kind === "name"))
      return evaluator.evaluateWhole(value, scope);
    if (!value || this.scalars.format !== "eqn") return INVALID;
    if (ranges.length === 0) return evaluator.tentatively(() => evaluator.evaluateWhole(value, scope));
    if (!dimensions.some(({ index }) => index)) return INVALID;
    return evaluator.tentatively(() => this.nested(this.byFormula(declaration, ranges, scope), value));
  }

  private byFormula(declaration: Declaration, ranges: Ranges, scope: Environment): Table {
    return new Table(ranges, [], ({ indices }) => this.element(declaration, indices, scope));
  }

  /** The whole of an array of arrays. Of any other array, just its first element. */
  private nested(table: Table, span: Span): Value {
    const { evaluator } = this;
    if (sizeOf(table.ranges) === 0) return 0;
    const first = evaluator.run(table.at({ position: 0, indices: indicesAt(0, table.ranges) }));
    return first instanceof Table ? evaluator.run(evaluator.complete(table, span)) : first;
  }

  private adopted(declaration: Declaration, whole: Table, span: Span): Value {
    const { ranges, elements, define } = this.listed(declaration, whole.ranges, whole, span) as Table;
    return asDeclared(new Table(ranges, elements, define, whole.traits));
  }

  private rangesOf({ name, dimensions }: Declaration, scope: Environment): Ranges | typeof INVALID {
    const ends = dimensions.map(({ first, last }) =>
      [first, last].map((end) => this.evaluator.evaluate(end, scope)),
    );
    if (ends.flat().includes(INVALID)) return INVALID;
    const ranges = dimensions.map((range, i): [number, number] => {
      const [first, length] = extentOf(this.evaluator.scalars, range, ends[i][0], ends[i][1], "array");
      if (typeof first !== "number") throw differsByTurn(range);
      return [first, first + length - 1];
    });
    checkSize(ranges, name);
    return ranges;
  }

  private given({ value }: Declaration, scope: Environment): Value {
    return value === undefined ? WHOLE_LINE : this.evaluator.evaluate(value, scope);
  }

  /** A declaration whose elements are written out, or that has one value for all of them. */
  private listed({ kind, name, angle }: Declaration, ranges: Ranges, value: Value, span: Span): Value {
    const size = sizeOf(ranges);
    const isUniform = !(value instanceof Table) && size > 0;
    const shaped = this.evaluator.dialect ? unstacked(value, ranges) : value;
    const elements = isUniform ? [value] : shaped instanceof Table ? fit(shaped, ranges, span) : [];
    this.evaluator.budget.spend(elements.length);
    const isInput = kind === "var" || kind === "param";
    // In Minibex, a constant that is an interval is a parameter.
    if (isInput || (kind === "const" && this.scalars.format === "minibex" && elements.some(isWide))) {
      const role = kind === "var" ? kind : "param";
      const family = { name: name.name, ranges, ...(angle && { angle }) };
      this.inputs.checkRoom(role, family, name);
      const members = elements.map((element) => this.bounds(role, element, span));
      return this.inputs.declare(role, family, () => {
        for (const bounds of members) this.inputs.addRange(role, bounds, isUniform ? size : 1);
      });
    }
    const members = kind === "let" ? elements : elements.map((element) => this.constant(name, element, span));
    if (ranges.length === 0) return members[0];
    return isUniform ? new Table(ranges, [], () => members[0]) : new Table(ranges, members);
  }

  /** A declaration whose value is a formula in its indices. All but a `let` are checked at once, for every element. */
  private indexed(declaration: Declaration, ranges: Ranges, scope: Environment): Value {
    const { evaluator, scalars } = this;
    const { kind, name, value } = declaration;
    const table = this.byFormula(declaration, ranges, scope);
    if (kind === "let") return table;
    if (kind === "param") {
      // Parameters are numbered as they are declared, so an array of arrays is needed at once.
      const whole = this.nested(table, value!);
      if (whole === INVALID) return INVALID;
      if (whole instanceof Table) return this.adopted(declaration, whole, value!);
    }
    let isValid = true;
    const visit = (indices: readonly Scalar[]): void => {
      const position = positionOf(indices, ranges, name, scalars);
      const element = evaluator.run(table.at({ position, indices }));
      if (element === INVALID) isValid = false;
      else if (kind === "var")
        this.inputs.addRange(kind, this.bounds(kind, this.checkInterval(element, value!), value!));
      else if (kind === "param")
        this.inputs.addRange(kind, this.exactParameter(this.bounds(kind, element, value!), value!));
    };
    const visitAll = (): void => this.overIndices(ranges, [], (indices) => isValid && visit(indices));
    if (kind === "const") visitAll();
    const result =
      kind === "const" ? table : this.inputs.declare(kind, { name: name.name, ranges }, visitAll);
    return isValid ? result : INVALID;
  }

  private overIndices(
    ranges: Ranges,
    outer: readonly Scalar[],
    visit: (indices: readonly Scalar[]) => void,
  ): void {
    if (outer.length === ranges.length) return visit(outer);
    const rest = ranges.slice(outer.length);
    if (sizeOf(rest) === 0) return;
    this.evaluator.loops.run(rest[0][0], shapeOf(rest)[0], sizeOf(rest.slice(1)), (index) => {
      this.evaluator.budget.spend(1);
      this.overIndices(ranges, [...outer, index], visit);
    });
  }

  private *element(
    { kind, name, dimensions, value }: Declaration,
    indices: readonly Scalar[],
    outer: Environment,
  ): Task {
    const scope = new Scope(outer);
    dimensions.forEach(({ index }, i) => index && scope.declare(index.name, indices[i]));
    const written = yield this.evaluator.begin(value!, scope);
    if (written === INVALID) return INVALID;
    if (!(written instanceof Table)) return kind === "const" ? this.constant(name, written, value!) : written;
    if (kind === "var") return this.scalars.scalar(written, value!);
    const whole = yield this.evaluator.complete(written, value!);
    if (!(whole instanceof Table) || kind !== "const") return asDeclared(whole);
    this.evaluator.budget.spend(whole.elements.length);
    const constants = whole.elements.map((element) => this.constant(name, element, value!));
    return new Table(whole.ranges, constants, undefined, whole.traits);
  }

  private constant({ name }: Name, element: Value, span: Span): Value {
    if (isWide(element))
      throw new Mistake(span, `the constant '${name}' cannot be an interval`, "declare it with 'param'");
    // A Minibex constant may follow from one that is an interval.
    const followsParameter =
      this.scalars.format === "minibex" && isNode(element) && element.range === undefined && !element.varying;
    if (followsParameter || typeof element === "boolean") return element;
    return this.scalars.constant(element, span, "a constant", "declare it with 'let'");
  }

  private checkInterval(element: Value, span: Span): Value {
    if (element instanceof Bounds || this.scalars.format !== "eqn") return element;
    throw new Mistake(span, "an interval has two bounds", "write [lower, upper], and decimals with a point");
  }

  private bounds(kind: "var" | "param", written: Value, span: Span): Bounds {
    const element = this.evaluator.dialect?.forms.hulls.of(written, span) ?? written;
    if (element instanceof Bounds) return element;
    const [role, hint] =
      kind === "var"
        ? ["a bound"]
        : ["a parameter's value", "for a value that follows from others, use 'let'"];
    const point = this.scalars.definedConstant(this.scalars.node(element, span), span, role, hint);
    return new Bounds(point, point);
  }

  /** A fingerprint covers the parameters' doubles. Only a progression gets the very doubles of an unrolled turn. */
  private exactParameter(bounds: Bounds, span: Span): Bounds {
    const isExact = (end: Scalar): boolean => !isNode(end) || !end.loop || end.kind === "progression";
    if (isExact(bounds.lower) && isExact(bounds.upper)) return bounds;
    throw differsByTurn(span);
  }
}

function asDeclared(value: Value): Value {
  if (!(value instanceof Table) || value.define) return value;
  return new Table(value.ranges, value.elements, undefined, { ...value.traits, isDeclared: true });
}

function isWide(element: Value): boolean {
  return element instanceof Bounds && element.lower !== element.upper;
}

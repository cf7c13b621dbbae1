// Gives each expression its value, by recursion on the tree.
import { childrenOf, type Call, type Expression, type Format, type Range } from "../../grammar/tree.js";
import type { DataColumn, FunctionDeclaration, ProductOperator } from "../../grammar/tree.js";
import * as Q from "../arithmetic/rational.js";
import { Arrays, isSquare } from "./arrays.js";
import { eqnBuiltIn, minibexBuiltIn } from "./built-in.js";
import { Conditions } from "./conditions.js";
import type { Formulas } from "./formulas.js";
import { applyFunction } from "./functions.js";
import { valueOf, type Node } from "./graph.js";
import { elementOf, joined, matrixProduct, ofIntervals, slice, transposed } from "./minibex.js";
import type { Quantities } from "./quantities.js";
import { fromOne, isNode, isTable, isTest, itemAt, itemsOf, lengthsOf, refuse, Scope } from "./values.js";
import type { Axis, Procedure, Value } from "./values.js";

export class Expressions {
  readonly arrays: Arrays;
  readonly conditions: Conditions;
  readonly builtIn: Scope;
  readonly isMinibex: boolean;
  private readonly node: (value: Value) => Node;

  constructor(
    readonly g: Formulas,
    readonly quantities: Quantities,
    format: Format,
    private readonly numeralsOf: (column: DataColumn) => string[],
  ) {
    this.node = quantities.node;
    this.arrays = new Arrays(g, this.node);
    this.conditions = new Conditions(g, this.arrays, this.node);
    this.builtIn = new Scope().declare("pi", g.pi).declare("inf", Infinity);
    this.isMinibex = format === "minibex";
  }

  whole(e: Expression, scope: Scope): Value {
    return this.arrays.whole(this.value(e, scope));
  }

  axis({ first, last }: Range, scope: Scope): Axis {
    const [from, to] = [first, last].map((end) => this.integer(end, scope));
    return { first: from, length: Math.max(0, to - from + 1) };
  }

  /** Visits a scope for each value of the range's index. */
  turns(range: Range, outer: Scope, visit: (scope: Scope) => Value): Value[] {
    const axis = this.axis(range, outer);
    const turn = (at: number): Scope =>
      new Scope(outer).declare(range.index!.name, this.g.number(axis.first + at));
    return this.arrays.table([axis], (at) => visit(turn(at))).items;
  }

  procedure({ parameters, locals, body }: FunctionDeclaration, outer: Scope): Procedure {
    const call = (args: Value[]): Value => {
      if (args.length !== parameters.length) refuse("a function has the wrong number of arguments");
      const scope = parameters.reduce((scope, { name }, i) => scope.declare(name, args[i]), new Scope(outer));
      for (const local of locals) {
        if (local.kind === "unreadable") refuse("a syntax error");
        scope.declare(local.name.name, this.value(local.value!, scope), local.end);
      }
      return this.value(body, scope);
    };
    return { call };
  }

  value(e: Expression, scope: Scope): Value {
    const { g, arrays, conditions, quantities, node } = this;
    const later = (part: Expression) => (): Value => this.value(part, scope);
    const parts = (operands = childrenOf(e)): Value[] => operands.map((part) => this.whole(part, scope));
    g.spend(1);
    switch (e.kind) {
      case "number":
        return this.number(e.text);
      case "data": {
        const numerals = this.numeralsOf(e);
        return arrays.table(fromOne(numerals.length), (at) => this.number(numerals[at].replace(/^\+/, "")));
      }
      case "name":
        return scope.find(e) ?? refuse(`unknown name '${e.name}'`);
      case "index":
        return this.element(e.array, e.indices, scope);
      case "slice": {
        const selections = e.selections.map((ends) => ends.map((end) => this.integer(end, scope)));
        return slice(arrays, this.whole(e.array, scope), selections);
      }
      case "call":
        return this.call(e, scope);
      case "negate":
        return arrays.each(parts(), ([a]) => (typeof a === "number" ? -a : g.negate(node(a))));
      case "sum": {
        const terms = parts(e.operands.map((term) => (term.kind === "negate" ? term.operand : term)));
        return this.sum(terms, (i) => e.operands[i].kind === "negate");
      }
      case "product":
        return this.product(parts(), ["*", ...e.operators]);
      case "power": {
        if (this.isMinibex) return applyFunction(g, "pow", parts().map(node), true);
        const isNorm = e.base.kind === "call" && e.base.callee.name === "norm" && !scope.find(e.base.callee);
        const isSquared = isNorm && e.exponent.kind === "number" && e.exponent.text === "2";
        const vector = isSquared && parts(childrenOf(e.base));
        return vector ? arrays.dot([...vector, ...vector]) : eqnBuiltIn(this, "pow", parts());
      }
      case "reduction": {
        const { name } = e.operator;
        const values = this.turns(e.range, scope, (turn) => this.whole(e.body, turn));
        if (name === "sum") return this.sum(values, () => false);
        if (name === "prod") return this.product(values, Array(values.length).fill("*"));
        if (name !== "min" && name !== "max") refuse(`'${name}' takes no range`);
        return arrays.each(values, (items) => applyFunction(g, name, items.map(node), false));
      }
      case "comparison":
        return conditions.chain(parts(), e.signs);
      case "not":
        return conditions.firstThatIs(true, [later(e.operand)], false);
      case "and":
      case "or":
        return conditions.firstThatIs(e.kind === "or", e.operands.map(later));
      case "if":
        return conditions.select(childrenOf(e).map(later));
      case "list": {
        const items = parts();
        const table = arrays.stack(fromOne(items.length), items);
        return { ...table, axes: fromOne(...lengthsOf(table)) };
      }
      case "column":
      case "row":
        return joined(arrays, parts(), e.kind === "row");
      case "transpose":
        return transposed(arrays, parts()[0]);
      case "form":
        if (e.form !== "offInteger") return ofIntervals(this, e.form, parts);
        return applyFunction(g, "off integer", parts().map(node), true);
      case "interval":
        if (this.isMinibex) return ofIntervals(this, e.kind, parts);
        return arrays.each(parts(), ([lower, upper]) => quantities.bounds(lower, upper));
      case "tolerance":
        return arrays.each(parts(), (items) => {
          const [centre, given] = items.map(node);
          const radius = e.isPercentage
            ? g.divide(g.product([g.apply("abs", centre), given]), g.number(100))
            : given;
          return quantities.bounds(g.subtract(centre, radius), g.add(centre, radius));
        });
    }
  }

  /** Beside a square matrix, a number other than 0 could stand for each item or for the diagonal. */
  checkBesideSquare(values: readonly Value[]): void {
    if (this.isMinibex || !values.some(isSquare)) return;
    if (values.some((value) => !isTable(value) && value !== this.g.zero))
      refuse("a number beside a square matrix");
  }

  private number(text: string): Node {
    this.g.spend(text.length / 8);
    return this.g.number(Q.parseRational(text) ?? refuse("a number is too long"));
  }

  private integer(e: Expression, scope: Scope): number {
    return this.g.integer(this.node(this.whole(e, scope)));
  }

  private sum(terms: Value[], isSubtracted: (term: number) => boolean): Value {
    this.checkBesideSquare(terms);
    const sign = (i: number): Q.Rational => Q.whole(isSubtracted(i) ? -1 : 1);
    return this.arrays.each(terms, (items) => this.g.sum(items.map((item, i) => [sign(i), this.node(item)])));
  }

  /** Each operator stands before its operand. In .eqn the arrays are multiplied first, and single values come in last. */
  private product(values: Value[], operators: readonly ProductOperator[]): Value {
    const { g, arrays } = this;
    if (this.isMinibex && values.some(isTable)) {
      return values.reduce((left, right, i) => {
        if (operators[i] === "/" && isTable(right)) refuse("an array cannot divide");
        const product = operators[i] === "*" ? matrixProduct(arrays, left, right) : undefined;
        return product ?? arrays.each([left, right], (pair) => this.product(pair, ["*", operators[i]]));
      });
    }
    let last = -1;
    values.forEach((value, i) => {
      if (isTable(value) ? operators[i] !== "*" : last >= 0 && operators[i] === "mod")
        refuse("an array cannot divide");
      if (!isTable(value)) return;
      const earlier = values[last];
      if (last >= 0 && isTable(earlier)) [values[last], values[i]] = [g.one, arrays.product(earlier, value)];
      last = i;
    });
    return arrays.each(values, (items) => {
      let factors: Node[] = [];
      items.map(this.node).forEach((item, i) => {
        if (operators[i] === "*") factors.push(item);
        else if (operators[i] === "mod") factors = [g.modulo(g.product(factors), item)];
        else if (valueOf(item)?.n) factors.push(g.divide(g.one, item));
        else factors = [g.divide(g.product(factors), item)];
      });
      return g.product(factors);
    });
  }

  private element(array: Expression, written: readonly Expression[], scope: Scope): Value {
    const [value, indices] = [this.value(array, scope), written.map((index) => this.integer(index, scope))];
    if (this.isMinibex) return elementOf(this.arrays, value, indices);
    const part = this.arrays.pick(value, indices);
    if (array.kind === "name" || !isTable(value) || value.define || value.isNamed) return part;
    // An array that is written here is undefined where an item is, unless that is a constant and is not picked.
    const varying = itemsOf(this.arrays.whole(value)).filter((item) => isNode(item) && !item.isConstant);
    return this.guarded(this.arrays.whole(part), varying);
  }

  /** The value, but undefined wherever one of the others is. */
  private guarded(value: Value, others: readonly Value[]): Value {
    const partial = others.filter(isNode).filter((other) => !other.isTotal);
    if (partial.length === 0) return value;
    if (isTest(value)) return { choose: (yes, no) => this.g.within(value.choose(yes, no), partial) };
    if (!isTable(value)) return this.g.within(this.node(value), partial);
    const define = (at: number): Value => this.guarded(itemAt(value, at), partial);
    return value.define
      ? { ...value, items: [], define }
      : { ...value, ...this.arrays.table(value.axes, define) };
  }

  private call({ callee, operands }: Call, scope: Scope): Value {
    const [meaning, { name }] = [scope.find(callee), callee];
    const procedure = typeof meaning === "object" && "call" in meaning ? meaning : undefined;
    if (this.isMinibex && meaning !== undefined && !procedure) return this.element(callee, operands, scope);
    const args = operands.map((operand) => this.value(operand, scope));
    if (!procedure) {
      // A length reads no item, so it keeps none of their domains.
      if (name === "len" && args.length === 1 && !this.isMinibex)
        return this.g.number(lengthsOf(args[0])[0] ?? refuse("no array"));
      const wholes = args.map((arg) => this.arrays.whole(arg));
      return (this.isMinibex ? minibexBuiltIn : eqnBuiltIn)(this, name, wholes);
    }
    const result = procedure.call(args);
    // An argument counts even if it is ignored. The items of a named array count only where they are used.
    const written = args.filter((arg, i) => !isTable(arg) || (operands[i].kind !== "name" && !arg.define));
    return this.guarded(
      result,
      written.flatMap((arg) => itemsOf(this.arrays.whole(arg))),
    );
  }
}

import type { Span } from "../../../grammar/diagnostics.js";
import { childrenOf, type Expression, type Form, type IntervalLiteral } from "../../../grammar/tree.js";
import { Closure, type Environment } from "../calls.js";
import type { Evaluator } from "../evaluator.js";
import type { Inputs } from "../inputs.js";
import { boundsOf } from "../operators.js";
import type { Scalars } from "../scalars.js";
import { Scope } from "../scope.js";
import { Bounds, INVALID, isNode, Mistake, Table, type Scalar, type Task, type Value } from "../values.js";
import type { Differences } from "./differences.js";
import { Hulls } from "./hulls.js";
import { Members } from "./members.js";

/** Evaluates the forms that only Minibex has. All but one take a constant interval as a whole, and not as a parameter. */
export class Forms {
  readonly hulls: Hulls;
  private readonly scalars: Scalars;
  private readonly members: Members;
  private readonly widenedTables = new WeakMap<Table, Table>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly parameters: Inputs["parameters"],
    private readonly differences: Differences,
  ) {
    this.scalars = evaluator.scalars;
    this.members = new Members(parameters.ranges.items);
    this.hulls = new Hulls(this.scalars, evaluator.budget, this.members);
  }

  *evaluate(expression: Form | IntervalLiteral, scope: Environment): Task {
    const operands = childrenOf(expression);
    const isWhole = expression.kind === "interval" || expression.form !== "offInteger";
    const values: Value[] = [];
    for (const operand of operands)
      values.push(yield isWhole ? this.asInterval(operand, scope) : this.evaluator.begin(operand, scope));
    if (values.includes(INVALID)) return INVALID;
    if (expression.kind === "interval") {
      const [from, to] = values.map((value, i) => this.ends(value, operands[i]));
      return boundsOf(from.lower, to.upper, expression, this.scalars);
    }
    if (expression.form === "range") return values[0];
    const apply = (element: Value): Value => {
      const result = this.apply(expression, element, values[1]);
      this.differences.observeResult(expression, result);
      return result;
    };
    if (!(values[0] instanceof Table)) return apply(values[0]);
    this.evaluator.budget.spend(8 * values[0].elements.length);
    return new Table(values[0].ranges, values[0].elements.map(apply));
  }

  private apply({ form, operands }: Form, value: Value, radius: Value): Value {
    const { scalars } = this;
    const { graph } = scalars;
    const [span] = operands;
    if (form === "offInteger") {
      const node = scalars.node(value, span);
      const half = graph.divide(graph.one, graph.integer(2));
      return graph.subtract(node, graph.call("floor", [graph.add(node, half)]));
    }
    const { lower, upper } = this.ends(value, span);
    if (form === "inf" || form === "lower") return lower;
    if (form === "sup" || form === "upper") return upper;
    if (form === "mid")
      return scalars.divide(
        scalars.sum([lower, upper], () => span),
        2,
        [span, span],
      );
    const reach = this.ends(radius, operands[1]).upper;
    if (scalars.orders(reach, 0)[0] < 0) throw new Mistake(operands[1], "a radius cannot be negative");
    const moved = (end: Scalar, limit: number): Scalar =>
      reach === Infinity || end === limit
        ? limit
        : scalars.sum(
            [end, reach],
            () => span,
            (term) => term === 1 && limit < 0,
          );
    return new Bounds(moved(lower, -Infinity), moved(upper, Infinity));
  }

  private ends(value: Value, span: Span): Bounds {
    const only = value instanceof Table && value.elements.length === 1 ? value.elements[0] : value;
    const [lower, upper] = only instanceof Bounds ? [only.lower, only.upper] : [only, only];
    const constant = (end: Value): Scalar => this.scalars.definedConstant(end, span, "a bound");
    return new Bounds(constant(lower), constant(upper));
  }

  /**
   * Each interval that the expression mentions becomes a new parameter, as in a formula, so that no two mentions
   * cancel. Those parameters are withdrawn once the hull is known.
   */
  private *asInterval(expression: Expression, outer: Environment): Task {
    if (expression.kind === "number") return yield this.evaluator.begin(expression, outer);
    const scope: Environment = new Scope(outer);
    const parts: Expression[] = this.parameters.families.length > 0 ? [expression] : [];
    for (const part of parts) {
      for (const child of childrenOf(part)) parts.push(child);
      const name = part.kind === "call" ? part.callee : part;
      if (name.kind !== "name") continue;
      const meaning = outer.find(name);
      if (meaning === undefined || meaning instanceof Closure || !this.mayHoldParameter(meaning)) continue;
      scope.declare(name.name, this.widened(yield this.evaluator.complete(meaning, name), name));
    }
    this.evaluator.budget.spend(parts.length);
    const withdraw = this.markParameters();
    const value = this.widened(yield this.evaluator.begin(expression, scope), expression);
    withdraw();
    return value;
  }

  private mayHoldParameter(value: Value): boolean {
    return value instanceof Table || (isNode(value) && value.range === undefined);
  }

  private widened(value: Value, span: Span): Value {
    if (!(value instanceof Table)) return this.hulls.of(value, span);
    if (!this.widenedTables.has(value)) {
      const elements = value.elements.map((element) => this.hulls.of(element, span));
      const isSame = elements.every((element, i) => element === value.elements[i]);
      this.widenedTables.set(value, isSame ? value : new Table(value.ranges, elements));
    }
    return this.widenedTables.get(value)!;
  }

  private markParameters(): () => void {
    const { families, ranges } = this.parameters;
    const { length } = families;
    const reverts = [ranges.mark(), this.members.mark()];
    return () => {
      if (families.length === length) return;
      families.length = length;
      for (const revert of reverts) revert();
      // A remembered result may hold a parameter that is no more.
      this.evaluator.calls.forget();
    };
  }
}

// Interval arithmetic whose ends are exact constants, so that `pi*[-1, 1]` is the very range `[-pi, pi]`.
import type { Span } from "../../../grammar/diagnostics.js";
import type { Interval } from "../../../runtime/types.js";
import { cone } from "../../graph/cone.js";
import type { Node } from "../../graph/node.js";
import type { OperationName } from "../../graph/operations.js";
import type { Budget } from "../budget.js";
import { differsByTurn } from "../loops.js";
import type { Scalars } from "../scalars.js";
import { Bounds, isNode, Mistake, type Scalar, type Value } from "../values.js";
import type { Members } from "./members.js";

/** These are monotone in each argument on each side of 0, so their extremes lie where each argument is 0 or at an end. */
const MONOTONE_ON_EACH_SIDE: ReadonlySet<string> = new Set<OperationName>([
  ...(["mul", "div", "sqr", "pown", "pow", "sqrt", "abs", "min", "max", "exp", "log"] as const),
  ...(["asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const),
]);

const PARTLY_UNDEFINED = "it is undefined for part of an interval";

export class Hulls {
  constructor(
    private readonly scalars: Scalars,
    private readonly budget: Budget,
    private readonly parameters: Members,
  ) {}

  /** The interval that a formula of parameters runs over, one operation at a time. Any other value stays as it is. */
  of(value: Value, span: Span): Value {
    if (!isNode(value) || value.varying || value.range !== undefined) return value;
    if (value.loop) throw differsByTurn(span);
    const hulls = new Map<Node, Bounds>();
    for (const node of cone([value])) {
      this.budget.spend(8 + node.args.length);
      const args = node.range === undefined ? node.args.map((arg) => hulls.get(arg)!) : [];
      hulls.set(node, this.step(node, args, span));
    }
    return hulls.get(value)!;
  }

  private step(node: Node, args: readonly Bounds[], span: Span): Bounds {
    if (node.range !== undefined) {
      const point = this.scalars.definedConstant(node, span, "a bound");
      return new Bounds(point, point);
    }
    if (node.kind === "parameter") {
      const { lower = -Infinity, upper = Infinity } = this.parameters.at(node.index)!;
      return new Bounds(lower, upper);
    }
    if (node.kind === "domain") return new Bounds(0, 0);
    if (node.kind === "sum") {
      const terms = args.map((arg, i) => this.scaled(node.coefficients[i], arg, span));
      const add = (ends: Scalar[]): Scalar => ends.find(isInfinite) ?? this.scalars.sum(ends, () => span);
      return new Bounds(add(terms.map(({ lower }) => lower)), add(terms.map(({ upper }) => upper)));
    }
    const factor = node.kind === "mul" ? node.args.findIndex(({ range }) => range && !holdsZero(range)) : -1;
    return factor >= 0
      ? this.scaled(node.args[factor], args[1 - factor], span)
      : this.atCorners(node, args, span);
  }

  /** The factor's enclosure tells its sign. */
  private scaled(factor: Node, { lower, upper }: Bounds, span: Span): Bounds {
    const sign = factor.range![1] > 0 ? 1 : -1;
    const times = (end: Scalar): Scalar =>
      isInfinite(end) ? sign * (end as number) : this.scalars.product([factor, end], () => span);
    return sign > 0 ? new Bounds(times(lower), times(upper)) : new Bounds(times(upper), times(lower));
  }

  private atCorners({ kind }: Node, args: readonly Bounds[], span: Span): Bounds {
    const { graph } = this.scalars;
    if (!MONOTONE_ON_EACH_SIDE.has(kind)) this.refuse(span, `it takes '${kind}' of an interval`);
    if (args.some(({ lower, upper }) => isInfinite(lower) || isInfinite(upper)))
      this.refuse(span, "it computes with an unbounded interval");
    if (kind === "pow" && this.scalars.orders(args[0].lower, 0)[0] < 0) this.refuse(span, PARTLY_UNDEFINED);
    const [first, second] = args.map((bounds) => {
      const [lower, upper] = [bounds.lower, bounds.upper].map((end) => this.scalars.node(end, span));
      const nearestZero = this.extreme("max", [lower, this.extreme("min", [upper, graph.zero])]);
      return [...new Set([lower, upper, nearestZero])];
    });
    const corners = first.flatMap((a) => (args.length > 1 ? second.map((b) => [a, b]) : [[a]]));
    const values = corners.map(([a, b]) => {
      if (kind === "mul") return graph.multiply(a, b);
      return kind === "div" ? graph.divide(a, b) : graph.call(kind as OperationName, b ? [a, b] : [a]);
    });
    // Each domain is an interval, or lacks only 0, so it holds the whole box if it holds these points.
    if (!values.every(({ total }) => total)) this.refuse(span, PARTLY_UNDEFINED);
    return new Bounds(this.extreme("min", values), this.extreme("max", values));
  }

  private extreme(name: "min" | "max", constants: readonly Node[]): Node {
    return constants.reduce((a, b) => {
      const orders = this.scalars.orders(a, b);
      if (orders.length > 1) return this.scalars.graph.call(name, [a, b]);
      return orders[0] < 0 === (name === "min") ? a : b;
    });
  }

  private refuse(span: Span, cause: string): never {
    const message = `cannot find the bounds of ${this.scalars.quote(span)}: ${cause}`;
    throw new Mistake(span, message, "write them out, as [lower, upper]");
  }
}

function isInfinite(end: Scalar): boolean {
  return end === Infinity || end === -Infinity;
}

export function holdsZero([lower, upper]: Interval): boolean {
  return lower <= 0 && upper >= 0;
}

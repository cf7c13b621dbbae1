// The unknowns and parameters, and their ranges.
import { ONE } from "../arithmetic/rational.js";
import type { Formulas } from "./formulas.js";
import { nodesUnder, type Node } from "./graph.js";
import type { Quantity } from "./model.js";
import { isBounds, isNode, refuse, type Bounds, type End, type Value } from "./values.js";

/** While a file is read, each parameter is a symbol, with an index that counts down from −1. */
export class Quantities {
  readonly unknowns: Quantity[] = [];
  private readonly parameters: Quantity[] = [];
  private isInRange = false;
  private readonly spent = new WeakSet<Bounds>();
  private readonly settled = new Map<Node, Node>();

  constructor(
    private readonly g: Formulas,
    private readonly isMinibex: boolean,
  ) {}

  add(kind: "var" | "param", name: string, bounds: Bounds, isAngle?: boolean): Node {
    const node = this.g.make(
      "symbol",
      [],
      kind === "var" ? this.unknowns.length : -1 - this.parameters.length,
    );
    const [lower, upper] = [bounds.lower, bounds.upper].map((end) => (isNode(end) ? end : undefined));
    this.g.spend(name.length / 8);
    (kind === "var" ? this.unknowns : this.parameters).push({ name, node, lower, upper, isAngle });
    return node;
  }

  /** An interval within a Minibex formula becomes a parameter. Whether two uses of it are one number is not clear. */
  readonly node = (value: Value): Node => {
    if (isNode(value) && (value.isConstant || !this.isInRange)) return value;
    const bounds = this.hull(value);
    if (bounds.lower === bounds.upper && isNode(bounds.lower)) return bounds.lower;
    if (!this.isMinibex || bounds.lower === bounds.upper || this.spent.has(bounds))
      refuse("a number is needed");
    if (!this.isInRange) this.spent.add(bounds);
    return this.add("param", `interval ${this.parameters.length + 1}`, bounds);
  };

  bounds(from: Value, to: Value): Bounds {
    const [lower, upper] = [from, to].map((end) => (typeof end === "number" ? end : this.node(end)));
    if ([lower, upper].some((end) => isNode(end) && !end.isConstant)) refuse("a bound must be constant");
    const isCrossed = isNode(lower) && isNode(upper) && this.g.sign(this.g.subtract(lower, upper)) === 1;
    return isCrossed || lower === Infinity || upper === -Infinity
      ? refuse("an empty range")
      : { lower, upper };
  }

  /** Within a range, each use of an interval is a parameter of its own, so that none cancel. They are then withdrawn. */
  inRange(find: () => Value): Value {
    const [count, before] = [this.parameters.length, this.isInRange];
    this.isInRange = true;
    const range = find();
    [this.parameters.length, this.isInRange] = [count, before];
    return range;
  }

  /** The ends of a constant or an interval; or in Minibex of a formula that is linear in intervals. */
  hull(value: Value): Bounds {
    if (isBounds(value)) return value;
    if (typeof value === "number" || (isNode(value) && value.isConstant))
      return { lower: value, upper: value };
    if (!isNode(value) || !this.isMinibex) refuse("a single constant is needed");
    const [{ g }, { op, args, numbers, index }] = [this, value];
    if (op === "mul") return this.scaled(args[+args[1].isConstant], args[+!args[1].isConstant]);
    if (op === "div") return this.scaled(g.divide(g.one, args[1]), args[0]);
    if (op === "sum") {
      const terms = args.map((arg, i) => this.scaled(g.number(numbers[i]), arg));
      const add = (ends: End[]): End =>
        ends.find((end) => !isNode(end)) ?? g.sum(ends.map((end) => [ONE, end as Node]));
      return { lower: add(terms.map(({ lower }) => lower)), upper: add(terms.map(({ upper }) => upper)) };
    }
    const parameter = this.parameters[-1 - index] ?? refuse("a range is unclear");
    return { lower: parameter.lower ?? -Infinity, upper: parameter.upper ?? Infinity };
  }

  private scaled(factor: Node, node: Node): Bounds {
    const [{ lower, upper }, sign] = [this.hull(node), this.g.sign(factor) || refuse("a range is unclear")];
    const [a, b] = [lower, upper].map((end) => (isNode(end) ? this.g.product([factor, end]) : sign * end));
    return sign > 0 ? { lower: a, upper: b } : { lower: b, upper: a };
  }

  /** Once all is read: the parameters that have a range, numbered after the unknowns. The others become their values. */
  settleParameters(): Quantity[] {
    const ranged: Quantity[] = [];
    for (const parameter of this.parameters) {
      const point = parameter.lower === parameter.upper ? parameter.lower : undefined;
      const node = point ?? this.g.make("symbol", [], this.unknowns.length + ranged.length);
      if (!point) ranged.push({ ...parameter, node });
      this.settled.set(parameter.node, node);
    }
    return ranged;
  }

  /** The node with the parameters as they were settled. A real power stays one. */
  settle(root: Node): Node {
    const { g, settled } = this;
    for (const node of nodesUnder([root], (node) => (settled.has(node) ? [] : node.args))) {
      if (settled.has(node)) continue;
      const args = node.args.map((arg) => settled.get(arg)!);
      const rebuilt = (): Node => {
        if (node.op === "sum") return g.sum(args.map((arg, i) => [node.numbers[i], arg]));
        if (node.op === "power") return g.power(args[0], node.index);
        if (node.op === "div") return g.divide(args[0], args[1]);
        return node.op === "mul" ? g.product(args) : g.apply(node.op, ...args);
      };
      settled.set(node, args.every((arg, i) => arg === node.args[i]) ? node : rebuilt());
    }
    return settled.get(root)!;
  }
}

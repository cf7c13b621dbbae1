// The subexpressions of a model. Equal ones are one node, so that what is learnt of one serves all its uses.
import * as Q from "../arithmetic/rational.js";
import type { Rational } from "../arithmetic/rational.js";
import { Unreadable } from "../refusal.js";

/** The functions of one argument, by which the reader writes all others. `defined` is 0 wherever its argument is defined. */
export type Unary =
  | "sqrt" | "cbrt" | "exp" | "log" | "sin" | "cos" | "tan" | "asin" | "atan"
  | "sinh" | "cosh" | "asinh" | "erf" | "abs" | "floor" | "defined"; // prettier-ignore

/**
 * A `symbol` is an unknown, or a parameter with a range. `power` has a whole exponent of at least 2, and `pow` is the real
 * power of IEEE 1788. `if` is its second argument where the first is positive, else its third; only that one need be defined.
 */
export type Op =
  Unary | "number" | "pi" | "symbol" | "sum" | "mul" | "div" | "power" | "pow" | "min" | "atan2" | "if";

export interface Node {
  /** Counts the nodes as they are made, so that arguments come first. */
  readonly id: number;
  readonly op: Op;
  readonly args: readonly Node[];
  /** A number's value, or a sum's factor for each argument. In lowest terms. */
  readonly numbers: readonly Rational[];
  /** A symbol's position, or a power's exponent. */
  readonly index: number;
  /** Whether it is defined for all values of the symbols, and has no jump. */
  readonly isTotal: boolean;
  /** Whether no symbol occurs in it. */
  readonly isConstant: boolean;
}

export type Term = readonly [factor: Rational, node: Node];

/** A jump counts as a gap does, since `diff` is undefined there even if the term cancels. */
const PARTIAL: readonly Op[] = ["sqrt", "log", "tan", "asin", "div", "pow", "atan2", "floor", "if"];
/** A sum of at most this many terms is multiplied out within another, and so many factors are multiplied from the left. */
const SPLICED = 8;
const CHAINED = 16;
/** A power of a number is worked out if it has at most this many bits. No number may have four times as many. */
const MOST_BITS = 100_000;
/** A node's memory counts for so many steps. */
const NODE_STEPS = 16;
const SHORT = 1n << 128n;

export const valueOf = (node: Node): Rational | undefined =>
  node.op === "number" ? node.numbers[0] : undefined;

/** Makes nodes. It uses the laws of a field alone, and no step changes where an expression is defined. */
export class Graph {
  /** How many more steps may be taken, each of about a microsecond. */
  allowance: number = Infinity;
  private readonly nodes = new Map<string, Node>();
  readonly zero: Node = this.number(Q.ZERO);
  readonly one: Node = this.number(Q.ONE);

  /** `isDefined` may say so only of a constant that surely is. */
  constructor(private readonly isDefined: (constant: Node) => boolean = () => false) {}

  get size(): number {
    return this.nodes.size;
  }

  spend(steps: number): void {
    if (!((this.allowance -= steps) >= 0)) throw new Unreadable("the model is too large");
  }

  /** A node as it stands, with nothing simplified. */
  make(op: Op, args: readonly Node[], index = 0, numbers: readonly Rational[] = []): Node {
    const parts = args.map((arg, i) => (op === "sum" ? `${numbers[i].n}/${numbers[i].d}*${arg.id}` : arg.id));
    if (op === "sum" || op === "mul") parts.sort();
    const key = op === "number" ? `${numbers[0].n}/${numbers[0].d}` : `${op} ${index} ${parts.join()}`;
    const known = this.nodes.get(key);
    this.spend(known ? 1 : NODE_STEPS + key.length / 4);
    if (known) return known;
    const isTotal = !PARTIAL.includes(op) && args.every((arg) => arg.isTotal);
    const isConstant = op !== "symbol" && args.every((arg) => arg.isConstant);
    const node = { id: this.nodes.size, op, args, numbers, index, isTotal, isConstant };
    this.nodes.set(key, node);
    if (isConstant && !isTotal && args.every((arg) => arg.isTotal)) node.isTotal = this.isDefined(node);
    return node;
  }

  number(value: Rational | number): Node {
    return this.make("number", [], 0, [this.lowest(typeof value === "number" ? Q.fromDouble(value) : value)]);
  }

  /** Like terms are collected. One that cancels leaves its domain behind. */
  sum(terms: readonly Term[]): Node {
    const factors = new Map<Node, Rational>();
    const include = (factor: Rational, term: Node): void => {
      const [inner, node] = term.op === "number" ? [term.numbers[0], this.one] : [Q.ONE, term];
      factors.set(node, this.lowest(Q.plus(factors.get(node) ?? Q.ZERO, Q.times(factor, inner))));
    };
    for (const [factor, node] of terms) {
      if (node.op !== "sum" || node.args.length > SPLICED) include(factor, node);
      else node.args.forEach((arg, i) => include(Q.times(factor, node.numbers[i]), arg));
    }
    const kept = [...factors].flatMap(([node, factor]): Term[] => {
      if (factor.n !== 0n) return [[factor, node]];
      return node.isTotal ? [] : [[Q.ONE, node.op === "defined" ? node : this.make("defined", [node])]];
    });
    if (kept.length === 0) return this.zero;
    const [[factor, node]] = kept;
    if (kept.length === 1 && node === this.one) return this.number(factor);
    if (kept.length === 1 && factor.n === factor.d) return node;
    return this.make(
      "sum",
      kept.map((term) => term[1]),
      0,
      kept.map((term) => term[0]),
    );
  }

  add(...terms: Node[]): Node {
    return this.sum(terms.map((term) => [Q.ONE, term]));
  }

  subtract(a: Node, b: Node): Node {
    return this.sum([[Q.ONE, a], [Q.whole(-1), b]]); // prettier-ignore
  }

  negate(a: Node): Node {
    return this.subtract(this.zero, a);
  }

  /** Numbers go to the front, and a repeated factor becomes a power. */
  product(factors: readonly Node[]): Node {
    let scale = Q.ONE;
    const exponents = new Map<Node, number>();
    for (const [factor, node] of factors.map((given) => this.split(given))) {
      scale = this.lowest(Q.times(scale, factor));
      const [base, exponent] =
        node.op === "power" && node.index < 1e6 ? [node.args[0], node.index] : [node, 1];
      if (base !== this.one) exponents.set(base, (exponents.get(base) ?? 0) + exponent);
    }
    const powers = [...exponents].map(([base, exponent]) => this.power(base, exponent));
    return this.sum([[scale, powers.length ? this.chain(powers) : this.one]]);
  }

  divide(a: Node, b: Node): Node {
    if (b === this.zero) return this.make("div", [a, b]);
    const [[above, top], [below, bottom]] = [this.split(a), this.split(b)];
    const quotient = bottom === this.one ? top : this.make("div", [top, bottom]);
    return this.sum([[Q.times(above, Q.inverse(below)), quotient]]);
  }

  /** For a safe integer as the exponent. x⁰ is 1 wherever x is defined. */
  power(base: Node, exponent: number): Node {
    if (exponent < 0) return this.divide(this.one, this.power(base, -exponent));
    if (exponent < 2) return exponent === 1 ? base : this.sum([[Q.ONE, this.one], [Q.ZERO, base]]); // prettier-ignore
    const value = valueOf(base);
    const isUnit = value?.d === 1n && value.n * value.n <= 1n;
    if (!value || (!isUnit && (Q.bitsOf(value.n) + Q.bitsOf(value.d)) * exponent > MOST_BITS))
      return this.make("power", [base], exponent);
    const times = BigInt(isUnit ? 2 + (exponent % 2) : exponent);
    return this.number({ n: value.n ** times, d: value.d ** times });
  }

  private lowest(value: Rational): Rational {
    const isShort = -SHORT < value.n && value.n < SHORT && value.d < SHORT;
    const [above, below] = isShort ? [0, 0] : [Q.bitsOf(value.n), Q.bitsOf(value.d)];
    if (above + below > 4 * MOST_BITS) throw new Unreadable("a fraction is too large");
    this.spend(1 + (above + below) / 16 + (above * below) / 20_000);
    return value.d === 1n ? value : Q.lowest(value);
  }

  /** A node as a number times another node. */
  protected split(node: Node): Term {
    if (node.op === "number") return [node.numbers[0], this.one];
    return node.op === "sum" && node.args.length === 1 ? [node.numbers[0], node.args[0]] : [Q.ONE, node];
  }

  private chain(factors: Node[]): Node {
    if (factors.length <= CHAINED) return factors.reduce((a, b) => this.make("mul", [a, b]));
    const half = factors.length >> 1;
    return this.make("mul", [this.chain(factors.slice(0, half)), this.chain(factors.slice(half))]);
  }
}

/** The nodes that the roots depend on, in the order in which a walk from the left finishes them. */
export function nodesUnder(
  roots: readonly Node[],
  argsOf = (node: Node): readonly Node[] => node.args,
): Node[] {
  const [order, seen] = [[] as Node[], new Set<Node>()];
  const stack = roots.map((node) => ({ node, isDone: false })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    if (top.isDone) order.push(top.node);
    if (seen.has(top.node)) continue;
    seen.add(top.node);
    stack.push({ node: top.node, isDone: true });
    for (const node of argsOf(top.node).toReversed()) stack.push({ node, isDone: false });
  }
  return order;
}

/** A sum with all sums within it multiplied out, and without the terms that cancel. */
export function multipliedOut(terms: readonly Term[]): Map<Node, Rational> {
  const factors = new Map<Node, Rational>();
  const include = (factor: Rational, node: Node): unknown =>
    factors.set(node, Q.lowest(Q.plus(factors.get(node) ?? Q.ZERO, factor)));
  for (const [factor, node] of terms) include(factor, node);
  for (const node of nodesUnder([...factors.keys()], ({ op, args }) => (op === "sum" ? args : [])).reverse())
    if (node.op === "sum")
      node.args.forEach((arg, i) => include(Q.times(factors.get(node)!, node.numbers[i]), arg));
  return new Map([...factors].filter(([node, factor]) => node.op !== "sum" && factor.n !== 0n));
}

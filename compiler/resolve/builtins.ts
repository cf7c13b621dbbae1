import type { Call, Format } from "../../grammar/tree.js";
import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import type { FunctionName } from "../graph/operations.js";
import { enclosure, type Scalars } from "./scalars.js";
import { Mistake, type Scalar, type Value } from "./values.js";

export interface Builtin {
  /** The number of arguments; `many` is two or more. */
  readonly arity: number | "many";
  readonly apply: (scalars: Scalars, values: readonly Value[], call: Call) => Scalar;
}

function ofNodes(arity: Builtin["arity"], build: (graph: Graph, args: Node[]) => Node): Builtin {
  const apply: Builtin["apply"] = (scalars, values, { operands }) =>
    build(
      scalars.graph,
      values.map((value, i) => scalars.node(value, operands[i])),
    );
  return { arity, apply };
}

function direct(name: FunctionName, arity = 1): Builtin {
  return ofNodes(arity, (graph, args) => graph.call(name, args));
}

/** A balanced tree, so that derivatives do not pass through a chain as long as the list. */
export function extreme(graph: Graph, name: "min" | "max", args: readonly Node[]): Node {
  if (args.length === 1) return args[0];
  const half = (args.length + 1) >> 1;
  return graph.call(name, [
    extreme(graph, name, args.slice(0, half)),
    extreme(graph, name, args.slice(half)),
  ]);
}

/** For indices and ranges. These jump, so they take constants alone. */
function rounding(name: "floor" | "ceil"): Builtin {
  const apply: Builtin["apply"] = (scalars, [value], call) => {
    const constant = scalars.definedConstant(value, call.operands[0], `the argument of '${name}'`);
    if (typeof constant === "number") return constant;
    if (constant.value) return scalars.graph.constant(constant.value[name]());
    const [lower, upper] = enclosure(constant).map(Math[name]);
    if (lower === upper) return lower + 0;
    throw new Mistake(call, `cannot decide ${scalars.quote(call)}: its argument is too close to an integer`);
  };
  return { arity: 1, apply };
}

const DIRECT = [
  "sqr",
  "sqrt",
  "exp",
  "log",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "abs",
] as const;

const EQN = new Map<string, Builtin>([
  ...DIRECT.map((name) => [name, direct(name)] as const),
  ["ln", direct("log")],
  ["arctan", direct("atan")],
  ["arcsin", direct("asin")],
  ["arccos", direct("acos")],
  ["atan2", direct("atan2", 2)],
  ["min", ofNodes("many", (graph, args) => extreme(graph, "min", args))],
  ["max", ofNodes("many", (graph, args) => extreme(graph, "max", args))],
  ["floor", rounding("floor")],
  ["ceil", rounding("ceil")],
  ["mod", { arity: 2, apply: (scalars, [a, b], call) => scalars.modulo(a, b, call.operands) }],
  [
    "pow",
    {
      arity: 2,
      apply: (scalars, [a, b], { start, end, operands: [base, exponent] }) =>
        scalars.power(a, b, { start, end, base, exponent }),
    },
  ],
]);

const log = (g: Graph, u: Node): Node => g.call("log", [u]);
const plusRoot = (g: Graph, u: Node, offset: number): Node =>
  g.add(u, g.call("sqrt", [g.add(g.call("sqr", [u]), g.integer(offset))]));

/** Each of these formulas has the domain of its function. For u ≤ −1, u + √(u² − 1) is negative. */
const MINIBEX = new Map<string, Builtin>([
  ...EQN,
  ["asinh", ofNodes(1, (g, [u]) => log(g, plusRoot(g, u, 1)))],
  ["acosh", ofNodes(1, (g, [u]) => log(g, plusRoot(g, u, -1)))],
  [
    "atanh",
    ofNodes(1, (g, [u]) =>
      g.divide(g.subtract(log(g, g.add(g.one, u)), log(g, g.subtract(g.one, u))), g.integer(2)),
    ),
  ],
]);

export const BUILTINS: Record<Format, ReadonlyMap<string, Builtin>> = { eqn: EQN, minibex: MINIBEX };

/** What may stand before `(i in 1..n, …)`. */
export const REDUCTIONS: readonly string[] = ["sum", "prod", "min", "max"];

export function accepts(arity: Builtin["arity"], count: number): boolean {
  return arity === "many" ? count >= 2 : count === arity;
}

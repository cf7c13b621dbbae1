import type { Call, Format } from "../../grammar/tree.js";
import { listedOperations } from "../../runtime/operations/lookup.js";
import type { Operation } from "../../runtime/operations/operation.js";
import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import { nameOf, type OperationName } from "../graph/operations.js";
import { atEachElement, dot, len, norm, transpose } from "./arrays/eqn-functions.js";
import type { EqnArrays } from "./arrays/eqn.js";
import { cross, diagonal, unsupported } from "./arrays/minibex-functions.js";
import type { Caller } from "./caller.js";
import { diff, minibexDiff } from "./diff.js";
import type { PowerPlace, Scalars } from "./scalars.js";
import { Mistake, type Value } from "./values.js";

export interface Builtin {
  /** The number of arguments; `many` is two or more. */
  readonly arity: number | "many";
  /** It takes an array whose elements have not been evaluated. */
  readonly readsNoElements?: true;
  readonly apply: (scalars: Scalars, values: readonly Value[], call: Call, caller: Caller) => Value;
}

function ofNodes(arity: Builtin["arity"], build: (graph: Graph, args: Node[]) => Node): Builtin {
  const apply: Builtin["apply"] = (scalars, values, { operands }) =>
    build(
      scalars.graph,
      values.map((value, i) => scalars.node(value, operands[i])),
    );
  return { arity, apply };
}

function ofOperation(operation: Operation): Builtin {
  const name = nameOf(operation);
  return operation.selects
    ? ofNodes("many", (graph, args) => extreme(graph, name, args))
    : ofNodes(operation.arity, (graph, args) => graph.call(name, args));
}

/** A balanced tree, so that derivatives do not pass through a chain as long as the list. */
export function extreme(graph: Graph, name: OperationName, args: readonly Node[]): Node {
  if (args.length === 1) return args[0];
  const half = (args.length + 1) >> 1;
  return graph.call(name, [
    extreme(graph, name, args.slice(0, half)),
    extreme(graph, name, args.slice(half)),
  ]);
}

/** Of a constant, these give an integer that is known, for indices and ranges. */
function rounding(name: "floor" | "ceil"): Builtin {
  const apply: Builtin["apply"] = (scalars, [value], call) => {
    const { graph } = scalars;
    const argument = scalars.scalar(value, call.operands[0]);
    if (typeof argument === "number") return argument;
    if (argument.range === undefined) return graph.call(name, [argument]);
    scalars.definedConstant(argument, call.operands[0], `the argument of '${name}'`);
    const rounded = graph.call(name, [argument]);
    if (rounded.total) return rounded;
    throw new Mistake(call, `cannot decide ${scalars.quote(call)}: its argument is too close to an integer`);
  };
  return { arity: 1, apply };
}

const OF_SCALARS = new Map<string, Builtin>([
  ...listedOperations.flatMap((operation) =>
    (operation.spellings ?? []).map((spelling) => [spelling, ofOperation(operation)] as const),
  ),
  ["floor", rounding("floor")],
  ["ceil", rounding("ceil")],
  ["mod", { arity: 2, apply: (scalars, [a, b], call) => scalars.modulo(a, b, call.operands) }],
  [
    "pow",
    {
      arity: 2,
      apply: (scalars, [a, b], call) => scalars.power(a, b, placeOfPower(call)),
    },
  ],
]);

function placeOfPower({ start, end, operands: [base, exponent] }: Call): PowerPlace {
  return { start, end, base, exponent };
}

function byElement({ arity, apply }: Builtin): Builtin {
  return {
    arity,
    apply: (scalars, values, call, caller) =>
      atEachElement(caller.arrays, values, call, (elements) => apply(scalars, elements, call, caller)),
  };
}

function ofArrays(
  arity: number,
  apply: (arrays: EqnArrays, values: readonly Value[], call: Call) => Value,
): Builtin {
  return { arity, apply: (_, values, call, { arrays }) => apply(arrays, values, call) };
}

const EQN = new Map<string, Builtin>([
  ...[...OF_SCALARS].map(([name, builtin]) => [name, byElement(builtin)] as const),
  ["pow", ofArrays(2, (arrays, [a, b], call) => arrays.power(a, b, placeOfPower(call)))],
  [
    "diff",
    {
      arity: 2,
      apply: (scalars, [value, input], { operands }, caller) =>
        caller.arrays.elementwise(
          [value],
          () => operands[0],
          ([element]) => diff(scalars, caller, [element, input], operands),
        ),
    },
  ],
  ["transpose", ofArrays(1, transpose)],
  ["len", { ...ofArrays(1, len), readsNoElements: true }],
  ["dot", ofArrays(2, dot)],
  ["norm", ofArrays(1, norm)],
]);

/** b if a ≤ 0, and else c. The weights are exactly 0 and 1, so away from the jump nothing is lost. */
function chi(g: Graph, [a, b, c]: readonly Node[]): Node {
  const isPositive = g.call("max", [g.call("sign", [a]), g.zero]);
  return g.add(g.multiply(g.subtract(g.one, isPositive), b), g.multiply(isPositive, c));
}

const MINIBEX = new Map<string, Builtin>([
  ...OF_SCALARS,
  ["chi", ofNodes(3, chi)],
  ["sinc", ofNodes(1, (graph, [a]) => graph.divide(graph.call("sin", [a]), a))],
  ["cross", { arity: 2, apply: cross }],
  ["trace", { arity: 1, apply: diagonal }],
  ["atanhc", { arity: 1, apply: unsupported }],
  ["atanhccc", { arity: 1, apply: unsupported }],
  [
    "diff",
    {
      arity: "many",
      apply: (scalars, values, call, caller) => minibexDiff(scalars, caller, values, call),
    },
  ],
]);

export const BUILTINS: Record<Format, ReadonlyMap<string, Builtin>> = { eqn: EQN, minibex: MINIBEX };

/** What may stand before `(i in 1..n, …)`. */
export const REDUCTIONS: readonly string[] = ["sum", "prod", "min", "max"];

export function accepts(arity: Builtin["arity"], count: number): boolean {
  return arity === "many" ? count >= 2 : count === arity;
}

// diff(e, x): a derivative as an expression of the model. Unlike a Jacobian's entry, it is a function, so it holds no
// hull of branches. It is defined where e is, and where each part of e that changes with x has a derivative.
import type { Span } from "../../grammar/diagnostics.js";
import type { Call } from "../../grammar/tree.js";
import { GraphAlgebra } from "../graph/algebra.js";
import { chainRulesOf } from "../graph/chain-rules.js";
import type { Graph } from "../graph/graph.js";
import { cone } from "../graph/cone.js";
import type { Node } from "../graph/node.js";
import { operationOf, type OperationName } from "../graph/operations.js";
import type { Budget } from "./budget.js";
import { differsByTurn } from "./loops.js";
import type { Scalars } from "./scalars.js";
import { checkSize, elementsOf } from "./tables.js";
import { describeShape, fromOne, isNode, Mistake, shapeOf, Table, type Value } from "./values.js";

/** Differentiating a node costs about as much as this many steps. */
const NODE_STEPS = 4;

export function diff(
  scalars: Scalars,
  budget: Budget,
  values: readonly Value[],
  spans: readonly Span[],
): Node {
  const expression = scalars.node(values[0], spans[0]);
  const input = inputOf(scalars, values[1], spans[1]);
  // In a kept loop, two different leaves may be one unknown in some turn.
  if (expression.loop || input.loop) throw differsByTurn(spans[0]);
  const derivation = new Derivation(scalars.graph, budget);
  const derivative = derivation.of(expression, input);
  const guards = derivation.seams.map((seam) => scalars.graph.divide(scalars.graph.one, seam));
  return scalars.within(derivative, [expression, ...guards], spans[0]);
}

/**
 * As in IBEX, e may be a vector, and any number of unknowns or vectors of them may follow. The result has a row for
 * each element of e. `given` holds the arguments of the function whose body this is.
 */
export function minibexDiff(
  scalars: Scalars,
  budget: Budget,
  [value, ...symbols]: readonly Value[],
  call: Call,
  given: readonly Value[],
): Value {
  const { operands } = call;
  if (value instanceof Table && shapeOf(value.ranges).filter((length) => length > 1).length > 1)
    throw new Mistake(operands[0], `this is ${describeShape(value)}, but 'diff' takes a number or a vector`);
  const columns = symbols.flatMap((symbol, i) =>
    elementsOf(symbol).map((element) => ({
      input: inputOf(scalars, element, operands[i + 1]),
      span: operands[i + 1],
    })),
  );
  // IBEX would hold the function's other arguments still, but here they have been put in its body already.
  const parts = given
    .flatMap(elementsOf)
    .flatMap((element) => (isNode(element) ? [new Set(cone([element]))] : []));
  for (const { input, span } of columns) {
    if (parts.filter((nodes) => nodes.has(input)).length < 2) continue;
    throw new Mistake(
      span,
      `cannot differentiate by ${scalars.quote(span)}: another argument of the function depends on it`,
    );
  }
  const rows = elementsOf(value);
  const ranges = fromOne(columns.length === 1 ? [rows.length] : [rows.length, columns.length]);
  checkSize(ranges, call);
  const entries = rows.flatMap((row) =>
    columns.map(({ input, span }) => diff(scalars, budget, [row, input], [operands[0], span])),
  );
  return entries.length === 1 ? entries[0] : new Table(ranges, entries);
}

function inputOf(scalars: Scalars, value: Value, span: Span): Node {
  const input = scalars.scalar(value, span);
  if (isNode(input) && (input.kind === "variable" || input.kind === "parameter")) return input;
  const isConstant = !isNode(input) || input.range !== undefined;
  throw new Mistake(
    span,
    `'diff' needs an unknown or a parameter to differentiate by, but ${scalars.quote(span)} is a ${isConstant ? "constant" : "formula"}`,
    isConstant && scalars.format === "eqn" ? "declare it with 'param'" : undefined,
  );
}

/** Carries one derivative forward through an expression. */
class Derivation {
  /** Expressions that are 0 at the kinks and jumps that were passed. At a steep edge, the derivative divides by 0 itself. */
  readonly seams: Node[] = [];
  private readonly algebra: GraphAlgebra;

  constructor(
    private readonly graph: Graph,
    private readonly budget: Budget,
  ) {
    this.algebra = new GraphAlgebra(graph);
  }

  of(expression: Node, input: Node): Node {
    const { zero, one } = this.graph;
    const nodes = cone([expression]);
    // What only keeps a domain is 0, whatever kinks it holds.
    const counting = new Set([expression]);
    for (const node of nodes.toReversed())
      if (counting.has(node) && node.kind !== "domain") for (const arg of node.args) counting.add(arg);
    const derivatives = new Map([[input, one]]);
    for (const node of nodes) {
      this.budget.spend(NODE_STEPS + node.args.length);
      const d = counting.has(node) ? node.args.map((arg) => derivatives.get(arg) ?? zero) : [];
      if (d.some((rate) => rate !== zero)) derivatives.set(node, this.through(node, d));
    }
    return derivatives.get(expression) ?? zero;
  }

  private through(node: Node, d: readonly Node[]): Node {
    const { graph, algebra } = this;
    if (node.kind === "sum")
      return graph.sum(d.map((rate, i) => ({ coefficient: node.coefficients[i].value!, node: rate })));
    const name = node.kind as OperationName;
    const { kink, jump } = operationOf(name);
    const [u, v] = node.args;
    if (kink) return this.choose(kink.lead(algebra, u, v), ...kink.branches(algebra, d[0], d[1]));
    if (jump && d[0] !== graph.zero) this.seams.push(jump(algebra, u, v));
    return chainRulesOf(name).derivative(graph, node, d, (same) => same);
  }

  /** `first` where `lead` > 0, and `second` where it is below. */
  private choose(lead: Node, first: Node, second: Node): Node {
    const { graph } = this;
    if (first === second) return first;
    this.seams.push(lead);
    const sign = graph.call("sign", [lead]);
    if (graph.negate(first) === second) return graph.multiply(sign, first);
    const twice = graph.add(
      graph.multiply(graph.add(graph.one, sign), first),
      graph.multiply(graph.subtract(graph.one, sign), second),
    );
    return graph.divide(twice, graph.integer(2));
  }
}

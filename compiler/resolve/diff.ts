// diff(e, x): a derivative as an expression of the model. Unlike a Jacobian's entry, it is a function, so it holds no
// hull of branches. It is defined where e is, and where each part of e that changes with x has a derivative.
import type { Span } from "../../grammar/diagnostics.js";
import type { Call } from "../../grammar/tree.js";
import { GraphAlgebra } from "../graph/algebra.js";
import { areApart, simplifyAlike } from "../graph/aliasing.js";
import { chainRulesOf } from "../graph/chain-rules.js";
import type { Graph } from "../graph/graph.js";
import { cone } from "../graph/cone.js";
import type { Node, Term } from "../graph/node.js";
import { operationOf, type OperationName } from "../graph/operations.js";
import type { Caller } from "./caller.js";
import { differsByTurn } from "./loops.js";
import type { Scalars } from "./scalars.js";
import { checkSize, elementsOf } from "./tables.js";
import { describeShape, fromOne, isNode, Mistake, shapeOf, Table, type Value } from "./values.js";

/** Differentiating a node costs about as much as this many steps. */
const NODE_STEPS = 4;

export function diff(
  scalars: Scalars,
  caller: Caller,
  values: readonly Value[],
  spans: readonly Span[],
): Node {
  const expression = scalars.node(values[0], spans[0]);
  const input = inputOf(scalars, values[1], spans[1]);
  const derivation = new Derivation(scalars.graph, caller);
  const derivative = derivation.of(expression, input);
  const guards = derivation.seams.map((seam) => scalars.graph.divide(scalars.graph.one, seam));
  if (expression.loop || input.loop) {
    const nodes = cone([expression, input]);
    caller.budget.spend(nodes.length);
    // Two leaves may be one input in some turn.
    // And a turn in which a part vanishes is spared that part's kinks and steep points.
    const addsNoDomain = derivative.total && guards.length === 0;
    if (!(addsNoDomain ? areApart(nodes) : simplifyAlike(nodes))) throw differsByTurn(spans[0]);
  }
  return scalars.within(derivative, [expression, ...guards], spans[0]);
}

/**
 * As in IBEX, e may be a vector, and any number of unknowns or vectors of them may follow. The result has a row for
 * each element of e.
 */
export function minibexDiff(
  scalars: Scalars,
  caller: Caller,
  [value, ...symbols]: readonly Value[],
  call: Call,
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
  const parts = caller.given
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
    columns.map(({ input, span }) => diff(scalars, caller, [row, input], [operands[0], span])),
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
    private readonly caller: Caller,
  ) {
    this.algebra = new GraphAlgebra(graph);
  }

  of(expression: Node, input: Node): Node {
    const { zero, one } = this.graph;
    const derivatives = new Map([[input, one]]);
    const rateOf = (node: Node): Node => derivatives.get(node) ?? zero;
    for (const [node, positions] of this.caller.dependents.of(expression, input)) {
      this.caller.budget.spend(NODE_STEPS + positions.length);
      const { kind, args, coefficients } = node;
      if (positions.every((i) => rateOf(args[i]) === zero)) continue;
      const termAt = (i: number): Term => ({ coefficient: coefficients[i].value!, node: rateOf(args[i]) });
      derivatives.set(
        node,
        kind === "sum" ? this.graph.sum(positions.map(termAt)) : this.through(node, args.map(rateOf)),
      );
    }
    return rateOf(expression);
  }

  private through(node: Node, d: readonly Node[]): Node {
    const { graph, algebra } = this;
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

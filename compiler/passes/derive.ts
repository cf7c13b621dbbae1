import { pastLimit } from "../../grammar/limits.js";
import { cone, isFolded, type Node } from "../graph/node.js";
import { NodeMap } from "../graph/node-map.js";
import { operations, type OperationName } from "../graph/operations.js";
import { LIMITS } from "../limits.js";
import type { Model, Origin } from "../model.js";
import { Differentiator } from "./differentiate.js";

export interface Row {
  readonly node: Node;
  readonly origin: Origin;
}

/** What one method of a system computes. */
export interface Goal {
  readonly role: string;
  readonly outputs: readonly Row[];
  /** The operations whose domains decide the method's boolean result. */
  readonly checks: readonly Row[];
  /** Whether it is also wanted in plain floating point. */
  readonly approximated: boolean;
}

export interface Goals {
  readonly rowLengths: readonly number[];
  readonly columns: readonly number[];
  readonly value: Goal;
  readonly jacobian: Goal;
  readonly slope?: Goal;
}

/**
 * The value, Jacobian and slope of some rows; without `atCentre`, no slope. All three check the domains of
 * the rows as written, since a derivative such as 1/x exists where its function does not.
 */
export function derive(
  model: Model,
  rows: readonly Row[],
  name: string,
  atCentre?: (node: Node) => Node,
): Goals {
  const roots = rows.map((row) => row.node);
  const checks = domainChecks(rows);
  const outputsOf = (matrix: (readonly Node[])[]): Row[] =>
    matrix.flatMap((entries, i) => entries.map((node) => ({ node, origin: rows[i].origin })));
  const refuse = (node: Node): never =>
    model.reporter.abort(
      traceOrigins(rows, cone(roots)).get(node)!.span,
      pastLimit("the derivatives are too large", LIMITS.derivatives, "nodes, operands and entries"),
      "give a part that depends on many unknowns an unknown and an equation of its own, or make the model smaller",
    );
  const differentiator = new Differentiator(model.graph, roots, model.box.length / 2, refuse);
  const jacobian = differentiator.rows("derivative", (node) => node);
  const slope = atCentre && differentiator.rows("slope", atCentre);
  return {
    rowLengths: jacobian.map((row) => row.length),
    columns: roots.flatMap((root) => differentiator.columnsOf(root)),
    value: { role: `${name}value`, outputs: rows, checks, approximated: true },
    jacobian: { role: `${name}Jacobian`, outputs: outputsOf(jacobian), checks, approximated: true },
    slope: slope && {
      role: `${name}slope`,
      outputs: outputsOf(slope),
      checks: checks.concat(checks.map(({ node, origin }) => ({ node: atCentre(node), origin }))),
      approximated: false,
    },
  };
}

function domainChecks(rows: readonly Row[]): Row[] {
  const partialRows = rows.filter(({ node }) => !node.total);
  const nodes = cone(partialRows.map(({ node }) => node));
  const origins = traceOrigins(partialRows, nodes);
  return nodes.filter(isPartial).map((node) => ({ node, origin: origins.get(node)! }));
}

/** Whether the operation itself may be undefined or jump, whatever its arguments do. */
export function isPartial(node: Node): boolean {
  if (node.total || node.kind === "sum") return false;
  return operations[node.kind as OperationName].partial?.(node.args) ?? false;
}

/** For each node of the rows' cone, a statement that needs it. */
export function traceOrigins(rows: readonly Row[], nodes: readonly Node[]): NodeMap<Origin> {
  const origins = new NodeMap<Origin>();
  for (const { node, origin } of rows) if (!origins.has(node)) origins.set(node, origin);
  for (let i = nodes.length - 1; i >= 0; i--) {
    if (isFolded(nodes[i])) continue;
    const origin = origins.get(nodes[i])!;
    for (const arg of nodes[i].args) if (!origins.has(arg)) origins.set(arg, origin);
  }
  return origins;
}

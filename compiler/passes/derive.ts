import type { Graph } from "../graph/graph.js";
import { cone, isFolded, type Node } from "../graph/node.js";
import { NodeMap } from "../graph/node-map.js";
import { operations, type OperationName } from "../graph/operations.js";
import type { Origin } from "../model.js";
import { differentiate, type SparseRow } from "./differentiate.js";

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
  graph: Graph,
  rows: readonly Row[],
  name: string,
  atCentre?: (node: Node) => Node,
): Goals {
  const roots = rows.map((row) => row.node);
  const checks = domainChecks(rows);
  const outputsOf = (matrix: SparseRow[]): Row[] =>
    matrix.flatMap(({ entries }, i) => entries.map((node) => ({ node, origin: rows[i].origin })));
  const jacobian = differentiate(graph, roots, "derivative", (node) => node);
  return {
    rowLengths: jacobian.map((row) => row.columns.length),
    columns: jacobian.flatMap((row) => row.columns),
    value: { role: `${name}value`, outputs: rows, checks, approximated: true },
    jacobian: { role: `${name}Jacobian`, outputs: outputsOf(jacobian), checks, approximated: true },
    slope: atCentre && {
      role: `${name}slope`,
      outputs: outputsOf(differentiate(graph, roots, "slope", atCentre)),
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

function isPartial(node: Node): boolean {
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

import { InputError } from "../../runtime/input-error.js";
import type { Graph } from "../graph/graph.js";
import { cone, type Node, type Term } from "../graph/node.js";
import { NodeMap } from "../graph/node-map.js";
import { operations } from "../graph/operations.js";
import { LIMITS } from "../limits.js";

/** The structural non-zeros of one row of a matrix, by ascending column. */
export interface SparseRow {
  readonly columns: readonly number[];
  readonly entries: readonly Node[];
}

const EMPTY: SparseRow = { columns: [], entries: [] };

/**
 * Carries a row of derivatives or slopes forward through every node (Krawczyk and Neumaier 1985).
 * Both rules give the same columns.
 */
export function differentiate(
  graph: Graph,
  roots: readonly Node[],
  rule: "derivative" | "slope",
  atCentre: (node: Node) => Node,
): SparseRow[] {
  const rows = new NodeMap<SparseRow>();
  const rowOf = (node: Node): SparseRow => rows.get(node) ?? EMPTY;
  const unit = [graph.one];
  let entries = 0;
  for (const node of cone(roots)) {
    const { kind } = node;
    if (!node.varying || kind === "constant" || kind === "parameter" || kind === "centre") continue;
    let row: SparseRow;
    if (kind === "variable") row = { columns: [node.index], entries: unit };
    else if (kind === "sum") row = combineRows(graph, node, rowOf);
    else
      row = chainRows(graph, node.args.map(rowOf), (d) => operations[kind][rule]!(graph, node, d, atCentre));
    rows.set(node, row);
    entries += row.columns.length;
    if (entries + graph.size > LIMITS.derivatives) throw tooLarge();
  }
  return roots.map(rowOf);
}

function combineRows(graph: Graph, sum: Node, rowOf: (node: Node) => SparseRow): SparseRow {
  const byColumn = new Map<number, Term[]>();
  let work = 0;
  sum.args.forEach((arg, i) => {
    const { columns, entries } = rowOf(arg);
    if ((work += columns.length) > LIMITS.derivatives) throw tooLarge();
    columns.forEach((column, k) => {
      const term = { coefficient: sum.coefficients[i].value!, node: entries[k] };
      const terms = byColumn.get(column);
      if (terms) terms.push(term);
      else byColumn.set(column, [term]);
    });
  });
  const columns = [...byColumn.keys()].sort((a, b) => a - b);
  return { columns, entries: columns.map((column) => graph.sum(byColumn.get(column)!)) };
}

function chainRows(graph: Graph, rows: readonly SparseRow[], chain: (d: Node[]) => Node): SparseRow {
  const columns =
    rows.length === 1
      ? rows[0].columns
      : [...new Set(rows.flatMap((row) => row.columns))].sort((a, b) => a - b);
  const next = rows.map(() => 0);
  const entries = columns.map((column) =>
    chain(rows.map((row, i) => (row.columns[next[i]] === column ? row.entries[next[i]++] : graph.zero))),
  );
  return { columns, entries };
}

function tooLarge(): InputError {
  const limit = LIMITS.derivatives.toLocaleString("en-US");
  return new InputError(
    `the derivatives of this system pass the limit of ${limit} nodes, operands and entries`,
  );
}

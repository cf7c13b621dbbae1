// An order of the unknowns that keeps the factors sparse. It affects speed and memory, never a proof.
import type { Pattern } from "../../types.js";
import { FACTOR_ENTRY_LIMIT, type Adjacency, eliminationTree } from "./elimination-tree.js";
import { orderByMinimumDegree } from "./minimum-degree.js";

export interface EliminationOrder {
  /** The column of each step. */
  readonly order: Int32Array;
  /** The steps from here on are hubs: rows or columns so full that they would ruin the band. */
  readonly firstHub: number;
  /** At most so many entries are in the factors, without pivoting. Infinity if that passes the limit on their size. */
  readonly entries: number;
}

/** A part with at most so many nodes in each level on average is a narrow band, and is not dissected. */
const NARROW_BAND = 4;

/** The graph of A + Aᵀ, once each row i is moved to `columnOfRow[i]`. An edge may be listed twice. */
function symmetricGraph({ rows, rowStart, column }: Pattern, columnOfRow: Int32Array): Adjacency {
  const start = new Int32Array(rows + 2);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (column[p] === columnOfRow[i]) continue;
      start[column[p] + 2]++;
      start[columnOfRow[i] + 2]++;
    }
  }
  for (let j = 0; j < rows; j++) start[j + 2] += start[j + 1];
  // Now node j starts at start[j + 1], which filling moves on to where it ends.
  const neighbour = new Int32Array(start[rows + 1]);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (column[p] === columnOfRow[i]) continue;
      neighbour[start[column[p] + 1]++] = columnOfRow[i];
      neighbour[start[columnOfRow[i] + 1]++] = column[p];
    }
  }
  return { rowStart: start.subarray(0, rows + 1), column: neighbour };
}

/**
 * Numbers the nodes from the back. Hubs come last. Each connected part is searched breadth first from a far node, and
 * either takes that order reversed (Cuthill–McKee), or gives up its middle level as a separator (George's nested dissection).
 */
function numberNodes(
  graph: Adjacency,
  dissect: boolean,
): { order: Int32Array; firstHub: number; dissected: boolean } {
  const { rowStart, column } = graph;
  const n = rowStart.length - 1;
  const PLACED = -2;
  const UNSEEN = -1;
  const level = new Int32Array(n).fill(UNSEEN);
  const queue = new Int32Array(n);
  const order = new Int32Array(n);
  let next = n;
  let size = 0;
  let dissected = false;

  const place = (node: number): void => {
    order[--next] = node;
    level[node] = PLACED;
  };
  const search = (root: number): void => {
    for (let q = 0; q < size; q++) if (level[queue[q]] !== PLACED) level[queue[q]] = UNSEEN;
    level[root] = 0;
    queue[0] = root;
    size = 1;
    for (let q = 0; q < size; q++) {
      const node = queue[q];
      for (let p = rowStart[node]; p < rowStart[node + 1]; p++) {
        if (level[column[p]] !== UNSEEN) continue;
        level[column[p]] = level[node] + 1;
        queue[size++] = column[p];
      }
    }
  };
  const leadsOn = (node: number): boolean => {
    for (let p = rowStart[node]; p < rowStart[node + 1]; p++) if (level[column[p]] > level[node]) return true;
    return false;
  };

  const hubDegree = Math.max((4 * column.length) / n, 4 * Math.sqrt(n));
  for (let node = n - 1; node >= 0; node--) if (rowStart[node + 1] - rowStart[node] > hubDegree) place(node);
  const firstHub = next;
  for (let seed = 0; seed < n; seed++) {
    while (level[seed] !== PLACED) {
      search(seed);
      search(queue[size - 1]);
      const depth = level[queue[size - 1]];
      if (!dissect || depth < 2 || size <= NARROW_BAND * (depth + 1)) {
        for (let q = 0; q < size; q++) place(queue[q]);
        continue;
      }
      const middle = Math.min(level[queue[size >> 1]], depth - 1);
      for (let q = 0; q < size; q++) if (level[queue[q]] === middle && leadsOn(queue[q])) place(queue[q]);
      dissected = true;
    }
  }
  return { order, firstHub, dissected };
}

/** The best of a band, a dissection and minimum degree, for pivots at (i, `columnOfRow[i]`). A tie goes to the band. */
export function orderUnknowns(pattern: Pattern, columnOfRow: Int32Array): EliminationOrder {
  const graph = symmetricGraph(pattern, columnOfRow);
  const { order, firstHub, dissected } = numberNodes(graph, true);
  const best = { order, firstHub, entries: Infinity };
  let limit = (FACTOR_ENTRY_LIMIT - pattern.rows) / 2;
  const consider = (candidate: Int32Array | null): void => {
    const fill = candidate ? eliminationTree(graph, candidate, limit).fill : Infinity;
    if (!candidate || fill > limit) return;
    best.order = candidate;
    best.entries = pattern.rows + 2 * fill;
    limit = fill;
  };
  // Counting stops at the best fill so far, so the order that is never far off goes first.
  if (dissected) consider(orderByMinimumDegree(graph, order.subarray(firstHub), limit));
  consider(order);
  if (dissected) consider(numberNodes(graph, false).order);
  return best;
}

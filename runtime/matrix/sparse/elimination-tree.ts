import { invertPermutation } from "../pattern.js";

/** The neighbours of node i are `column[rowStart[i]]` up to `column[rowStart[i + 1] - 1]`, in any order. */
export interface Adjacency {
  readonly rowStart: Int32Array;
  readonly column: Int32Array;
}

/** The most entries in the factors of a sparse matrix, at 12 bytes each for points and 20 for intervals. */
export const FACTOR_ENTRY_LIMIT = 40_000_000;

/** The shape of the Cholesky factor L of a symmetric matrix. Indices count steps of the elimination. */
interface EliminationTree {
  /** The first row below the diagonal in each column of L, or −1. */
  readonly parent: Int32Array;
  /** The number of entries below the diagonal in each column of L. */
  readonly counts: Int32Array;
  /** Their sum; Infinity if it passes the limit, and then the rest is unfinished. */
  readonly fill: number;
}

/** Row k of L is the union of the paths from k's earlier neighbours up the tree (Liu 1990). */
export function eliminationTree(
  { rowStart, column }: Adjacency,
  order: Int32Array,
  limit: number,
): EliminationTree {
  const n = order.length;
  const position = invertPermutation(order);
  const parent = new Int32Array(n).fill(-1);
  const counts = new Int32Array(n);
  const visited = new Int32Array(n);
  let fill = 0;
  for (let k = 0; k < n && fill <= limit; k++) {
    visited[k] = k;
    for (let p = rowStart[order[k]]; p < rowStart[order[k] + 1]; p++) {
      for (let j = position[column[p]]; j < k && visited[j] !== k; j = parent[j]) {
        if (parent[j] < 0) parent[j] = k;
        visited[j] = k;
        counts[j]++;
        fill++;
      }
    }
  }
  return { parent, counts, fill: fill <= limit ? fill : Infinity };
}

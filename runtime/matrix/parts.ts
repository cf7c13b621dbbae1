import { diagonalEntries } from "./pattern.js";
import type { PackedBox, PackedEntries, Pattern } from "../types.js";

/** A principal submatrix: the indices that it keeps, and where its entries lie in the whole. */
export interface PrincipalPart {
  readonly pattern: Pattern;
  readonly indices: Int32Array;
  readonly entries: Int32Array;
}

export function indicesWhere(count: number, wanted: (i: number) => boolean): Int32Array {
  const indices = new Int32Array(count);
  let found = 0;
  for (let i = 0; i < count; i++) if (wanted(i)) indices[found++] = i;
  return indices.subarray(0, found);
}

/** `indices` ascend. With `group`, only entries whose row and column are in one group are kept. */
export function principalPart(
  { rows, rowStart, column }: Pattern,
  indices: Int32Array,
  group?: Int32Array,
): PrincipalPart {
  const size = indices.length;
  const position = new Int32Array(rows).fill(-1);
  let most = 0;
  indices.forEach((i, at) => {
    position[i] = at;
    most += Math.min(size, rowStart[i + 1] - rowStart[i]);
  });
  const starts = new Int32Array(size + 1);
  const columns = new Int32Array(most);
  const entries = new Int32Array(most);
  let count = 0;
  for (let at = 0; at < size; at++) {
    const i = indices[at];
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = column[k];
      if (position[j] < 0 || (group !== undefined && group[j] !== group[i])) continue;
      columns[count] = position[j];
      entries[count++] = k;
    }
    starts[at + 1] = count;
  }
  const pattern = { rows: size, columns: size, rowStart: starts, column: columns.subarray(0, count) };
  return { pattern, indices, entries: entries.subarray(0, count) };
}

export function gather(values: Float64Array, at: Int32Array): Float64Array {
  const out = new Float64Array(at.length);
  for (let k = 0; k < at.length; k++) out[k] = values[at[k]];
  return out;
}

export function gatherPacked<Packed extends PackedBox | PackedEntries>(
  packed: Packed,
  at: Int32Array,
): Packed {
  const out = new Float64Array(2 * at.length);
  for (let k = 0; k < at.length; k++) {
    out[2 * k] = packed[2 * at[k]];
    out[2 * k + 1] = packed[2 * at[k] + 1];
  }
  return out as Packed;
}

export function scatterPacked(packed: PackedBox, at: Int32Array, out: PackedBox): PackedBox {
  for (let k = 0; k < at.length; k++) {
    out[2 * at[k]] = packed[2 * k];
    out[2 * at[k] + 1] = packed[2 * k + 1];
  }
  return out;
}

/** Where each row has its diagonal entry. The pattern must list the whole diagonal. */
export function diagonalOf(pattern: Pattern): Int32Array {
  return diagonalEntries(pattern)!;
}

/** Numbers the irreducible diagonal blocks, by Tarjan's algorithm without recursion. */
export function irreducibleBlocks({ rows, rowStart, column }: Pattern): Int32Array {
  const block = new Int32Array(rows).fill(-1);
  const visit = new Int32Array(rows);
  const earliest = new Int32Array(rows);
  const next = rowStart.slice(0, rows);
  const unplaced: number[] = [];
  let visits = 0;
  for (let root = 0; root < rows; root++) {
    const path = visit[root] === 0 ? [root] : [];
    while (path.length > 0) {
      const i = path[path.length - 1];
      if (visit[i] === 0) {
        visit[i] = earliest[i] = ++visits;
        unplaced.push(i);
      }
      let k = next[i];
      for (; k < rowStart[i + 1] && visit[column[k]] !== 0; k++)
        if (block[column[k]] < 0 && earliest[column[k]] < earliest[i]) earliest[i] = earliest[column[k]];
      next[i] = k;
      if (k < rowStart[i + 1]) path.push(column[k]);
      else {
        path.pop();
        if (earliest[i] === visit[i]) while (block[i] < 0) block[unplaced.pop()!] = i;
      }
    }
  }
  return block;
}

// A matrix is a Pattern with one double for each entry ("values") or a lower and an upper bound ("packed").
// On a full pattern that is the row-major dense layout.
import type { PackedEntries, Pattern } from "../types.js";

export interface PackedMatrix {
  readonly pattern: Pattern;
  readonly packed: PackedEntries;
  /** Whether every entry is a single number. */
  readonly isPoint: boolean;
}

/** The greatest order at which n² numbers are stored. A dense proof then takes about 1.5 GB. */
export const DENSE_ORDER_LIMIT = 4000;

export function fullPattern(rows: number, columns: number = rows): Pattern {
  const rowStart = new Int32Array(rows + 1);
  const column = new Int32Array(rows * columns);
  for (let i = 0, p = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) column[p++] = j;
    rowStart[i + 1] = p;
  }
  return { rows, columns, rowStart, column };
}

/** Up to this order, a dense factorisation or proof is quicker than planning a sparse one. */
export const TINY_ORDER = 48;

/** Whether the pattern is so small or so full that sparse methods would gain nothing. */
export function isDense({ rows, column }: Pattern): boolean {
  return rows <= 16 || 4 * column.length >= rows * rows;
}

export function expandPoint(pattern: Pattern, values: Float64Array, out: Float64Array): void {
  const { rows, columns, rowStart, column } = pattern;
  if (column.length < rows * columns) out.fill(0, 0, rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) out[i * columns + column[p]] = values[p];
  }
}

export function expandPacked(pattern: Pattern, packed: PackedEntries, out: PackedEntries): void {
  const { rows, columns, rowStart, column } = pattern;
  if (column.length < rows * columns) out.fill(0, 0, 2 * rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const at = 2 * (i * columns + column[p]);
      out[at] = packed[2 * p];
      out[at + 1] = packed[2 * p + 1];
    }
  }
}

/** Approximate midpoints. An unbounded or empty interval gives a number that is not finite. */
export function midpoints(packed: Float64Array, out: Float64Array): void {
  for (let p = 0; 2 * p < packed.length; p++) out[p] = 0.5 * packed[2 * p] + 0.5 * packed[2 * p + 1];
}

/** The position of each row's diagonal entry, or null if a row has none. */
export function diagonalEntries({ rows, rowStart, column }: Pattern): Int32Array | null {
  const entries = new Int32Array(rows);
  for (let i = 0; i < rows; i++) {
    let p = rowStart[i];
    while (p < rowStart[i + 1] && column[p] !== i) p++;
    if (p === rowStart[i + 1]) return null;
    entries[i] = p;
  }
  return entries;
}

/** The row of each entry. */
export function entryRows({ rows, rowStart, column }: Pattern): Int32Array {
  const row = new Int32Array(column.length);
  for (let i = 0; i < rows; i++) for (let p = rowStart[i]; p < rowStart[i + 1]; p++) row[p] = i;
  return row;
}

/** A counting sort: the positions that hold key k are `member[start[k]]` up to `member[start[k + 1] - 1]`. */
export function groupByKey(keys: Int32Array, groups: number): { start: Int32Array; member: Int32Array } {
  const start = new Int32Array(groups + 1);
  for (let p = 0; p < keys.length; p++) start[keys[p] + 1]++;
  for (let k = 0; k < groups; k++) start[k + 1] += start[k];
  const next = start.slice();
  const member = new Int32Array(keys.length);
  for (let p = 0; p < keys.length; p++) member[next[keys[p]]++] = p;
  return { start, member };
}

export function identityPermutation(n: number): Int32Array {
  const order = new Int32Array(n);
  for (let i = 0; i < n; i++) order[i] = i;
  return order;
}

export function invertPermutation(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) position[order[k]] = k;
  return position;
}

/** Whether it holds each of 0 … n − 1 once. */
export function isPermutation(order: Int32Array, n: number): boolean {
  const seen = new Uint8Array(n);
  return order.length === n && order.every((k) => k >= 0 && k < n && seen[k]++ === 0);
}

// A user's arrays, checked and packed.
import { toInterval } from "../../arithmetic/packed.js";
import { InputError } from "../../input-error.js";
import { isList } from "../../matrix/input.js";
import { type PackedMatrix, fullPattern } from "../../matrix/pattern.js";
import type { IntervalLike, PackedBox, Pattern } from "../../types.js";

/** Numbers or intervals. A typed array will do. */
export type VectorLike = ArrayLike<IntervalLike>;
/** An array of rows. */
export type MatrixLike = readonly VectorLike[];

function countEntries(count: number): string {
  return count === 1 ? "1 entry" : `${count} entries`;
}

/** `name` names the vector in errors. Without a length, any will do. */
export function readVector(entries: VectorLike, name: string, length?: number): PackedBox {
  if (!isList(entries)) throw new InputError(`${name}: expected an array of numbers or intervals`);
  if (length !== undefined && entries.length !== length) {
    throw new InputError(`${name}: expected ${countEntries(length)}, but got ${entries.length}`);
  }
  const packed = new Float64Array(2 * entries.length);
  for (let i = 0; i < entries.length; i++) packed.set(toInterval(entries[i], `${name}[${i}]`), 2 * i);
  return packed;
}

/** Checks that the rows are arrays of one length, and returns that length. */
export function countColumns(rows: MatrixLike, name: string): number {
  if (!Array.isArray(rows)) throw new InputError(`${name}: expected an array of rows`);
  if (rows.length === 0) throw new InputError(`${name}: expected at least one row`);
  for (let i = 0; i < rows.length; i++) {
    if (!isList(rows[i]))
      throw new InputError(`${name}[${i}]: expected a row, an array of numbers or intervals`);
    if (rows[i].length !== rows[0].length) {
      throw new InputError(
        `${name}[${i}]: the matrix is ragged: this row has ${countEntries(rows[i].length)}, but the first has ${rows[0].length}`,
      );
    }
  }
  return rows[0].length;
}

function isZero(entry: IntervalLike): boolean {
  return entry === 0 || (Array.isArray(entry) && entry.length === 2 && entry[0] === 0 && entry[1] === 0);
}

/** A matrix that is mostly zeros gets the pattern of its other entries and its diagonal; any other is full. */
function findPattern(rows: MatrixLike): Pattern {
  const n = rows.length;
  if (n <= 16) return fullPattern(n);
  const rowStart = new Int32Array(n + 1);
  const column: number[] = [];
  for (let i = 0; i < n; i++) {
    const row = rows[i];
    for (let j = 0; j < n; j++) if (i === j || !isZero(row[j])) column.push(j);
    if (4 * column.length >= n * n) return fullPattern(n);
    rowStart[i + 1] = column.length;
  }
  return { rows: n, columns: n, rowStart, column: Int32Array.from(column) };
}

/** Reads a square matrix. */
export function readMatrix(rows: MatrixLike, name: string): PackedMatrix {
  const columns = countColumns(rows, name);
  if (columns !== rows.length) {
    throw new InputError(`${name}: expected a square matrix, but got ${rows.length} × ${columns}`);
  }
  const pattern = findPattern(rows);
  const { rowStart, column } = pattern;
  const packed = new Float64Array(2 * column.length);
  let isPoint = true;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const entry = row[column[p]];
      if (typeof entry === "number" && entry - entry === 0) {
        packed[2 * p] = packed[2 * p + 1] = entry;
      } else {
        packed.set(toInterval(entry, `${name}[${i}][${column[p]}]`), 2 * p);
        isPoint &&= packed[2 * p] === packed[2 * p + 1];
      }
    }
  }
  return { pattern, packed, isPoint };
}

// Checks and packs the vectors, boxes and square matrices that a user gives. An error names the place at fault.
import { centreOf, isBounded, isSubset } from "../arithmetic/boxes.js";
import { pack, pointBox, toInterval } from "../arithmetic/packed.js";
import { InputError } from "../input-error.js";
import type { IntervalLike, PackedBox, Pattern, Point } from "../types.js";

/** A square matrix by its entries: `value[k]` stands in row `row[k]` and column `column[k]`, counted from 0. */
export interface SparseMatrix {
  readonly size: number;
  readonly row: ArrayLike<number>;
  readonly column: ArrayLike<number>;
  readonly value: ArrayLike<number>;
}

/** One finite number for each entry of a pattern that lists the whole diagonal. */
export interface SquareMatrix {
  readonly pattern: Pattern;
  readonly values: Float64Array;
}

/** Checks that a function's first argument is an object; `shape` shows it in the error. */
export function checkProblem(problem: unknown, shape: string): void {
  if (typeof problem !== "object" || problem === null || Array.isArray(problem)) {
    throw new InputError(`expected an object ${shape}`);
  }
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function checkListLength(list: unknown, name: string, length: number): void {
  if (!isList(list)) throw new InputError(`${name}: expected an array of ${length} numbers`);
  if (list.length !== length)
    throw new InputError(`${name}: expected ${length} numbers, but got ${list.length}`);
}

function notFinite(place: string, value: unknown): InputError {
  const found =
    typeof value === "number" || value === null || value === undefined
      ? value
      : `a value of type ${typeof value}`;
  return new InputError(`${place}: expected a finite number, but got ${found}`);
}

export function readNumbers(list: ArrayLike<number>, name: string, length: number): Point {
  checkListLength(list, name, length);
  for (let i = 0; i < length; i++) if (!Number.isFinite(list[i])) throw notFinite(`${name}[${i}]`, list[i]);
  return Float64Array.from(list);
}

export function readBoundedBox(box: readonly IntervalLike[], n: number): PackedBox {
  if (!Array.isArray(box) || box.length !== n) throw new InputError(`box: expected ${n} intervals`);
  const packed = pack(box.map((each, i) => toInterval(each, `box[${i}]`)));
  if (!isBounded(packed)) throw new InputError("box: expected finite bounds");
  return packed;
}

/** A point of a bounded box; by default its midpoint. */
export function readCentreIn(box: PackedBox, centre: ArrayLike<number> | undefined): Point {
  const point = centre ? readNumbers(centre, "centre", box.length / 2) : centreOf(box);
  if (!isSubset(pointBox(point), box)) throw new InputError("centre: it must lie in the box");
  return point;
}

/** Zeros are dropped, except on the diagonal. */
export function readSquare(M: readonly ArrayLike<number>[] | SparseMatrix, name: string): SquareMatrix {
  if (Array.isArray(M)) return readRows(M, name);
  if (typeof M === "object" && M !== null && "size" in M) return readEntries(M, name);
  throw new InputError(`${name}: expected an array of rows, or { size, row, column, value }`);
}

function readRows(M: readonly ArrayLike<number>[], name: string): SquareMatrix {
  const n = M.length;
  if (n === 0) throw new InputError(`${name}: expected at least one row`);
  const rowStart = new Int32Array(n + 1);
  for (let i = 0; i < n; i++) {
    const row = M[i];
    checkListLength(row, `${name}[${i}]`, n);
    let count = 0;
    for (let j = 0; j < n; j++) {
      if (!Number.isFinite(row[j])) throw notFinite(`${name}[${i}][${j}]`, row[j]);
      if (row[j] !== 0 || i === j) count++;
    }
    rowStart[i + 1] = rowStart[i] + count;
  }
  const column = new Int32Array(rowStart[n]);
  const values = new Float64Array(rowStart[n]);
  for (let i = 0, k = 0; i < n; i++) {
    const row = M[i];
    for (let j = 0; j < n; j++) {
      if (row[j] === 0 && i !== j) continue;
      column[k] = j;
      values[k++] = row[j];
    }
  }
  return { pattern: { rows: n, columns: n, rowStart, column }, values };
}

function readEntries({ size: n, row, column, value }: SparseMatrix, name: string): SquareMatrix {
  if (!Number.isInteger(n) || n < 1 || n > 1e7)
    throw new InputError(`${name}.size: expected a whole number from 1 to 10,000,000`);
  if (!isList(value)) throw new InputError(`${name}.value: expected an array of numbers`);
  const given = readNumbers(value, `${name}.value`, value.length);
  const [rowOf, columnOf] = [row, column].map((list, which) => {
    const place = `${name}.${which === 0 ? "row" : "column"}`;
    const indices = readNumbers(list, place, given.length);
    const bad = indices.findIndex((index) => !Number.isInteger(index) || index < 0 || index >= n);
    if (bad >= 0) throw new InputError(`${place}[${bad}]: expected a whole number from 0 to ${n - 1}`);
    return indices;
  });
  const order = new Int32Array(given.length).map((_, k) => k);
  order.sort((a, b) => rowOf[a] - rowOf[b] || columnOf[a] - columnOf[b]);

  const rowStart = new Int32Array(n + 1);
  const columns = new Int32Array(given.length + n);
  const values = new Float64Array(given.length + n);
  let count = 0;
  for (let i = 0, at = 0; i < n; i++) {
    let previous = -1;
    for (; at < order.length && rowOf[order[at]] === i; at++) {
      const j = columnOf[order[at]];
      if (j === previous) throw new InputError(`${name}: the entry in row ${i}, column ${j} is given twice`);
      if (previous < i && j > i) columns[count++] = i;
      previous = j;
      if (given[order[at]] === 0 && j !== i) continue;
      columns[count] = j;
      values[count++] = given[order[at]];
    }
    if (previous < i) columns[count++] = i;
    rowStart[i + 1] = count;
  }
  const pattern = { rows: n, columns: n, rowStart, column: columns.subarray(0, count) };
  return { pattern, values: values.subarray(0, count) };
}

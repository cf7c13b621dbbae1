import { InputError } from "../../input-error.js";
import { pointBox } from "../../arithmetic/packed.js";
import { AccurateSum } from "../../arithmetic/accurate-sums.js";
import type { LinearProblem, MixedProblem } from "../../strategy/complementarity/problem.js";
import type { Lcp, SparseMatrix } from "./types.js";

type Matrix = Pick<LinearProblem, "pattern" | "values">;

/** Checks the user's data. */
export function readLcp(lcp: Lcp): LinearProblem {
  if (typeof lcp !== "object" || lcp === null) throw new InputError("expected an object { M, q }");
  const matrix = readSquare(lcp.M, "M");
  const n = matrix.pattern.rows;
  return { ...matrix, q: readNumbers(lcp.q, "q", n), lower: new Float64Array(n) };
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function checkLength(list: unknown, name: string, length: number): void {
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

export function readNumbers(list: ArrayLike<number>, name: string, length: number): Float64Array {
  checkLength(list, name, length);
  for (let i = 0; i < length; i++) if (!Number.isFinite(list[i])) throw notFinite(`${name}[${i}]`, list[i]);
  return Float64Array.from(list);
}

/** Zeros are dropped, except on the diagonal. */
export function readSquare(M: Lcp["M"], name: string): Matrix {
  if (Array.isArray(M)) return readRows(M, name);
  if (typeof M === "object" && M !== null && "size" in M) return readEntries(M, name);
  throw new InputError(`${name}: expected an array of rows, or { size, row, column, value }`);
}

function readRows(M: readonly ArrayLike<number>[], name: string): Matrix {
  const n = M.length;
  if (n === 0) throw new InputError(`${name}: expected at least one row`);
  const rowStart = new Int32Array(n + 1);
  for (let i = 0; i < n; i++) {
    const row = M[i];
    checkLength(row, `${name}[${i}]`, n);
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

function readEntries({ size: n, row, column, value }: SparseMatrix, name: string): Matrix {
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

/** The same problem, as the proofs take it. */
export function asMixed({ pattern, values, q, lower }: LinearProblem): MixedProblem {
  const { rows, rowStart, column } = pattern;
  const packed = pointBox(values);
  const sum = new AccurateSum();
  return {
    pattern,
    lower: pointBox(lower),
    isLinear: true,
    jacobian: () => packed,
    residual(point) {
      const out = new Float64Array(2 * rows);
      for (let i = 0; i < rows; i++) {
        sum.reset();
        sum.add(q[i]);
        for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
          if (point[column[k]] !== 0) sum.addProduct(values[k], point[column[k]]);
        sum.enclose(out, i);
      }
      return out;
    },
  };
}

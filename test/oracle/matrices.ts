// Test matrices, and exact rational linear algebra as the oracle.
import Fraction from "fraction.js";
import type { Pattern } from "../../runtime/types.js";
import { Draw, exactFraction } from "./doubles.js";

export type Entry = [row: number, column: number, value: number];
export interface Sparse {
  pattern: Pattern;
  values: Float64Array;
  packed: Float64Array;
}

export const vector = <T>(n: number, entry: (i: number) => T) =>
  Array.from({ length: n }, (_, i) => entry(i));
export const matrix = <T>(n: number, entry: (i: number, j: number) => T) =>
  vector(n, (i) => vector(n, (j) => entry(i, j)));
export const integer = (random: () => number, most: number) => Math.floor(random() * (2 * most + 1)) - most;
export const points = (values: ArrayLike<number>) =>
  new Float64Array(2 * values.length).map((_, at) => values[at >> 1]);
export const exact = (x: number) => (Number.isSafeInteger(x) ? new Fraction(BigInt(x)) : exactFraction(x));

export function sparse(n: number, entries: Entry[]): Sparse {
  const sorted = [...entries].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const rowStart = new Int32Array(n + 1);
  for (const [i] of sorted) rowStart[i + 1]++;
  for (let i = 0; i < n; i++) rowStart[i + 1] += rowStart[i];
  const values = Float64Array.from(sorted, (entry) => entry[2]);
  const column = Int32Array.from(sorted, (entry) => entry[1]);
  return { pattern: { rows: n, columns: n, rowStart, column }, values, packed: points(values) };
}

export function tridiagonal(n: number, below: number, diagonal: number, above: number): Entry[] {
  return vector(n, (i): Entry[] => [
    [i, i - 1, below],
    [i, i, diagonal],
    [i, i + 1, above],
  ])
    .flat()
    .filter(([, j]) => j >= 0 && j < n);
}

/** The five-point matrix on a square grid. */
export function grid(side: number, diagonal: number): Entry[] {
  const entries: Entry[] = [];
  for (let i = 0; i < side * side; i++) {
    entries.push([i, i, diagonal]);
    if (i % side > 0) entries.push([i, i - 1, -1], [i - 1, i, -1]);
    if (i >= side) entries.push([i, i - side, -1], [i - side, i, -1]);
  }
  return entries;
}

export function permutation(n: number, random: () => number) {
  const order = vector(n, (i) => i);
  for (let i = n - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

export function shuffled(n: number, entries: Entry[], random: () => number): Entry[] {
  const [rows, columns] = [permutation(n, random), permutation(n, random)];
  return entries.map(([i, j, value]) => [rows[i], columns[j], value]);
}

export function toRows(n: number, entries: Entry[]) {
  const rows = matrix(n, () => 0);
  for (const [i, j, value] of entries) rows[i][j] = value;
  return rows;
}

/** Exact for the short dyadic numbers that the tests use. */
export function times({ pattern, values }: Sparse, x: number[]) {
  return vector(pattern.rows, (i) => {
    let sum = 0;
    for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++)
      sum += values[p] * x[pattern.column[p]];
    return sum;
  });
}

export const murty = (n: number) => matrix(n, (i, j) => (i === j ? 1 : j > i ? 2 : 0));
export const fathi = (n: number) => matrix(n, (i, j) => 4 * Math.min(i, j) + (i === j ? 1 : 2));

/** Multiplied by lcm(1, …, 2n − 1), which is exact up to n = 20. */
export function hilbert(n: number) {
  const multiple = vector(2 * n - 1, (k) => k + 1).reduce((a, b) => new Fraction(a).lcm(b).valueOf());
  return matrix(n, (i, j) => multiple / (i + j + 1));
}

/** The exact solution by fraction-free elimination (Bareiss), or null for a singular matrix. */
export function solveExactly(A: number[][], b: number[]): Fraction[] | null {
  const n = b.length;
  const rows = A.map((row, i) => {
    const entries = [...row, b[i]].map(exact);
    const denominator = entries.reduce((most, { d }) => (d > most ? d : most), 1n);
    return entries.map(({ s, n, d }) => s * n * (denominator / d));
  });
  let last = 1n;
  for (let k = 0; k < n; k++) {
    const at = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (at < 0) return null;
    [rows[k], rows[at]] = [rows[at], rows[k]];
    const pivot = rows[k];
    for (let i = 0; i < n; i++) {
      if (i !== k) rows[i] = rows[i].map((entry, j, row) => (entry * pivot[k] - row[k] * pivot[j]) / last);
    }
    last = pivot[k];
  }
  return rows.map((row) => new Fraction(row[n], last));
}

export function seeded(seed: number) {
  const draw = new Draw(seed);
  return () => draw.unit();
}

// Interval vectors and matrices as plain arrays, for users. The solvers work on packed arrays.
import { distanceUp, magnitude, midpoint, mignitude, widthUp } from "../../arithmetic/measures.js";
import { unpack } from "../../arithmetic/packed.js";
import { addDown, addUp, mulDown, mulUp, subDown, subUp } from "../../arithmetic/rounding.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { InputError } from "../../input-error.js";
import { provePositiveDefinite } from "../../proof/linear/definite.js";
import { hMatrixWitness, proveMMatrix } from "../../proof/linear/matrix-classes.js";
import type { Box, Interval } from "../../types.js";
import { type MatrixLike, type VectorLike, countColumns, readMatrix, readVector } from "./input.js";

type Measure = (lower: number, upper: number) => number;
type Combine<Result> = (a: Interval, b: Interval) => Result;

const add: Combine<Interval> = (a, b) => [addDown(a[0], b[0]), addUp(a[1], b[1])];
const sub: Combine<Interval> = (a, b) => [subDown(a[0], b[1]) + 0, subUp(a[1], b[0]) + 0];
const distance: Combine<number> = (a, b) => distanceUp(a[0], a[1], b[0], b[1]);
const mul: Combine<Interval> = ([al, ah], [bl, bh]) => [
  Math.min(mulDown(al, bl), mulDown(al, bh), mulDown(ah, bl), mulDown(ah, bh)),
  Math.max(mulUp(al, bl), mulUp(al, bh), mulUp(ah, bl), mulUp(ah, bh)),
];

function dot(x: Box, y: Box): Interval {
  return x.reduce((sum, entry, i) => add(sum, mul(entry, y[i])), [0, 0]);
}

function toBox(x: VectorLike, name: string, length?: number): Box {
  return unpack(readVector(x, name, length));
}

function toRows(rows: MatrixLike, name: string, height?: number, width?: number): Box[] {
  countColumns(rows, name);
  if (height !== undefined && rows.length !== height) {
    throw new InputError(`${name}: expected ${height} rows, but got ${rows.length}`);
  }
  return rows.map((row, i) => toBox(row, `${name}[${i}]`, width));
}

function measureVector(x: VectorLike, measure: Measure): number[] {
  return toBox(x, "x").map(([lower, upper]) => measure(lower, upper));
}

function measureMatrix(A: MatrixLike, measure: Measure): number[][] {
  return toRows(A, "A").map((row) => row.map(([lower, upper]) => measure(lower, upper)));
}

function combineVectors<Result>(x: VectorLike, y: VectorLike, combine: Combine<Result>): Result[] {
  const first = toBox(x, "x");
  return toBox(y, "y", first.length).map((entry, i) => combine(first[i], entry));
}

function combineMatrices<Result>(A: MatrixLike, B: MatrixLike, combine: Combine<Result>): Result[][] {
  const first = toRows(A, "A");
  const second = toRows(B, "B", first.length, first[0].length);
  return first.map((row, i) => row.map((entry, j) => combine(entry, second[i][j])));
}

/** Interval vectors. Results are rounded outward or upward, and measures are taken entry by entry. */
export const intervalVector = {
  add: (x: VectorLike, y: VectorLike): Box => combineVectors(x, y, add),
  sub: (x: VectorLike, y: VectorLike): Box => combineVectors(x, y, sub),
  dot: (x: VectorLike, y: VectorLike): Interval => combineVectors(x, y, mul).reduce(add, [0, 0]),
  midpoint: (x: VectorLike): number[] => measureVector(x, midpoint),
  width: (x: VectorLike): number[] => measureVector(x, widthUp),
  magnitude: (x: VectorLike): number[] => measureVector(x, magnitude),
  mignitude: (x: VectorLike): number[] => measureVector(x, mignitude),
  /** The Hausdorff distances. */
  distance: (x: VectorLike, y: VectorLike): number[] => combineVectors(x, y, distance),
  /** The greatest maximum norm of a member. */
  norm: (x: VectorLike): number => measureVector(x, magnitude).reduce((a, b) => Math.max(a, b), 0),
};

/** Interval matrices, as arrays of rows. Results are rounded outward or upward, and measures are taken entry by entry. */
export const intervalMatrix = {
  add: (A: MatrixLike, B: MatrixLike): Interval[][] => combineMatrices(A, B, add),
  sub: (A: MatrixLike, B: MatrixLike): Interval[][] => combineMatrices(A, B, sub),
  mul(A: MatrixLike, B: MatrixLike): Interval[][] {
    const left = toRows(A, "A");
    const right = toRows(B, "B", left[0].length);
    const columns = right[0].map((_, j) => right.map((row) => row[j]));
    return left.map((row) => columns.map((column) => dot(row, column)));
  },
  /** A·x. */
  apply(A: MatrixLike, x: VectorLike): Box {
    const rows = toRows(A, "A");
    const box = toBox(x, "x", rows[0].length);
    return rows.map((row) => dot(row, box));
  },
  midpoint: (A: MatrixLike): number[][] => measureMatrix(A, midpoint),
  width: (A: MatrixLike): number[][] => measureMatrix(A, widthUp),
  magnitude: (A: MatrixLike): number[][] => measureMatrix(A, magnitude),
  mignitude: (A: MatrixLike): number[][] => measureMatrix(A, mignitude),
  /** The Hausdorff distances. */
  distance: (A: MatrixLike, B: MatrixLike): number[][] => combineMatrices(A, B, distance),
  /** The greatest row-sum norm of a member. */
  norm: (A: MatrixLike): number =>
    measureMatrix(A, magnitude).reduce((most, row) => Math.max(most, row.reduce(addUp, 0)), 0),
  /** ⟨A⟩: mignitudes on the diagonal, negated magnitudes off it. */
  comparison: (A: MatrixLike): number[][] =>
    toRows(A, "A", countColumns(A, "A")).map((row, i) =>
      row.map((entry, j) => (i === j ? mignitude(...entry) : 0 - magnitude(...entry))),
    ),
  /** A vector v > 0 with ⟨A⟩v > 0, which proves every member an H-matrix; or null, which claims nothing. */
  proveHMatrix(A: MatrixLike): number[] | null {
    const { pattern, packed } = readMatrix(A, "A");
    const witness = hMatrixWitness(pattern, packed, createLinearGuesses());
    return witness && [...witness];
  },
  /** True proves every member an M-matrix. False claims nothing. */
  proveMMatrix(A: MatrixLike): boolean {
    const { pattern, packed } = readMatrix(A, "A");
    return proveMMatrix(pattern, packed, createLinearGuesses());
  },
  /** True proves xᵀAx > 0 for all x ≠ 0 and every member, symmetric or not. False claims nothing. */
  provePositiveDefinite(A: MatrixLike): boolean {
    const { pattern, packed } = readMatrix(A, "A");
    return provePositiveDefinite(pattern, packed);
  },
};

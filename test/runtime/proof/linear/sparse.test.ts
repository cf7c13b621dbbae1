import { describeLinearFailure } from "../../../../runtime/matrix/failure.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { describe, expect, it } from "vitest";
import { createApproximateSolver } from "../../../../runtime/guess/linear/approximate-solver.js";
import { createElimination } from "../../../../runtime/proof/linear/elimination.js";
import { DENSE_ORDER_LIMIT, identityPermutation, midpoints } from "../../../../runtime/matrix/pattern.js";
import { createPreconditionedElimination } from "../../../../runtime/proof/linear/preconditioned-elimination.js";
import { eliminationTree } from "../../../../runtime/matrix/sparse/elimination-tree.js";
import { Matching } from "../../../../runtime/matrix/sparse/matching.js";
import { orderUnknowns } from "../../../../runtime/matrix/sparse/ordering.js";
import { boundLeastSingularValue } from "../../../../runtime/proof/linear/singular-value.js";
import { SparseVerifier } from "../../../../runtime/proof/linear/sparse-verifier.js";
import { createVerifiedSolver } from "../../../../runtime/proof/linear/verified-solver.js";
import { holdsFraction } from "../../../oracle/doubles.js";
import {
  type Entry,
  grid,
  integer,
  matrix,
  points,
  seeded,
  shuffled,
  solveExactly,
  sparse,
  times,
  toRows,
  tridiagonal,
  vector,
} from "../../../oracle/matrices.js";

const periodic = (n: number, diagonal: number): Entry[] => [
  ...tridiagonal(n, -1, diagonal, -1),
  [0, n - 1, -1],
  [n - 1, 0, -1],
];

/** A tridiagonal matrix with a full last row and column. */
const arrow = (n: number, diagonal: number, border: number, corner: number): Entry[] => [
  ...tridiagonal(n - 1, -1, diagonal, -1),
  ...vector(n - 1, (i): Entry => [i, n - 1, border]),
  ...vector(n - 1, (i): Entry => [n - 1, i, border]),
  [n - 1, n - 1, corner],
];

const binaryTree = (n: number): Entry[] => [
  ...vector(n, (i): Entry => [i, i, 4]),
  ...vector(n - 1, (i): Entry => [i + 1, i >> 1, -1]),
  ...vector(n - 1, (i): Entry => [i >> 1, i + 1, -1]),
];

/** Unknowns and multipliers in turn, with nothing on the multipliers' diagonal. */
const saddle = (n: number): Entry[] => [
  ...tridiagonal(2 * n, -1, 0.5, -1),
  ...vector(2 * n, (i): Entry => [i, 2 * n + (i >> 1), 1 + (i & 1)]),
  ...vector(2 * n, (i): Entry => [2 * n + (i >> 1), i, 1 + (i & 1)]),
];

function randomBand(n: number, reach: number, random: () => number): Entry[] {
  return vector(n, (i) => vector(2 * reach + 1, (k): Entry => [i, i + k - reach, integer(random, 64) / 16]))
    .flat()
    .filter(([, j]) => j >= 0 && j < n);
}

/** Solves for a known solution, with each unknown in its own unit, and returns the method and the greatest width. */
function enclose(n: number, entries: Entry[], unit = vector(n, () => 1)) {
  const A = sparse(n, entries);
  const x = vector(n, (i) => ((i % 11) - 5) * unit[i]);
  const solver = createVerifiedSolver(A.pattern, createLinearGuesses());
  const box = points(times(A, x));
  expect(solver.prove(A.packed) || describeLinearFailure(solver.failure)).toBe(true);
  expect(solver.enclose(box, box)).toBe(true);
  expect(x.every((value, i) => box[2 * i] <= value && value <= box[2 * i + 1])).toBe(true);
  const width = x.reduce((most, _, i) => Math.max(most, (box[2 * i + 1] - box[2 * i]) / unit[i]), 0);
  return { method: solver.method, width };
}

describe("large systems", () => {
  const random = seeded(11);
  /** 2 − 30h² for h = 1/10001, to 45 bits. */
  const indefinite = 2 - Math.round((30 / 10001 ** 2) * 2 ** 45) / 2 ** 45;
  // prettier-ignore
  it.each<[string, number, () => Entry[], string, number]>([
    ["a second difference", 100_000, () => tridiagonal(100_000, -1, 2, -1), "H-matrix", 1e-4],
    ["a grid", 10_000, () => grid(100, 4 - 2 ** -11), "H-matrix", 1e-9],
    ["an indefinite band", 10_000, () => tridiagonal(10_000, -1, indefinite, -1), "singular value", 1e-3],
    ["an indefinite grid", 3600, () => grid(60, 3.5), "singular value", 1e-6],
    ["a shuffled band", 5000, () => shuffled(5000, tridiagonal(5000, -1, 2, -1), random), "H-matrix", 1e-6],
    ["a shuffled indefinite band", 5000, () => shuffled(5000, tridiagonal(5000, -1, 1.25, -1), random), "singular value", 1e-6],
    ["a band with a zero diagonal", 5000, () => tridiagonal(5000, 1, 0, -1), "H-matrix", 1e-6],
    ["central convection", 5000, () => tridiagonal(5000, -5, 2, 3), "singular value", 1e-6],
    ["periodic ends", 20_000, () => periodic(20_000, 2.5), "H-matrix", 1e-12],
    ["indefinite periodic ends", 20_000, () => periodic(20_000, 1.5), "singular value", 1e-5],
    ["an arrow", 20_000, () => arrow(20_000, 4, 1, 40_000), "H-matrix", 1e-9],
    ["a constraint on the mean", 20_000, () => arrow(20_000, 3, 1, 0), "singular value", 1e-3],
    ["a tree", 20_000, () => binaryTree(20_000), "H-matrix", 1e-12],
    ["a saddle point", 6000, () => saddle(2000), "singular value", 1e-9],
    ["a random band", 300, () => randomBand(300, 4, random), "singular value", 1e-2],
  ])("proves %s", (_, n, entries, method, width) => {
    const result = enclose(n, entries());
    expect(result.method).toBe(method);
    expect(result.width).toBeLessThan(width);
  });

  it.each([
    [2, "H-matrix"],
    [2 - 2 ** -14, "singular value"],
    [1.25, "singular value"],
  ])("sees through bad scales with %s on the diagonal", (diagonal, method) => {
    const n = 2000;
    const [rows, unit] = vector(2, () => vector(n, () => 2 ** integer(random, 60)));
    const entries = tridiagonal(n, -1, diagonal, -1).map(([i, j, value]): Entry => [
      i,
      j,
      (value * rows[i]) / unit[j],
    ]);
    const result = enclose(n, entries, unit);
    expect(result.method).toBe(method);
    expect(result.width).toBeLessThan(1e-3);
  });

  it("refuses singular matrices", () => {
    const neumann = tridiagonal(3000, -1, 2, -1).map(([i, j, value]): Entry => [
      i,
      j,
      i === j && i % 2999 === 0 ? 1 : value,
    ]);
    // 1 − 2cos(kπ/3000) vanishes at k = 1000.
    const cases = [
      neumann,
      periodic(3000, 2),
      tridiagonal(2999, -1, 1, -1),
      tridiagonal(2999, 1, 0, 1),
      grid(16, 0),
    ];
    for (const entries of cases) {
      const n = entries.reduce((most, [i]) => Math.max(most, i + 1), 0);
      const scaled = entries.map(([i, j, value]): Entry => [i, j, value * (3 + (i % 5)) * (1 + (j % 7))]);
      const { pattern, packed } = sparse(n, shuffled(n, scaled, random));
      const solver = createVerifiedSolver(pattern, createLinearGuesses(), { thorough: true });
      expect(solver.prove(packed)).toBe(false);
      expect(describeLinearFailure(solver.failure)).toMatch(/singular/);
      expect(solver.enclose(new Float64Array(2 * n), new Float64Array(2 * n))).toBe(false);
      expect(createElimination(pattern).factor(packed)).toBe(false);
    }
  });

  it("refuses an interval matrix just when it reaches a singular one", () => {
    const n = 2999;
    const { pattern, packed } = sparse(n, tridiagonal(n, -1, 1, -1));
    const withDiagonal = (lower: number, upper: number) =>
      packed.map((bound, at) => (bound > 0 ? (at & 1 ? upper : lower) : bound));
    const solver = createVerifiedSolver(pattern, createLinearGuesses());
    expect(solver.prove(withDiagonal(1, 1 + 2e-4))).toBe(false);
    expect(solver.prove(withDiagonal(1 + 1e-4, 1 + 2e-4))).toBe(true);
    expect(solver.prove(withDiagonal(1, NaN))).toBe(false);
  });

  it("refuses what would not fit in memory", () => {
    const n = 60_000;
    const scattered = vector(n, (i) =>
      [0, 1, 2].map((k): Entry => [i, (i + 1 + k + 3 * Math.floor((random() * (n - 4)) / 3)) % n, 1]),
    );
    const { pattern, packed } = sparse(n, [...scattered.flat(), ...vector(n, (i): Entry => [i, i, 5])]);
    const solver = createVerifiedSolver(pattern, createLinearGuesses());
    expect(solver.prove(packed)).toBe(false);
    expect(describeLinearFailure(solver.failure)).toMatch(/too large.*40 million/);
    const dense = createPreconditionedElimination(pattern, createLinearGuesses());
    expect(dense.factor(packed)).toBe(false);
    expect(describeLinearFailure(dense.failure)).toContain(`limit is ${DENSE_ORDER_LIMIT}`);
  });

  it("keeps the band through IGA", () => {
    const n = 20_000;
    const A = sparse(n, shuffled(n, tridiagonal(n, -1, 2, -1), random));
    const x = vector(n, (i) => i % 5);
    const elimination = createElimination(A.pattern);
    const box = points(times(A, x));
    expect(elimination.factorPoint(A.values) && elimination.solve(box, box)).toBe(true);
    expect(x.every((value, i) => box[2 * i] <= value && value <= box[2 * i + 1])).toBe(true);
    expect(x.every((_, i) => box[2 * i + 1] - box[2 * i] < 1e-2)).toBe(true);
  });
});

describe("against exact rationals", () => {
  const n = 18;
  const randomPattern = (random: () => number) =>
    matrix(n, (i, j): Entry => [i, j, 0])
      .flat()
      .filter(([i, j]) => (i + 3) % n === j || random() < 0.13);

  it("encloses every member by each proof, as the values on one pattern change", () => {
    const random = seeded(12);
    const proved = [0, 0, 0];
    for (let trial = 0; trial < 15; trial++) {
      const places = randomPattern(random);
      const { pattern } = sparse(n, places);
      const verifier = new SparseVerifier(pattern, createLinearGuesses());
      const elimination = createElimination(pattern);
      for (let round = 0; round < 6; round++) {
        const values = places.map(
          ([i, j]) => integer(random, 9) + (round % 3 === 0 && (i + 3) % n === j ? 20 : 0),
        );
        const packed = points(values).map(
          (bound, at) => bound + (at & round & 1 ? 2 ** -integer(random, 4) / 2048 : 0),
        );
        const b = points(vector(n, () => integer(random, 9))).map(
          (bound, at) => bound + (at & trial & 1) / 64,
        );
        const member = (bounds: Float64Array, p: number) => bounds[2 * p + (random() < 0.5 ? 0 : 1)];
        const solution = solveExactly(
          toRows(
            n,
            places.map(([i, j], p) => [i, j, member(packed, p)]),
          ),
          vector(n, (i) => member(b, i)),
        );
        const box = new Float64Array(2 * n);
        [
          () => verifier.load(packed) && verifier.proveHMatrix() && verifier.enclose(b, box),
          () => verifier.load(packed) && verifier.proveSingularValue() && verifier.enclose(b, box),
          () => elimination.factor(packed) && elimination.solve(b, box),
        ].forEach((attempt, method) => {
          if (!attempt()) return;
          proved[method]++;
          expect(solution?.every((value, i) => holdsFraction(box.subarray(2 * i, 2 * i + 2), value))).toBe(
            true,
          );
        });
      }
    }
    expect(Math.min(...proved)).toBeGreaterThan(25);
  });

  it("solves approximately, and reports singularity", () => {
    const random = seeded(13);
    for (const entries of [randomPattern(random), matrix(n, (i, j): Entry => [i, j, 0]).flat()]) {
      const solver = createApproximateSolver(sparse(n, entries).pattern);
      for (let round = 0; round < 10; round++) {
        const filled = entries.map(([i, j]): Entry => [i, j, integer(random, 50) || 1]);
        const b = vector(n, () => integer(random, 9));
        const x = Float64Array.from(b);
        expect(solver.factor(sparse(n, filled).values)).toBe(true);
        solver.solve(x, x);
        solveExactly(toRows(n, filled), b)!.forEach((value, i) => expect(x[i]).toBeCloseTo(Number(value), 7));
      }
      expect(solver.factor(Float64Array.from(entries, ([i]) => (i === 4 ? 0 : random())))).toBe(false);
      expect(describeLinearFailure(solver.failure)).toMatch(/singular/);
      expect(solver.factor(Float64Array.from(entries, () => NaN))).toBe(false);
      expect(describeLinearFailure(solver.failure)).toMatch(/undefined/);
    }
  });
});

describe("the parts", () => {
  it("bounds the least singular value from below, and closely", () => {
    for (const [n, diagonal] of [
      [50, 1.9],
      [400, 1.3],
      [1000, 1.999],
    ]) {
      const { pattern, packed } = sparse(n, shuffled(n, tridiagonal(n, -1, diagonal, -1), seeded(n)));
      const middle = new Float64Array(pattern.column.length);
      midpoints(packed, middle);
      const solver = createLinearGuesses().createSparseSolver(pattern);
      expect(solver.factor(middle)).toBe(true);
      const { least, scaling } = boundLeastSingularValue(pattern, packed, solver.singularValueHints(middle))!;
      expect([...scaling.row, ...scaling.column].every((factor) => factor === 1)).toBe(true);
      const truth = Math.min(
        ...vector(n, (k) => Math.abs(diagonal - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)))),
      );
      expect(least).toBeLessThan(truth);
      expect(least).toBeGreaterThan(0.3 * truth);
    }
  });

  it("matches rows to columns with the greatest product", () => {
    const random = seeded(14);
    const best = (rows: number[][], taken: number[]): number =>
      taken.length === rows.length
        ? 1
        : Math.max(
            ...rows[taken.length].map((a, j) =>
              a && !taken.includes(j) ? a * best(rows, [...taken, j]) : 0,
            ),
          );
    for (let trial = 0; trial < 200; trial++) {
      const entries = matrix(6, (i, j): Entry => [i, j, 2 ** integer(random, 6)])
        .flat()
        .filter(() => random() < 0.5);
      const { pattern, values } = sparse(6, entries);
      const matching = new Matching(pattern);
      const product = matching.find(values) ? matching.entry.reduce((total, p) => total * values[p], 1) : 0;
      expect(product).toBe(best(toRows(6, entries), []));
    }
  });

  it.each<[string, number, Entry[], number]>([
    ["a ring", 1000, periodic(1000, 2), 2],
    ["an arrow", 1000, arrow(1000, 2, 1, 1), 2],
    ["a tree", 1000, binaryTree(1000), 1],
    ["a grid", 10_000, grid(100, 4), 30],
  ])("orders %s for little fill", (_, n, entries, fillPerRow) => {
    const { pattern } = sparse(n, entries);
    const { order } = orderUnknowns(pattern, identityPermutation(n));
    expect(new Set(order).size).toBe(n);
    expect(eliminationTree(pattern, order, Infinity).fill).toBeLessThanOrEqual(fillPerRow * n);
  });
});

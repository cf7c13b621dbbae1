import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { describe, expect, it } from "vitest";
import { createComparisonSolver } from "../../../../runtime/proof/linear/comparison.js";
import { provePositiveDefinite } from "../../../../runtime/proof/linear/definite.js";
import { intervalMatrix } from "../../../../runtime/questions/linear/index.js";
import { hMatrixWitness, proveMMatrix } from "../../../../runtime/proof/linear/matrix-classes.js";
import {
  type Entry,
  exact,
  fathi,
  grid,
  integer,
  matrix,
  murty,
  seeded,
  solveExactly,
  sparse,
  toRows,
  tridiagonal,
  vector,
} from "../../../oracle/matrices.js";

describe("H- and M-matrices", () => {
  it("agrees with the exact inverse of the comparison matrix", () => {
    const random = seeded(31);
    const answers = new Set();
    for (let trial = 0; trial < 200; trial++) {
      const n = trial % 8 === 0 ? 20 : 1 + (trial % 5);
      const A = matrix(n, (i, j) =>
        i === j ? 3 + integer(random, 2) : random() < 2.5 / n ? integer(random, 2) : 0,
      );
      const comparison = matrix(n, (i, j) => (i === j ? A[i][j] : -Math.abs(A[i][j])));
      const isH = solveExactly(comparison, new Array(n).fill(1))?.every((v) => v.gt(0)) ?? false;
      const witness = intervalMatrix.proveHMatrix(A);
      answers.add(isH);
      expect(witness !== null).toBe(isH);
      expect(intervalMatrix.proveMMatrix(comparison)).toBe(isH);
      expect(intervalMatrix.proveMMatrix(A)).toBe(
        isH && A.every((row, i) => row.every((a, j) => i === j || a <= 0)),
      );
      for (const row of witness ? comparison : []) {
        expect(row.reduce((sum, a, j) => sum.add(exact(witness![j]).mul(a)), exact(0)).gt(0)).toBe(true);
      }
    }
    expect(answers.size).toBe(2);
  });

  it("needs every member to qualify", () => {
    const withCorner = (corner: number[]) => [
      [2, corner],
      [-1, 2],
    ];
    expect(intervalMatrix.proveMMatrix(withCorner([-3.9, 0]))).toBe(true);
    expect(intervalMatrix.proveMMatrix(withCorner([-3.9, 1e-300]))).toBe(false);
    expect(intervalMatrix.proveHMatrix(withCorner([-3.9, 3.9]))).not.toBeNull();
    expect(intervalMatrix.proveHMatrix(withCorner([0, 4]))).toBeNull();
    expect(intervalMatrix.proveHMatrix(withCorner([0, Infinity]))).toBeNull();
    expect(intervalMatrix.proveHMatrix([[[0, 1]]])).toBeNull();
    expect(intervalMatrix.proveMMatrix([[-1]])).toBe(false);
  });

  it("finds a witness that grows exponentially", () => {
    expect(intervalMatrix.proveHMatrix(murty(400))).not.toBeNull();
  });

  it("works on large sparse patterns", () => {
    const { pattern, packed } = sparse(3600, grid(60, 4));
    expect(proveMMatrix(pattern, packed, createLinearGuesses())).toBe(true);
    expect(hMatrixWitness(pattern, sparse(3600, grid(60, 3.99)).packed, createLinearGuesses())).toBeNull();
  });

  it.each([5, 40])("bounds ⟨A⟩⁻¹u from above at order %i", (n) => {
    const { pattern, packed } = sparse(n, tridiagonal(n, 1, -3, 2));
    const solver = createComparisonSolver(pattern, createLinearGuesses());
    const u = vector(n, (i) => i % 3);
    const bound = Float64Array.from(u);
    expect(solver.prove(packed) && solver.bound(bound, bound)).toBe(true);
    solveExactly(toRows(n, tridiagonal(n, -1, 3, -2)), u)!.forEach((value, i) => {
      expect(exact(bound[i]).gte(value)).toBe(true);
      expect(bound[i]).toBeCloseTo(Number(value), 10);
    });
  });
});

describe("positive definiteness", () => {
  it("tells a Gram matrix of full rank from one that is singular", () => {
    const random = seeded(32);
    for (let trial = 0; trial < 60; trial++) {
      const n = 2 + (trial % 20);
      const scale = vector(n, () => 2 ** integer(random, 100));
      const gram = (rank: number) => {
        const B = vector(n, () => vector(rank, () => integer(random, 99)));
        return matrix(n, (i, j) => B[i].reduce((sum, b, k) => sum + b * B[j][k], 0) * scale[i] * scale[j]);
      };
      expect(intervalMatrix.provePositiveDefinite(gram(n + 2))).toBe(true);
      expect(intervalMatrix.provePositiveDefinite(gram(n - 1))).toBe(false);
    }
  });

  it("looks at the symmetric part of every member", () => {
    const withCorner = (corner: number[]) => [
      [1, corner],
      [-10, 1],
    ];
    expect(intervalMatrix.provePositiveDefinite(withCorner([8.1, 11.9]))).toBe(true);
    expect(intervalMatrix.provePositiveDefinite(withCorner([8, 11]))).toBe(false);
    expect(intervalMatrix.provePositiveDefinite(withCorner([9, Infinity]))).toBe(false);
    expect(intervalMatrix.provePositiveDefinite(murty(5))).toBe(false);
  });

  it("proves Fathi's matrix of order 400", () => {
    expect(intervalMatrix.provePositiveDefinite(fathi(400))).toBe(true);
  });

  it.each<[number, () => Entry[], boolean]>([
    [50_000, () => tridiagonal(50_000, -3, 2, 1), true],
    [50_000, () => tridiagonal(50_000, -1, 2 - 5e-9, -1), false],
    [2500, () => grid(50, 3.995), true],
    [2500, () => grid(50, 3.99), false],
  ])("decides a sparse matrix of order %i", (n, entries, answer) => {
    const { pattern, packed } = sparse(n, entries());
    expect(provePositiveDefinite(pattern, packed)).toBe(answer);
  });
});

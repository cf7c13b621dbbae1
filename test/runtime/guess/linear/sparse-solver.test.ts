import { expect, it } from "vitest";
import { DiagonalSolver, SparseSolver } from "../../../../runtime/guess/linear/sparse-solver.js";
import { type Entry, grid, sparse, times, tridiagonal, vector } from "../../../oracle/matrices.js";

const n = 49;
const band = tridiagonal(n, -1, 4, -2);
const arrow = vector(n - 1, (i): Entry[] => [
  [i, i, 4],
  [i, n - 1, 1],
  [n - 1, i, -1],
]).flat();

function expectSolves(solver: SparseSolver | DiagonalSolver, entries: Entry[]): void {
  const A = sparse(n, entries);
  const x = vector(n, (i) => (i % 7) - 3);
  const b = Float64Array.from(times(A, x));
  expect(solver.factor(A.values)).toBe(true);
  solver.solve(b, b);
  x.forEach((value, i) => expect(b[i]).toBeCloseTo(value, 10));
}

it.each<[string, Entry[], boolean]>([
  ["a band", band, false],
  ["a band with its rows rotated", band.map(([i, j, value]) => [(i + 1) % n, j, value]), false],
  ["an arrow", [...arrow, [n - 1, n - 1, 9]], false],
  ["a grid, which fills", grid(7, 4), true],
  ["a band with a weak diagonal", tridiagonal(n, -1, 0.5, 1), true],
  ["a band with a pivot that cancels", tridiagonal(n, -1, 1 + 2 ** -6, -1), true],
])("solves %s, and makes a plan only if it must", (_, entries, needsPlan) => {
  const solver = new SparseSolver(sparse(n, entries).pattern);
  expectSolves(solver, entries);
  expect(solver["planned"] !== undefined).toBe(needsPlan);
});

it("goes back and forth between its methods as the values change", () => {
  const solver = new SparseSolver(sparse(n, band).pattern);
  for (const diagonal of [4, 0.5, 3, 0.25]) expectSolves(solver, tridiagonal(n, -1, diagonal, 1));
});

it("pivots on the diagonal, with or without fill", () => {
  for (const entries of [band, grid(7, 4)])
    expectSolves(new DiagonalSolver(sparse(n, entries).pattern), entries);
});

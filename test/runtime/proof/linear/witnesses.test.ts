import { expect, it } from "vitest";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { LinearProver } from "../../../../runtime/proof/linear/linear-prover.js";
import {
  type Entry,
  exact,
  matrix,
  points,
  seeded,
  shuffled,
  sparse,
  toRows,
  tridiagonal,
  vector,
} from "../../../oracle/matrices.js";

/** The one claim that a listener hears, after a trip through a structured clone. */
function heard(n: number, entries: Entry[], rule: string) {
  const claims = [];
  const listener = { claimed: (claim) => claims.push(claim), reduced: () => {} };
  const prover = new LinearProver({ ...sparse(n, entries), isPoint: true }, createLinearGuesses(), listener);
  expect(prover[rule]()).toBeNull();
  expect([prover.solve(points(vector(n, (i) => i + 1)))]).toEqual(claims);
  return structuredClone(claims[0]).witness.enclosures[0];
}

/** Whether ⟨A⟩v > 0, exactly. */
function isDominant(rows, { diagonalColumn, vector: v }): boolean {
  const term = (a, i: number, j: number) => a.abs().mul(exact(diagonalColumn[i] === j ? v[j] : -v[j]));
  return rows.every((row, i) => row.reduce((sum, a, j) => sum.add(term(a, i, j)), exact(0)).gt(0));
}

it("the witness of an H-matrix is in the given rows and columns", () => {
  const entries = shuffled(30, tridiagonal(30, -1, 2, -1), seeded(1));
  const { by, centres } = heard(30, entries, "addRefinement");
  expect(by.rule).toBe("H-matrix");
  expect(
    isDominant(
      toRows(30, entries).map((row) => row.map(exact)),
      by,
    ),
  ).toBe(true);
  expect(centres.length).toBeGreaterThan(0);
});

it("the witness of a dense proof makes an H-matrix", () => {
  const rows = [
    [1, 200, 3],
    [4, 500, 6],
    [0.7, 80, 1],
  ];
  const { by } = heard(3, matrix(3, (i, j): Entry => [i, j, rows[i][j]]).flat(), "addRefinement");
  const scaled = matrix(3, (i, j) => exact(rows[i][j] * by.scaling.row[i] * by.scaling.column[j]));
  const product = matrix(3, (i, j) =>
    scaled.reduce((sum, row, k) => sum.add(row[j].mul(exact(by.preconditioner[3 * i + k]))), exact(0)),
  );
  expect(isDominant(product, by.premise)).toBe(true);
});

it("the witness of an elimination lists its pivots", () => {
  const { by } = heard(
    3,
    [
      [0, 1, 2],
      [1, 2, 3],
      [2, 0, 5],
    ],
    "addElimination",
  );
  expect([by.rule, [...by.rows], [...by.columns]]).toEqual(["elimination", [2, 0, 1], [0, 1, 2]]);
});

it("the witness of an indefinite matrix has a shift above its bound", () => {
  const { by } = heard(300, tridiagonal(300, -1, 1.25, -1), "addRefinement");
  expect(by.rule).toBe("singular value");
  expect(by.shift).toBeGreaterThan(by.least);
});

// The proofs trust nothing that floating point tells them: with any guesses, a claim is true or there is none.
import { describe, expect, it } from "vitest";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { fullPattern, identityPermutation } from "../../../../runtime/matrix/pattern.js";
import { ComparisonSolver } from "../../../../runtime/proof/linear/comparison.js";
import { proveLinearContraction } from "../../../../runtime/proof/linear/contraction.js";
import type { LinearGuesses } from "../../../../runtime/proof/linear/guesses.js";
import { LinearProver } from "../../../../runtime/proof/linear/linear-prover.js";
import { hMatrixWitness } from "../../../../runtime/proof/linear/matrix-classes.js";
import { boundLeastSingularValue } from "../../../../runtime/proof/linear/singular-value.js";
import { SparseVerifier } from "../../../../runtime/proof/linear/sparse-verifier.js";
import { holdsFraction } from "../../../oracle/doubles.js";
import {
  type Entry,
  exact,
  integer,
  matrix,
  points,
  seeded,
  solveExactly,
  sparse,
  toRows,
  tridiagonal,
  vector,
} from "../../../oracle/matrices.js";

type Spoil = (value: number, random: () => number) => number;

const SPOILERS: [name: string, spoil: Spoil][] = [
  ["slightly off", (value, random) => value * (1 + (random() - 0.5) / 64)],
  ["far off", (value, random) => value * (0.25 + 2 * random())],
  ["of the wrong sign", (value) => -value],
  ["garbage", (_, random) => (random() - 0.2) * 2 ** integer(random, 3)],
  ["all ones, and so singular", () => 1],
  ["zero", () => 0],
  ["tiny", (value) => value * 1e-310],
  ["huge", (value) => value * 1e307],
  ["NaN", () => NaN],
  ["NaN in places", (value, random) => (random() < 0.05 ? NaN : value)],
  ["infinite in places", (value, random) => (random() < 0.05 ? value / 0 : value)],
];

/** Guesses that always report success. Each answer is spoilt or not by chance, so that proofs get as far as every check. */
function spoiltGuesses(spoil: Spoil, random: () => number, chance: number): LinearGuesses {
  const honest = createLinearGuesses();
  const spoilt = (values) => (random() < chance ? values.map((value) => spoil(value, random)) : values);
  const solverOf = (solver) => ({
    factor: (values) => (solver.factor(values), true),
    solve: (b, out) => (solver.solve(b, out), out.set(spoilt(out))),
  });
  return {
    createInverter(order) {
      const invert = honest.createInverter(order);
      return (a, out) => (invert(a, out), out.set(spoilt(out)), true);
    },
    createUnpivotedSolver: (pattern) => solverOf(honest.createUnpivotedSolver(pattern)),
    createSparseSolver(pattern) {
      const solver = honest.createSparseSolver(pattern);
      return {
        ...solverOf(solver),
        failure: solver.failure,
        unpivoted: solverOf(solver.unpivoted),
        get diagonal() {
          return spoilt(solver.diagonal);
        },
        singularValueHints(values) {
          const { rowPosition, columnPosition, candidates } = solver.singularValueHints(values);
          return {
            rowPosition: spoilt(rowPosition),
            columnPosition: spoilt(columnPosition),
            candidates: candidates.map(({ scaling, estimate }) => ({
              scaling: { row: spoilt(scaling.row), column: spoilt(scaling.column) },
              estimate: spoilt([estimate])[0],
            })),
          };
        },
      };
    },
  };
}

/** Dense, banded or scattered; dominant, indefinite or singular; points or intervals. It comes with one member. */
function drawSystem(trial: number, random: () => number) {
  const n = trial % 3 === 0 ? 3 : 18;
  const isEntry = (i: number, j: number) =>
    n === 3 || Math.abs(i - j) <= 1 || (trial % 3 === 2 && random() < 0.04);
  const entries = matrix(n, (i, j): Entry => [
    i,
    j,
    (integer(random, 4) || 1) + (i === j && trial % 4 < 2 ? 17 : 0),
  ])
    .flat()
    .filter(([i, j]) => isEntry(i, j));
  if (trial % 5 === 4) {
    // The rows sum to zero.
    const sums = toRows(n, entries).map((row) => row.reduce((a, b) => a + b));
    for (const entry of entries) if (entry[0] === entry[1]) entry[2] -= sums[entry[0]];
  }
  const { pattern, packed } = sparse(n, entries);
  const b = vector(n, () => integer(random, 9));
  const isPoint = trial % 2 === 0;
  const widened = packed.map((bound, at) => bound + (isPoint ? 0 : (at & 1) / 4096));
  return { matrix: { pattern, packed: widened, isPoint }, rows: toRows(n, entries), b };
}

const holds = (box: Float64Array, solution) =>
  solution !== null && solution.every((value, i) => holdsFraction(box.subarray(2 * i, 2 * i + 2), value));

describe.each(SPOILERS)("with guesses that are %s", (_, spoil) => {
  it("every claim is true", () => {
    const random = seeded(1);
    let claims = 0;
    for (let trial = 0; trial < 60; trial++) {
      const { matrix: A, rows, b } = drawSystem(trial, random);
      const solution = solveExactly(rows, b);
      for (const chance of [1, 0.4, 0.15]) {
        const guesses = spoiltGuesses(spoil, random, chance);
        const boxes: (Float64Array | undefined)[] = [];
        for (const rule of [
          "addRefinement",
          "addDenseRefinement",
          "addPreconditionedElimination",
          "addHull",
        ]) {
          const prover = new LinearProver(A, guesses);
          if ((rule === "addHull" && rows.length > 3) || prover[rule]()) continue;
          expect(solution).not.toBeNull();
          boxes.push(prover.solve(points(b))?.box);
        }
        const verifier = new SparseVerifier(A.pattern, guesses);
        for (const rule of ["proveHMatrix", "proveSingularValue"]) {
          if (!verifier.load(A.packed) || !verifier[rule]()) continue;
          expect(solution).not.toBeNull();
          const box = points(b);
          if (verifier.enclose(box, box)) boxes.push(box);
        }
        for (const box of boxes.filter(Boolean)) {
          expect(holds(box, solution)).toBe(true);
          claims++;
        }
      }
    }
    expect(claims).toBeGreaterThan(100);
  });

  it("every H-matrix and every contraction is one", () => {
    const random = seeded(2);
    const proved = { hMatrices: 0, contractions: 0 };
    for (let trial = 0; trial < 60; trial++) {
      const { matrix: A, rows, b } = drawSystem(trial, random);
      const guesses = spoiltGuesses(spoil, random, 0.4);
      const v = hMatrixWitness(A.pattern, A.packed, guesses);
      if (v) {
        const term = (a: number, i: number, j: number) => exact(v[j]).mul(Math.abs(a) * (i === j ? 1 : -1));
        const image = rows.map((row, i) => row.reduce((sum, a, j) => sum.add(term(a, i, j)), exact(0)));
        expect(v.every((x) => x > 0) && image.every((x) => x.gt(0))).toBe(true);
        proved.hMatrices++;
      }
      const scale = trial % 7 < 4 ? 1 / 32 : 1 / 4;
      const claimFrom = proveLinearContraction({ ...A, packed: A.packed.map((a) => a * scale) }, guesses);
      const claim = claimFrom?.(points(b), points(b.map(() => integer(random, 9))));
      if (claim) {
        const shifted = matrix(b.length, (i, j) => Number(i === j) - scale * rows[i][j]);
        expect(holds(claim.box, solveExactly(shifted, b))).toBe(true);
        proved.contractions++;
      }
    }
    expect(Math.min(proved.hMatrices, proved.contractions)).toBeGreaterThan(5);
  });
});

it.each([
  { name: "names one column twice", entries: [1, 0, 1, 0], diagonal: [0, 2] },
  { name: "names entries of another row", entries: [1, 1, 0, 0], diagonal: [0, 1] },
])("a diagonal that $name proves nothing", ({ entries, diagonal }) => {
  const ones = { factor: () => true, solve: (_b, out) => out.fill(1) };
  expect(new ComparisonSolver(fullPattern(2), ones, Int32Array.from(diagonal)).prove(points(entries))).toBe(
    false,
  );
});

it("hints that merge rows, or scale inexactly, bound no singular value", () => {
  const n = 4;
  const { pattern, packed } = sparse(n, tridiagonal(n, -1, 4, -1));
  const [order, merged] = [identityPermutation(n), Int32Array.of(0, 0, 2, 3)];
  const bound = (rowPosition: Int32Array, columnPosition: Int32Array, factor: number) => {
    const scaling = { row: new Float64Array(n).fill(factor), column: new Float64Array(n).fill(1) };
    return boundLeastSingularValue(pattern, packed, {
      rowPosition,
      columnPosition,
      candidates: [{ scaling, estimate: 0.5 }],
    });
  };
  expect(bound(order, order, 1)?.least).toBeGreaterThan(0.3);
  expect([
    bound(merged, order, 1),
    bound(order, merged, 1),
    bound(order, order, 1.1),
    bound(order, order, -1),
  ]).toEqual([null, null, null, null]);
  const longer = identityPermutation(n + 1);
  expect([bound(longer, order, 1), bound(order, longer, 1)]).toEqual([null, null]);
});

it.each([31, 32, 33])(
  "the hull proves nothing of a singular family of order %d, whose signs it cannot count",
  (n) => {
    const pattern = fullPattern(n);
    const packed = points(matrix(n, (i, j) => Number(i === j)).flat());
    // The last diagonal entry is [0, 1].
    packed[packed.length - 2] = 0;
    const prover = new LinearProver({ pattern, packed, isPoint: false }, createLinearGuesses());
    expect(prover.addHull()).not.toBeNull();
    expect(prover.solve(points(vector(n, () => 1)))).toBeNull();

    const regular = new LinearProver(
      { pattern, packed: packed.with(-2, 0.5), isPoint: false },
      createLinearGuesses(),
    );
    regular.addElimination();
    regular.addHull();
    const { box } = regular.solve(points(vector(n, () => -1)))!;
    expect([-2, -1].every((x) => holdsFraction([box.at(-2), box.at(-1)], exact(x)))).toBe(true);
  },
);

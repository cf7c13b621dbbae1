import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { toIntegers } from "../../../../runtime/matrix/exact/integers.js";
import {
  linearProgramToLcp,
  randomLcp,
  solveLcp,
  testLcpBox,
} from "../../../../runtime/questions/lcp/index.js";
import { encloseRatio } from "../../../../runtime/arithmetic/rationals.js";
import { packLcp } from "../../../../runtime/backends/complementarity/lcp.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { proveOnActiveSet } from "../../../../runtime/proof/complementarity/active-set.js";
import { LcpSubject } from "../../../../runtime/proof/complementarity/subject.js";
import { InputError } from "../../../../runtime/input-error.js";
import { unpack } from "../../../../runtime/arithmetic/packed.js";
import { Draw, exactFraction, holdsFraction, ulpsBetween } from "../../../oracle/doubles.js";
import { isIsolated, solutionVertices } from "./enumeration.js";
import { fathi, gridMatrix, matrix, murty, obstacle, vector } from "./problems.js";

const NONE = { version: 1, status: "none", box: null };
const width = (box: number[][] | null) =>
  box!.reduce((most, [lower, upper]) => Math.max(most, upper - lower), 0);

describe("large problems", () => {
  test("Murty's, n = 1000", () => {
    const box = vector(1000, (i) => Number(i === 999)).map((x) => [x, x]);
    expect(solveLcp(murty(1000))).toEqual({ version: 1, status: "unique", box, globallyUnique: "H-matrix" });
  });

  test("Murty's with degenerate pairs, where the inverse of the comparison matrix overflows", () => {
    const { M } = murty(700);
    const box = M.map((_, i) => (i === 699 ? [1, 1] : [0, 0]));
    const verdict = solveLcp({ M, q: M.map((row) => -row[699]) });
    expect(verdict).toEqual({ version: 1, status: "unique", box, globallyUnique: "H-matrix" });
  });

  test("a ray of solutions, beyond the reach of exact arithmetic", () => {
    const M = gridMatrix(21, false);
    const q = vector(M.size, () => 0);
    expect(solveLcp({ M, q })).toMatchObject({ status: "exists", box: q.map(() => [0, 0]) });
  });

  test("Fathi's, n = 1000, and shuffled", () => {
    expect(solveLcp(fathi(1000))).toMatchObject({
      status: "unique",
      box: vector(1000, (i) => Number(i === 0)).map((x) => [x, x]),
    });
    const { M, q } = fathi(101);
    const place = (i: number) => (37 * i + 5) % 101;
    const verdict = solveLcp({ M: matrix(101, (i, j) => M[place(i)][place(j)]), q });
    expect(verdict).toMatchObject({ status: "unique", globallyUnique: "positive definite" });
    expect(verdict.box).toEqual(q.map((_, i) => (place(i) === 0 ? [1, 1] : [0, 0])));
  });

  test("a long string, whose solution is far larger than q", () => {
    const n = 3000;
    const row = vector(3 * n, (k) => Math.floor(k / 3)).slice(1, -1);
    const column = row.map((i, k) => i + ((k + 1) % 3) - 1);
    const M = { size: n, row, column, value: row.map((i, k) => (i === column[k] ? 2 : -1)) };
    expect(solveLcp({ M, q: vector(n, (i) => Math.sin((9 * i) / n)) }).status).toBe("unique");
  });

  test("thousands of degenerate pairs", () => {
    const M = gridMatrix(50);
    const x = vector(M.size, (k) => Number(k % 3 === 0));
    const q = x.map(() => 0);
    M.value.forEach((value, k) => (q[M.row[k]] -= value * x[M.column[k]]));
    const { status, box } = solveLcp({ M, q });
    expect(status).toBe("unique");
    expect(x.every((value, i) => box![i][0] <= value && value <= box![i][1])).toBe(true);
    expect(width(box)).toBeLessThan(1e-10);
  });

  test.each([
    { size: 60, seed: 1, degenerate: 20, symmetric: true },
    { size: 60, seed: 2, degenerate: 4, symmetric: true, rank: 45 },
  ])("the paper's random problem %o", (options) => {
    const { x, ...problem } = randomLcp(options);
    const { status, box } = solveLcp(problem);
    expect(status).toBe("unique");
    x.forEach((value, i) => expect(box![i][0]).toBeCloseTo(value, 8));
  });

  test("a bimatrix game, on which Lemke's method fails", () => {
    const draw = new Draw(1);
    const M = matrix(30, (i, j) => (i < 15 !== j < 15 ? 1 + draw.unit() : 0));
    expect(solveLcp({ M, q: vector(30, () => -1) }).status).toBe("unique");
  });
});

test("what floating point alone proves of degenerate problems is true", () => {
  const draw = new Draw(3);
  let proved = 0;
  for (let trial = 0; trial < 300; trial++) {
    const n = 2 + (trial % 2);
    const M = matrix(n, (i, j) => draw.pick(i === j ? [0, 1, 2, 3] : [-3, -1, 0, 1, 2, 5]) / 10);
    const x = vector(n, () => draw.pick([0, 0, 1, 3]));
    const problem = { M, q: M.map((row) => -row.reduce((sum, entry, j) => sum + entry * x[j], 0)) };
    const start = Float64Array.from(x, (value) => value + draw.pick([0, 0, 1e-9, 0.1]));
    const claim = proveOnActiveSet(new LcpSubject(packLcp(problem), createLinearGuesses()), start);
    if ("cause" in claim) continue;
    proved++;
    const vertices = solutionVertices(problem);
    const held = vertices.filter((vertex) =>
      unpack(claim.box).every((each, i) => holdsFraction(each, vertex[i])),
    );
    expect(held, JSON.stringify(problem)).toHaveLength(1);
    expect(isIsolated(problem, held[0], vertices)).toBe(true);
  }
  expect(proved).toBeGreaterThan(80);
});

describe("problems without a solution", () => {
  const draw = new Draw(2);

  test("a loaded membrane without a rim, whose Farkas vector needs exact cancellation", () => {
    expect(solveLcp({ M: gridMatrix(25, false), q: vector(625, () => draw.unit() - 0.6) })).toEqual(NONE);
  });

  test("a program with an equation that cannot hold, and an unbounded one", () => {
    const A = matrix(70, () => draw.unit() - 0.3).slice(0, 50);
    const [b, c] = [vector(50, () => draw.unit()), vector(70, () => draw.unit())];
    expect(solveLcp(linearProgramToLcp({ A: [...A, A[0].map((a) => -a)], b: [...b, 1], c }))).toEqual(NONE);
    expect(solveLcp(linearProgramToLcp({ A, b, c: c.map((cost) => cost - 0.7) }))).toEqual(NONE);
  });

  test("a Farkas vector that is no vector of doubles, beside many other rows", () => {
    const n = 500;
    const core = [
      [0.1, -0.1, 0],
      [-0.7, 0.7, 0],
      [1, 1, 1],
    ];
    const M = matrix(n, (i, j) => (i < 3 && j < 3 ? core[i][j] : i === j ? 2 : Number(j === i - 1)));
    expect(solveLcp({ M, q: vector(n, (i) => [-1, 3][i] ?? 1) })).toEqual(NONE);
  });

  test("constraints that can be met, but not with complementarity", () => {
    expect(
      solveLcp({
        M: [
          [0, 1],
          [1, 0],
        ],
        q: [-1, 1],
      }),
    ).toEqual(NONE);
  });
});

describe("a guess", () => {
  const three = {
    M: [
      [1, 2],
      [2, 1],
    ],
    q: [-1, -1],
  };

  test("chooses among several solutions", () => {
    expect(solveLcp(three, { at: [0.9, 0.01] })).toEqual({
      version: 1,
      status: "unique",
      box: [
        [1, 1],
        [0, 0],
      ],
    });
    expect(solveLcp(three, { at: [0, 1.1] }).box).toEqual([
      [0, 0],
      [1, 1],
    ]);
    expect(holdsFraction(solveLcp(three, { at: 0.3 }).box![0], new Fraction(1, 3))).toBe(true);
  });

  test("with a radius is decided beyond the reach of exact arithmetic", () => {
    const problem = obstacle(25);
    const at = solveLcp(problem).box!.map(([lower]) => lower);
    expect(solveLcp(problem, { at, radius: 0.1 }).status).toBe("unique");
    expect(solveLcp(problem, { at: at.map((x) => 1.01 * x), radius: 0.005 }).status).toBe("none");
  });
});

test("a segment of solutions is reported as such, also as one block among others", () => {
  const M = matrix(600, (i, j) => Number(i === j || i + j === 1));
  const { status, reason } = solveLcp({ M, q: vector(600, () => -1) });
  expect([status, reason]).toEqual(["exists", expect.stringMatching(/not isolated/)]);
});

test("the options end the search and the global claim", () => {
  expect(solveLcp(murty(3), { timeout: 0 })).toMatchObject({ status: "unknown", reason: "the time ran out" });
  expect(solveLcp(murty(3), { global: false })).not.toHaveProperty("globallyUnique");
});

test.each([
  [1e-300, -1e300],
  [1e300, -1e-300],
  [5e-324, -5e-324],
  [1.7e308, -1.7e308],
])("extreme data, %d and %d, give a true answer", (m, q) => {
  const { status, box } = solveLcp({ M: [[m]], q: [q] });
  expect(status).toBe("unique");
  expect(holdsFraction(box![0], exactFraction(-q).div(exactFraction(m)))).toBe(true);
});

test("doubles become integers and quotients become doubles without loss", () => {
  const draw = new Draw(4);
  for (let trial = 0; trial < 300; trial++) {
    const [a, b] = [0, 1].map(() => (1 + draw.unit()) * 2 ** Math.floor(2095 * draw.unit() - 1074));
    const [top, bottom] = toIntegers([a, b]);
    const quotient = exactFraction(a).div(exactFraction(b));
    expect(new Fraction(top, bottom).equals(quotient)).toBe(true);
    const ends = encloseRatio(top, bottom);
    expect(holdsFraction(ends, quotient)).toBe(true);
    expect(ulpsBetween(...ends)).toBeLessThanOrEqual(1);
  }
});

const one = { M: [[1]], q: [1] };
test.each([
  [() => solveLcp(null as never), "{ M, q }"],
  [() => solveLcp({ M: [], q: [] }), "M: expected at least one row"],
  [() => solveLcp({ M: [[1, 2], [3]], q: [1, 2] }), "M[1]: expected 2 numbers, but got 1"],
  [() => solveLcp({ M: [[NaN]], q: [1] }), "M[0][0]: expected a finite number"],
  [() => solveLcp({ M: [[1]], q: ["1" as never] }), "q[0]: expected a finite number"],
  [() => solveLcp({ M: { size: 1, row: [1], column: [0], value: [1] }, q: [1] }), "M.row[0]"],
  [() => solveLcp({ M: { size: 1, row: [0, 0], column: [0, 0], value: [1, 1] }, q: [1] }), "given twice"],
  [() => solveLcp(one, { radius: 1 }), "needs a centre"],
  [() => solveLcp(one, { at: 0, radius: -1 }), "radius"],
  [() => solveLcp(one, { at: [1, 2] }), "at: expected 1"],
  [() => solveLcp(one, { timeout: NaN }), "timeout"],
  [() => testLcpBox(one, [[0, 1]], { centre: [2] }), "must lie in the box"],
  [() => randomLcp({ size: 3, seed: 1, degenerate: 4 }), "degenerate"],
])("bad input %# is refused with its place", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

import { describe, expect, it } from "vitest";
import { InputError } from "../../../../runtime/input-error.js";
import { encloseInverse, solveLinear } from "../../../../runtime/questions/linear/index.js";
import { Draw, holdsFraction, ulpsBetween } from "../../../oracle/doubles.js";
import {
  fathi,
  hilbert,
  integer,
  matrix,
  murty,
  seeded,
  solveExactly,
  toRows,
  tridiagonal,
  vector,
} from "../../../oracle/matrices.js";

const METHODS = ["auto", "iga", "preconditioned-iga"] as const;

function solved(A, b, options?) {
  const verdict = solveLinear({ A, b }, options);
  expect(verdict.reason).toBeUndefined();
  expect(verdict.status).toBe("unique");
  return verdict.box!;
}

function expectHolds(box, A: number[][], b: number[]) {
  const solution = solveExactly(A, b);
  expect(solution).not.toBeNull();
  expect(solution!.every((value, i) => holdsFraction(box[i], value))).toBe(true);
}

const widestInUlps = (box) => Math.max(...box.map(([lower, upper]) => ulpsBetween(lower, upper)));

/** 3A·x = A·k for integers, so that x = k/3 is known without being a double. */
function expectThirds(A: number[][]) {
  const k = vector(A.length, (i) => 3 * (i % 7) - 8);
  const b = A.map((row) => row.reduce((sum, entry, j) => sum + entry * k[j], 0));
  const box = solved(
    A.map((row) => row.map((entry) => 3 * entry)),
    b,
  );
  expect(box.every((entry, i) => holdsFraction(entry, solveExactly([[3]], [k[i]])![0]))).toBe(true);
  expect(widestInUlps(box)).toBeLessThanOrEqual(4);
}

describe("point systems", () => {
  it.each(METHODS)("encloses the exact solution by %s", (method) => {
    const random = seeded(1);
    for (const n of [1, 2, 3, 5, 8, 13, 17, 30]) {
      const A = matrix(n, () => 2 * random() - 1);
      const b = vector(n, () => 2 * random() - 1);
      const box = solved(A, b, { method });
      expectHolds(box, A, b);
      if (method === "auto") expect(widestInUlps(box)).toBeLessThanOrEqual(2);
    }
  });

  it("keeps an exact solution exact, zeros included", () => {
    const A = [
      [3, 1, 7],
      [1, 5, 2],
      [4, 9, 11],
    ];
    expect(solved(A, [-11, -3, -18])).toEqual([1, 0, -2].map((x) => [x, x]));
    expect(solved(A, [0, 0, 0])).toEqual(vector(3, () => [0, 0]));
  });

  it("is within a few ulps at order 600", () => {
    const random = seeded(2);
    expectThirds(matrix(600, () => integer(random, 1000)));
  });

  it("proves Murty's matrix of order 300", () => expectThirds(murty(300)));
  it("proves Fathi's matrix of order 1000", () => expectThirds(fathi(1000)));
  it("keeps a band given as rows", () => expectThirds(toRows(500, tridiagonal(500, -1, 1.75, -1))));

  it.each([10, 12])("solves Hilbert's system of order %i within a few ulps", (n) => {
    const b = vector(n, () => 1);
    const box = solved(hilbert(n), b);
    expectHolds(box, hilbert(n), b);
    expect(widestInUlps(box)).toBeLessThanOrEqual(8);
  });

  it.each([13, 14, 15])("proves Hilbert's matrix of order %i by preconditioning twice", (n) => {
    const b = vector(n, () => 1);
    expectHolds(solved(hilbert(n), b), hilbert(n), b);
  });

  it("sees through badly scaled rows and columns", () => {
    const random = seeded(3);
    for (let trial = 0; trial < 30; trial++) {
      const n = 2 + (trial % 12);
      const [rows, columns] = vector(2, () => vector(n, () => 2 ** integer(random, 200)));
      const isAbsent = (i: number, j: number) => i !== j && random() < (trial % 3) / 3;
      const A = matrix(n, (i, j) => (isAbsent(i, j) ? 0 : (2 * random() - 1) * rows[i] * columns[j]));
      const b = vector(n, (i) => random() * rows[i]);
      const box = solved(A, b);
      expectHolds(box, A, b);
      expect(widestInUlps(box)).toBeLessThanOrEqual(4);
    }
  });

  it.each([1e-310, 1e-300, 1e300, 4e307])("solves a system of size %s", (size) => {
    const A = [
      [3 * size, size],
      [size, -4 * size],
    ];
    const box = solved(A, [size, size]);
    expectHolds(box, A, [size, size]);
    expect(box[0][1] - box[0][0]).toBeLessThan(1e-11);
  });

  it.each(METHODS)("claims nothing false of awkward doubles by %s", (method) => {
    const draw = new Draw(4);
    let proved = 0;
    for (let trial = 0; trial < 300; trial++) {
      const n = draw.integer(1, 4);
      const [A, b] = [matrix(n, () => draw.double()), vector(n, () => draw.double())];
      const { status, box } = solveLinear({ A, b }, { method });
      if (status !== "unique") continue;
      expectHolds(box, A, b);
      proved++;
    }
    expect(proved).toBeGreaterThan(200);
  });
});

describe("interval systems", () => {
  it.each(METHODS)("holds the solution of every member by %s", (method) => {
    const random = seeded(5);
    const member = (entry: number[]) => entry[random() < 0.5 ? 0 : 1];
    let proved = 0;
    for (let trial = 0; trial < 120; trial++) {
      const n = trial % 10 === 0 ? 12 : 1 + (trial % 5);
      const around = (x: number) => [x, x + Math.floor((random() * 16 * (trial % 7)) / n) / 16];
      const A = matrix(n, (i, j) => around(integer(random, 4) + (i === j ? n : 0)));
      const b = vector(n, () => around(integer(random, 3)));
      const { status, box } = solveLinear({ A, b }, { method });
      if (status !== "unique") continue;
      proved++;
      for (let sample = 0; sample < 8; sample++) {
        expectHolds(
          box,
          A.map((row) => row.map(member)),
          b.map(member),
        );
      }
    }
    expect(proved).toBeGreaterThan(40);
  });

  it("gives the hull of all vertex systems", () => {
    const random = seeded(6);
    for (let trial = 0; trial < 6; trial++) {
      const A = matrix(3, (i, j) => integer(random, 2) + (i === j ? 7 : 0)).map((row) =>
        row.map((x) => [x - 1, x + 0.5]),
      );
      const b = vector(3, () => integer(random, 2)).map((x) => [x, x + (trial % 3)]);
      const solutions = vector(512, (bits) => {
        const sign = (at: number) => (bits >> at) & 1;
        const vertex = matrix(3, (i, j) => A[i][j][sign(i) ^ sign(3 + j)]);
        return solveExactly(
          vertex,
          vector(3, (i) => b[i][sign(6 + i)]),
        )!.map(Number);
      });
      solved(A, b).forEach(([lower, upper], i) => {
        expect(lower).toBeCloseTo(Math.min(...solutions.map((x) => x[i])), 12);
        expect(upper).toBeCloseTo(Math.max(...solutions.map((x) => x[i])), 12);
      });
    }
  });

  it("gives the hull of Barth and Nuding's system", () => {
    // prettier-ignore
    const box = solved([[[2, 4], [-2, 1]], [[-1, 2], [2, 4]]], [[-2, 2], [-2, 2]]);
    box.flat().forEach((bound) => expect(Math.abs(bound)).toBeCloseTo(4, 12));
  });

  it("proves a regular matrix that neither preconditioning nor IGA can", () => {
    const A = matrix(3, (i, j) => (i === j ? 2.25 : [0, 2]));
    expect(solveLinear({ A, b: [1, 1, 1] }, { method: "iga" }).status).toBe("unknown");
    expect(solveLinear({ A, b: [1, 1, 1] }, { method: "preconditioned-iga" }).status).toBe("unknown");
    expect(solveLinear({ A, b: [1, 1, 1] }).status).toBe("unknown");
    const regular = matrix(3, (i, j) => (i === j ? 3 : [0, 2]));
    expect(solveLinear({ A: regular, b: [1, 1, 1] }, { method: "preconditioned-iga" }).status).toBe(
      "unknown",
    );
    expectHolds(
      solved(regular, [1, 1, 1]),
      matrix(3, (i, j) => (i === j ? 3 : i < j ? 2 : 0)),
      [1, 1, 1],
    );
  });

  it.each([
    [1, 2.125, -1],
    [-1, 1.25, -1],
  ])("gives the hull for a wide right-hand side on the band %d, %d, %d", (below, diagonal, above) => {
    const n = 210;
    const A = toRows(n, tridiagonal(n, below, diagonal, above));
    const box = solved(
      A,
      vector(n, () => [-1, 1]),
    );
    const transposed = matrix(n, (i, j) => A[j][i]);
    const inverseRow = solved(
      transposed,
      vector(n, (i) => Number(i === 100)),
    );
    expect(box[100][1]).toBeCloseTo(
      inverseRow.reduce((sum, [entry]) => sum + Math.abs(entry), 0),
      6,
    );
  });

  it("gives the hull of a large M-matrix system with a positive right-hand side", () => {
    const [weak, strong] = [tridiagonal(40, -1, 3, -1), tridiagonal(40, -0.5, 4, -0.5)].map((A) =>
      toRows(40, A),
    );
    const box = solved(
      matrix(40, (i, j) => [weak[i][j], strong[i][j]]),
      vector(40, () => [1, 2]),
    );
    const [lower, upper] = [strong, weak].map((A, end) => solveExactly(A, new Array(40).fill(1 + end))!);
    box.forEach((entry, i) => {
      expect(entry[0]).toBeCloseTo(Number(lower[i]), 12);
      expect(entry[1]).toBeCloseTo(Number(upper[i]), 12);
    });
  });
});

describe("refusals", () => {
  it.each(METHODS)("never proves a singular matrix by %s", (method) => {
    const random = seeded(7);
    for (let trial = 0; trial < 100; trial++) {
      const n = 2 + (trial % 30);
      const A = matrix(n, () => integer(random, 50));
      A[n - 1] = A[0].map((entry, j) => 3 * entry - 7 * A[(n - 1) >> 1][j]);
      const widened = A.map((row) => row.map((entry) => [entry, entry + (trial % 2) * random()]));
      expect(solveLinear({ A: widened, b: A.map((row) => row[0]) }, { method })).toEqual({
        version: 1,
        status: "unknown",
        box: null,
        reason: expect.stringContaining("singular"),
      });
    }
  });

  it("says when the data or the solution are unbounded", () => {
    expect(solveLinear({ A: [[[1, Infinity]]], b: [1] }).reason).toMatch(/unbounded/);
    expect(solveLinear({ A: [[1]], b: [[0, Infinity]] }).reason).toMatch(/unbounded/);
    expect(solveLinear({ A: [[1e-300]], b: [1e300] }).reason).toMatch(/overflows/);
  });

  // prettier-ignore
  it.each([
    [undefined, /expected an object \{ A, b \}/],
    [{ b: [1] }, /^A: expected an array of rows/],
    [{ A: [], b: [] }, /^A: expected at least one row/],
    [{ A: [1], b: [1] }, /^A\[0\]: expected a row/],
    [{ A: [[1, 2], [3]], b: [1, 2] }, /^A\[1\]: the matrix is ragged/],
    [{ A: [[1, 2]], b: [1] }, /^A: expected a square matrix, but got 1 × 2/],
    [{ A: [[1, NaN], [3, 4]], b: [1, 2] }, /^A\[0\]\[1\]: .*NaN/],
    [{ A: [[Infinity]], b: [1] }, /^A\[0\]\[0\]: expected a finite number/],
    [{ A: [["1"]], b: [1] }, /^A\[0\]\[0\]: expected a number/],
    [{ A: [[null]], b: [1] }, /^A\[0\]\[0\]: expected a number/],
    [{ A: [[[2, 1]]], b: [1] }, /^A\[0\]\[0\]: the lower bound/],
    [{ A: [[1]] }, /^b: expected an array/],
    [{ A: [[1]], b: [1, 2] }, /^b: expected 1 entry, but got 2/],
    [{ A: [[1]], b: [[NaN, 1]] }, /^b\[0\]: .*NaN/],
  ])("names the fault in %j", (problem, message) => {
    expect(() => solveLinear(problem as never)).toThrow(InputError);
    expect(() => solveLinear(problem as never)).toThrow(message);
  });

  it("names an unknown method", () => {
    expect(() => solveLinear({ A: [[1]], b: [1] }, { method: "lu" as never })).toThrow(/^method: .*"lu"/);
  });
});

describe("encloseInverse", () => {
  it.each(METHODS)("holds the exact inverse by %s", (method) => {
    const random = seeded(8);
    const A = matrix(6, () => integer(random, 9));
    const { inverse } = encloseInverse(
      A.map((row) => Float64Array.from(row)),
      { method },
    );
    for (let j = 0; j < 6; j++) {
      expectHolds(
        inverse!.map((row) => row[j]),
        A,
        vector(6, (i) => Number(i === j)),
      );
    }
  });

  it("refuses a singular matrix", () => {
    expect(encloseInverse(matrix(3, (i, j) => i + j))).toMatchObject({ status: "unknown", inverse: null });
  });
});

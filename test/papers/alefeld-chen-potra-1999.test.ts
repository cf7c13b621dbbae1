import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { linearProgramToLcp, randomLcp, solveLcp, testLcpBox } from "../../runtime/questions/lcp/index.js";
import { addDown, addUp, mulDown, mulUp } from "../../runtime/arithmetic/rounding.js";
import { holdsFraction } from "../oracle/doubles.js";
import { fathi, matrix, murty, vector } from "../runtime/questions/lcp/problems.js";
import expected from "./expected.json" with { type: "json" };

const paper = expected["Alefeld, Chen and Potra 1999"];

type Problem = { M: number[][]; q: number[] };

/** The paper's test: the centre is x − rαe, and the box has the radius r about it. */
function passes(problem: Problem, x: number[], alpha: number, r: number) {
  const box = x.map((value) => [addDown(value, mulDown(r, -1 - alpha)), addUp(value, mulUp(r, 1 - alpha))]);
  return testLcpBox(problem, box, { centre: x.map((value) => value - r * alpha) }).status === "exists";
}

const around = (centre: number[], r: number) => centre.map((value) => [value - r, value + r]);

function expectNear(actual: unknown[] | null, wanted: unknown[], tolerance: number) {
  const [found, ends] = [actual!.flat(2), wanted.flat(2)] as number[][];
  expect(found).toHaveLength(ends.length);
  ends.forEach((end, k) => expect(Math.abs(found[k] - end)).toBeLessThanOrEqual(tolerance));
}

const program = paper["example4.4"];
const programSolution = program.x.value.map((text) => new Fraction(text));

describe.each([
  [
    "Example 4.2, Murty",
    paper["example4.2_murty"],
    murty,
    (n: number) => vector(n, (i) => Number(i === n - 1)),
  ],
  ["Example 4.3, Fathi", paper["example4.3_fathi"], fathi, (n: number) => vector(n, (i) => Number(i === 0))],
  ["Example 4.4, a linear program", program, () => program.problem, () => programSolution.map(Number)],
])("%s", (_, example, problemOf, solutionOf) => {
  test.each(example.cells)("the largest and smallest radii for n = $n and α = $alpha", (cell) => {
    const passesAt = (r: number) => passes(problemOf(cell.n), solutionOf(cell.n), cell.alpha, r);
    const { value, tolerance } = cell.largest_radius;
    expect(passesAt(cell.r_b.value)).toBe(cell.inclusion_at_r_b.value);
    expect(passesAt(value * (1 - tolerance.rel))).toBe(true);
    expect(passesAt(value * (1 + tolerance.rel))).toBe(false);
    expect(passesAt(example.r_a.value)).toBe(true);
  });
});

test("Example 4.4 is a linear program with its dual, and is solved without a guess", () => {
  const { A_transposed, M, q } = program.problem;
  const A = matrix(3, (i, j) => A_transposed[j][i]);
  const problem = linearProgramToLcp({ A, b: q.slice(3).map((value) => -value), c: q.slice(0, 3) });
  expect(problem).toEqual({ M, q });
  const { status, box } = solveLcp(problem);
  expect(status).toBe("unique");
  programSolution.forEach((value, i) => expect(holdsFraction(box![i], value)).toBe(true));
});

describe("Example 4.1", () => {
  const problem = { M: [[-1]], q: [1] };
  test.each(paper["example4.1"].cases)("L for a = $a and b = $b", ({ a, b, L, inclusion }) => {
    const { status, slope, image } = testLcpBox(problem, [[0.5 - a, 0.5 + b]], { matrix: [[-1]] });
    expectNear(slope, [-1, (3 * a - b) / (a + b)], 1e-14);
    expectNear(image, L.value, L.tolerance.abs);
    expect(status === "exists").toBe(inclusion.value);
  });

  test.each([{ enclosure: "derivative" }, { form: "mangasarian" }, { form: "fischer-burmeister" }] as const)(
    "%o cannot pass where L does",
    (options) => {
      for (const A of [-100, -8, -4, -2, -1, -0.5, 0.5, 1, 4, 100, undefined])
        expect(
          testLcpBox(problem, [[0.25, 1.75]], { ...options, matrix: A ? [[A]] : undefined }).status,
        ).toBe("unknown");
      expect(testLcpBox(problem, [[0.95, 1.06]], options).status).toBe("exists");
      expect(testLcpBox(problem, [[1.1, 1.2]], options).status).toBe("none");
    },
  );
});

test("Mangasarian's form has the right zeros and partial derivatives on the integer grid", () => {
  for (let x = -3; x <= 3; x++) {
    for (let w = -3; w <= 3; w++) {
      const problem = {
        M: [
          [0, 1],
          [0, 1],
        ],
        q: [w, 0],
      };
      const { slope, image } = testLcpBox(problem, [x, 0], {
        form: "mangasarian",
        matrix: [
          [1, 0],
          [0, 1],
        ],
      });
      const value = w * Math.abs(w) + x * Math.abs(x) - (w - x) ** 2;
      const [byX, byW] = [2 * Math.abs(x) + 2 * (w - x), 2 * Math.abs(w) - 2 * (w - x)];
      expectNear(slope[0], [byX, byX, byW, byW], 1e-13);
      expectNear(image![0], [x - value, x - value], 1e-13);
      expect(value === 0).toBe(Math.min(x, w) === 0);
    }
  }
});

describe("Example 4.5", () => {
  const example = paper["example4.5"];
  const { x, r } = example.problem;
  const run = (radius: number, A?: number[][]) =>
    testLcpBox(example.problem, around(x, radius), { centre: x, matrix: A });

  test("the box is excluded", () => {
    const { status, slope, image } = run(r);
    expect(status).toBe("none");
    expect(slope).toEqual(example.G.value.map((row) => row.map((entry) => [entry, entry])));
    expectNear(image![2], example.L3.value, example.L3.tolerance.abs);
    const { value, tolerance } = example.largest_radius;
    expect([run(value - tolerance.abs).status, run(value + tolerance.abs).status]).toEqual([
      "none",
      "unknown",
    ]);
  });

  test.each(Object.entries(example.excluded_with_other_A.value))("A = %s", (name, excluded) => {
    const shift = Number(name.replace(/[G*I ]/g, ""));
    const A = matrix(3, (i, j) =>
      name === "I" ? Number(i === j) : example.G.value[i][j] + (i === j ? shift : 0),
    );
    expect(run(r, A).status === "none").toBe(excluded);
  });

  test("there is no solution anywhere", () => {
    expect(solveLcp(example.problem)).toEqual({ version: 1, status: "none", box: null });
  });
});

test.each(["random1", "random2"] as const)("%s", (name) => {
  const { problem, L } = paper[name];
  const box = around(problem.centre, problem.r);
  const { status, image } = testLcpBox(problem, box, { centre: problem.centre });
  expect(status).toBe("exists");
  expectNear(image, L.value, L.tolerance.abs);
  const iterated = testLcpBox(problem, box, { steps: 60 });
  expect(iterated.status).toBe("exists");
  expectNear(
    iterated.box,
    problem.centre.map((value) => [value, value]),
    1e-13,
  );
  expectNear(solveLcp(problem).box, iterated.box!, 1e-13);
});

test("a strictly complementary solution is sharp after two steps", () => {
  const { x, ...problem } = randomLcp({ size: 8, seed: 3, tau: 2 });
  const { status, box } = testLcpBox(problem, around(x, 1e-3), { steps: 2 });
  expect(status).toBe("exists");
  expectNear(
    box,
    x.map((value) => [value, value]),
    1e-13,
  );
});

test("the generator is repeatable, and gives the singular values and the pairs that were asked for", () => {
  const options = { size: 9, seed: 5, tau: 4, rank: 2, degenerate: 2, positive: 3 };
  const { M, q, x } = randomLcp(options);
  expect(randomLcp(options).M).toEqual(M);
  expect(randomLcp({ ...options, seed: 6 }).M).not.toEqual(M);
  expect(M.flat().reduce((sum, entry) => sum + entry * entry, 0)).toBeCloseTo(16 + 1 / 16, 12);
  const w = M.map((row, i) => row.reduce((sum, entry, j) => sum + entry * x[j], q[i]));
  const kinds = x.map((value, i) => `${Number(value > 0)}${Number(Math.abs(w[i]) > 1e-12)}`).sort();
  expect(kinds).toEqual(["00", "00", "01", "01", "01", "01", "10", "10", "10"]);
});

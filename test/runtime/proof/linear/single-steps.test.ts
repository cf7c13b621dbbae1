// Each step of a proof against its own exact statement, where the margins of the steps around it cannot hide a lost ulp.
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { iterateLinear } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { ComparisonSolver } from "../../../../runtime/proof/linear/comparison.js";
import { DenseVerifier } from "../../../../runtime/proof/linear/dense-verifier.js";
import { fullPattern } from "../../../../runtime/matrix/pattern.js";
import { Inertia } from "../../../../runtime/proof/linear/inertia.js";
import { boundBySingularValue } from "../../../../runtime/proof/linear/singular-value.js";
import { Draw, stepped } from "../../../oracle/doubles.js";
import { drawFull, encloses } from "../../../oracle/ranges.js";
import { exact, points, vector } from "../../../oracle/matrices.js";

function repeat(trials: number, trial: (draw: Draw) => void) {
  const draw = new Draw(1);
  for (let k = 0; k < trials; k++) trial(draw);
}

const positive = (draw: Draw, size = 1) => Math.abs(drawFull(draw, size));

describe("the comparison bound holds whatever the approximate solver answers", () => {
  it.each([
    { name: "a second witness that is not positive", diagonal: 1, u: 1, witness: 1, second: [-1, 1] },
    { name: "a witness whose factor underflows", diagonal: 1e20, u: 1e-210, witness: 1e100, second: [0, 0] },
  ])("$name", ({ diagonal, u, witness, second }) => {
    const answers = [[witness, witness], [0, 0], second];
    const factors = { factor: () => true, solve: (_b, out) => out.set(answers.shift()) };
    const solver = new ComparisonSolver(fullPattern(2), factors, Int32Array.of(0, 3));
    const out = Float64Array.of(u, u);
    expect(solver.prove(points([diagonal, 0, 0, diagonal])) && solver.bound(out, out)).toBe(true);
    expect(out.every((bound) => exact(bound).mul(exact(diagonal)).gte(exact(u)))).toBe(true);
  });
});

describe("the enclosure of Hansen, Bliek, Rohn, Ning and Kearfott", () => {
  it("has a coupling below the exact sum", () => {
    const n = 12;
    const verifier = new DenseVerifier(fullPattern(n), createLinearGuesses());
    repeat(4, (draw) => {
      // Each small term is above half an ulp of the first, so every addition rounds up.
      const row = vector(n, (j) => (j < 2 ? 1 : 2 ** -53 * (1.01 + 0.1 * draw.unit())));
      const entry = (i: number, j: number) => (i === j ? 2 : i === 0 ? row[j] : j === 0 ? 1 : 0);
      verifier["product"].set(points(vector(n * n, (p) => entry(Math.floor(p / n), p % n))));
      expect(verifier["proveProduct"]()).toBe(true);
      const sum = row
        .slice(2)
        .reduce((total, term) => total.add(exact(term)), exact(1))
        .div(2);
      expect(encloses([verifier["coupling"][0], Infinity], 0, [sum])).toBe(true);
      expect(verifier["coupling"][0]).toBeGreaterThan(0.49);
    });
  });

  it.each([
    { name: "β cancels", diagonal: 1, size: 1, trials: 400 },
    { name: "the quotient underflows", diagonal: 1e30, size: 1e-320, trials: 20 },
  ])("holds (z ± β)/(G ± α) where $name", ({ diagonal, size, trials }) => {
    const verifier = new DenseVerifier(fullPattern(1), createLinearGuesses());
    repeat(trials, (draw) => {
      const [g, u] = [diagonal * (1 + draw.unit()), positive(draw, size)];
      const alpha = positive(draw, diagonal / 8);
      const most = u * (g - alpha) * (1 - 1e-9);
      const ends = draw.pick([
        [0, most],
        [-most, 0],
        [most / 3, most],
        [-most, -most / 3],
      ]);
      verifier["product"].fill(g);
      verifier["coupling"].fill(alpha);
      verifier["comparison"].matrix.fill(g);
      verifier["comparison"].bound = (_u, out) => (out.fill(u), true);
      const z = Float64Array.from(ends);
      expect(verifier["solveProduct"](z)).toBe(true);
      const divisors = [exact(g).sub(exact(alpha)), exact(g).add(exact(alpha))];
      const beta = exact(u).mul(divisors[0]).sub(exact(most));
      const dividends = [exact(ends[0]).sub(beta), exact(ends[1]).add(beta)];
      expect(
        encloses(
          z,
          0,
          dividends.flatMap((x) => divisors.map((y) => x.div(y))),
        ),
      ).toBe(true);
    });
  });
});

it("an iteration that stops near the solution still holds it", () => {
  repeat(100, (draw) => {
    const [a, b] = [positive(draw, 1e-3), drawFull(draw)];
    const start = [stepped(b / (1 - a), draw.integer(-3000, 3000))];
    const [side] = iterateLinear({ A: [[a]], b: [b] }, { maxSteps: 0, start }).box!;
    expect(encloses(side, 0, [exact(b).div(exact(-a).add(1))])).toBe(true);
  });
});

it.each([1, 1e-320])("the error of LDLᵀ is within its bound, at size %d", (size) => {
  repeat(10, (draw) => {
    const values = Float64Array.from(vector(3, () => drawFull(draw, size)));
    const inertia = new Inertia({ rowStart: Int32Array.of(0, 1, 3), column: Int32Array.of(0, 0, 1), values });
    expect(inertia.countPositive(new Float64Array(2))).toBeGreaterThanOrEqual(0);
    const [a, b, c, l, d, e] = [...values, ...inertia["lower"], ...inertia["pivot"]].map(exact);
    const [first, between, last] = [a.sub(d), b.sub(l.mul(d)), c.sub(l.mul(l).mul(d)).sub(e)].map((x) =>
      x.abs(),
    );
    expect(exact(inertia.error[0]).gte(first.add(between))).toBe(true);
    expect(exact(inertia.error[1]).gte(between.add(last))).toBe(true);
  });
});

it.each([
  { least: 1e30, column: 2 ** 100 },
  { least: 1, column: 2 ** -100 },
])("the bound by a singular value of $least outlasts underflow", ({ least, column }) => {
  const u = Float64Array.of(1e-300);
  const scaling = { row: Float64Array.of(1), column: Float64Array.of(column) };
  expect(boundBySingularValue({ scaling, least }, u)).toBe(true);
  expect(exact(u[0]).gte(exact(1e-300).mul(exact(column)).div(exact(least)))).toBe(true);
});

import { load } from "eqnc";
import { evaluate, InputError } from "eqnc/runtime";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../compiler/limits.js";
import { eqnc, folderWith } from "../command.js";
import { exactFraction, holdsFraction } from "../oracle/doubles.js";
import { lines } from "./resolve/helpers.js";

describe("long sums and products of rationals", () => {
  // In fixed point, each term loses less than one unit.
  const unit = 10n ** 40n;
  const indices = Array.from({ length: 20_000 }, (_, i) => BigInt(i + 1));
  const harmonic = indices.reduce((sum, i) => sum + unit / i, 0n);
  const product = indices.slice(1).reduce((value, i) => (value * (i ** 3n - 1n)) / i ** 3n, unit);
  it.each([
    ["sum(i in 1..20000, 1/i)", harmonic],
    ["sum(i in 1..20000, x/i)", harmonic],
    ["prod(i in 1..20000, 1 - 1/i^3)", 0n],
    ["prod(i in 2..20000, 1 - 1/i^3)", product],
  ])("%s", async (expression, scaled) => {
    const value = evaluate(await load(`var x\n${expression} = 0`), [1]).value[0]!;
    expect(holdsFraction(value, new Fraction(scaled, unit))).toBe(true);
    expect(value[1] - value[0]).toBeLessThan(1e-10);
  });
});

describe("100,000 unknowns", () => {
  it.each([
    ["sum(i in 1..n, x[i]^2)", 100_003, [4, 2]],
    ["prod(i in 1..n, x[i])", 2, [1, 2]],
  ])("in %s", async (expression, value, [first, others]) => {
    const system = await load(`const n = 100000\nvar x[1..n]\n${expression} = 0`);
    const result = evaluate(
      system,
      system.variables.map((_, j) => (j ? 1 : 2)),
    );
    const isNear = ([lower, upper], exact) =>
      lower <= exact && exact <= upper && upper - lower < 1e-9 * exact;
    expect(isNear(result.value[0], value)).toBe(true);
    for (const [row] of [result.jacobian, result.slope]) {
      expect(row.filter((entry, j) => isNear(entry, j ? others : first))).toHaveLength(100_000);
    }
  });
});

it("gives a long product a slope that takes it from the centre to the point", async () => {
  const n = 300;
  const factor = (x, i) => x[i].add(x[(i + 1) % n].div(4)).pow(1 + (i % 2));
  const text = `var x[0..${n - 1}]\nprod(i in 0..${n - 1}, (x[i] + x[(i + 1) mod ${n}]/4)^(1 + i mod 2)) * pi = 0`;
  const [y, c] = [3, 5].map((step) => Array.from({ length: n }, (_, i) => 0.75 + ((i * step) % 7) / 64));
  const { slope } = evaluate(await load(text), y, { centre: c });
  const f = (point) => {
    const x = point.map(exactFraction);
    return Math.PI * x.reduce((value, _, i) => value * factor(x, i).valueOf(), 1);
  };
  const change = slope[0].reduce((sum, entry, j) => sum + entry![0] * (y[j] - c[j]), 0);
  expect(change / (f(y) - f(c))).toBeCloseTo(1, 8);
});

it("evaluates a large sparse system, and refuses to make its matrices dense", async () => {
  const system = await load("const n = 6000\nvar x[1..n]\nfor i in 1..n { x[i]^2 = 1 }");
  const result = evaluate(
    system,
    system.variables.map(() => 2),
  );
  expect(result.value[5999]![0]).toBeCloseTo(3, 12);
  expect(() => result.jacobian).toThrow(InputError);
  expect(() => result.slope).toThrow(/6000×6000 matrix is too large: the limit is 25,000,000 entries/);
});

describe("within a heap of 1 GB", () => {
  const compile = (text) =>
    eqnc(["compile", "m.eqn"], {
      cwd: folderWith({ "m.eqn": text }),
      env: { NODE_OPTIONS: "--max-old-space-size=1024" },
    });
  const coupled = (n, row) =>
    `var x[1..${n}]\nlet s = sum(j in 1..${n}, x[j]^2)\nfor i in 1..${n} { ${row} = 1 }`;

  it.each([
    ["a dense nonlinear coupling", coupled(5000, "x[i] * sin(s + x[i])"), "3:20"],
    ["a shared sum", coupled(20_000, "x[i] + s"), "3:21"],
    [
      "a chain of lets",
      `var x[0..5000]\nlet s0 = x[0]\n${lines(5000, (i) => `let s${i + 1} = sin(s${i}) * x[${i + 1}]`)}\nx[0] = 1\ns5000 = 0`,
      "5004:1",
    ],
  ])("refuses the derivatives of %s", (_, text, place) => {
    const { status, stderr } = compile(text);
    const limit = LIMITS.derivatives.toLocaleString("en-US");
    expect(stderr).toContain(`m.eqn:${place}: the derivatives are too large: the limit is ${limit} `);
    expect(status).toBe(2);
  });

  it("compiles a dense 1000×1000 linear system", () => {
    expect(compile("var x[1..1000]\nfor i in 1..1000 { sum(j in 1..1000, x[j]/(i + j)) = 1 }").status).toBe(
      0,
    );
  });
});

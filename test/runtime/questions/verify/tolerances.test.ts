import { load } from "eqnc";
import { solve, verify, type Interval } from "eqnc/runtime";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { exactFraction, holdsFraction } from "../../../oracle/doubles.js";

const width = ([lower, upper]: Interval) => upper - lower;

/** The true range lies between the two, which are within a share of its width. */
function expectAround(
  outer: Interval | null,
  inner: Interval | null,
  range: (string | Fraction)[],
  share = 1e-3,
) {
  const [least, most] = range.map((end) => new Fraction(end));
  expect([holdsFraction(outer!, least), holdsFraction(outer!, most)]).toEqual([true, true]);
  expect([exactFraction(inner![0]).gte(least), exactFraction(inner![1]).lte(most)]).toEqual([true, true]);
  expect(width(outer!) - width(inner!)).toBeLessThan(share * width(outer!));
}

const DIVIDER = "param R1, R2 in [900, 1100]\nvar v in [0, 10]\n(10 - v)/R1 = v/R2\nlet current = v/R2";
const CUBIC = "var x in [-2, 2]\nx^3 - x = a";

it.each<[string, string, number, string[]]>([
  ["a divider", DIVIDER, 5, ["4.5", "5.5"]],
  ["bounds that are no doubles", "param a in [0.1, 0.7]\nvar x\n3*x = 3*a", 0, ["0.1", "0.7"]],
  ["an extreme inside the range", "param a in [-1, 2]\nvar x\nx = a*(1 - a)", 0, ["-2", "1/4"]],
  ["a kink", "param a in [-1, 2]\nvar x\nx + abs(x)/2 = 3*a", 1, ["-6", "4"]],
  ["ranges that must be cut", "param a in [0.001, 1000]\nvar x in [0, 20]\nx^3 = a", 8, ["0.1", "10"]],
  ["a middle branch near its folds", `param a in [-0.375, 0.375]\n${CUBIC}`, 0, ["-1/2", "1/2"]],
  [
    "a steep exponential",
    "param a in [0, 1]\nvar x\nexp(20*x) - 1 = a*(exp(20/4) - 1) + exp(20/8)*(1 - a) - (1 - a)",
    0.2,
    ["1/8", "1/4"],
  ],
  ["the edge of a domain", "param a in [0, 4]\nvar x\nx = sqrt(a)", 1, ["0", "2"]],
])("verify encloses %s from both sides", async (_, text, at, range) => {
  const { status, box, inner } = verify(await load(text), at);
  expect(status).toBe("unique");
  expectAround(box[0], inner![0], range);
});

it("claims only existence where the box holds another branch", async () => {
  const { status, box, inner, reason } = verify(await load("param a in [0, 4]\nvar x\nsin(x - a) = 0"), 2);
  expect([status, reason?.split(":")[0]]).toEqual(["exists", "several"]);
  expectAround(box[0], inner![0], ["0", "4"]);
});

it("has no inner values where the solution may jump from one branch to another", async () => {
  expect(verify(await load(`param a in [-1, 1]\n${CUBIC}`), 0)).toMatchObject({
    status: "exists",
    inner: [null],
  });
});

it.each([
  ["a large system", "param a in [1, 2]\nvar x[1..700]\nfor i in 1..700 { 2*x[i] = a }", ["1/2", "1"]],
  ["a complementarity problem", "param q in [1, 2]\nvar x in [0, 9]\nx >= 0 perp 2*x - q >= 0", ["1/2", "1"]],
])("has inner values for %s", async (_, text, range) => {
  const { box, inner } = verify(await load(text), 0.7);
  expect(inner![0]).not.toBeNull();
  expectAround(box[0], inner![0], range, 0.5);
});

it("solves a linear system whose entries share parameters, though its interval matrix is singular", async () => {
  const text = "param k in [1, 9]\nvar x, y in [-9, 9]\n(1 + k)*x - k*y = 1\n(1 + k)*y - k*x = 0";
  const { solutions } = solve(await load(text));
  expect(solutions.map(({ status }) => status)).toEqual(["unique"]);
  expectAround(solutions[0].box[0], solutions[0].inner![0], ["10/19", "2/3"]);
});

it("solve proves all three branches between two folds", async () => {
  const { solutions } = solve(await load(`param a in [-0.375, 0.375]\n${CUBIC}`));
  expect(solutions.map(({ status }) => status)).toEqual(["unique", "unique", "unique"]);
  expectAround(solutions[1].box[0], solutions[1].inner![0], ["-1/2", "1/2"]);
});

it("cuts across many parameters at once", async () => {
  const { status, box, inner } = verify(
    await load("param p[1..12] in [0.04, 1]\nvar x in [0, 9]\n12*x^2 = sum(i in 1..12, p[i])"),
    1,
  );
  expect(status).toBe("unique");
  expectAround(box[0], inner![0], ["0.2", "1"], 0.02);
});

it("proves a fit to uncertain data, which holds each curve that passes through all of them", async () => {
  const text = `const n = 20
    param y[i in 1..n] = (2*exp(-0.2*(i - 1)) + 0.5) ± 0.05
    var a in [0.1, 10]; var k in [0.01, 5]; var c in [-5, 5]
    let e[i in 1..n] = exp(-k*(i - 1)/2)
    let r[i in 1..n] = a*e[i] + c - y[i]
    sum(i in 1..n, r[i]*e[i]) = 0; sum(i in 1..n, r[i]*i*e[i]) = 0; sum(i in 1..n, r[i]) = 0`;
  const { status, box, inner } = verify(await load(text), [2, 0.4, 0.5]);
  expect(status).toBe("exists");
  for (const curve of [
    [2, 0.4, 0.55],
    [2, 0.4, 0.45],
    [2.1, 0.4, 0.45],
    [1.9, 0.4, 0.55],
  ])
    expect(curve.map((value, j) => box[j][0] <= value && value <= box[j][1])).toEqual([true, true, true]);
  box.forEach((side, j) => expect(width(side) / width(inner![j]!)).toBeLessThan(1.2));
});

describe("side conditions are followed along the solution", () => {
  const text = (margin: string) =>
    `param a in [1, 4]\nvar x, y in [0, 9]\nx^2 = a\ny = x + a/10\ny - x >= ${margin}`;

  it("so that one holds which fails in a corner of the box", async () => {
    const system = await load(text("0.099"));
    for (const { status, boundary, box, inner } of [verify(system, 1.5), solve(system).solutions[0]]) {
      expect([status, Boolean(boundary)]).toEqual(["unique", false]);
      expectAround(box[0], inner![0], ["1", "2"]);
    }
  });

  it("but not one that fails for some values", async () => {
    const system = await load(text("0.101"));
    expect([verify(system, 1.5), ...solve(system).solutions].map(({ status }) => status)).toEqual([
      "unknown",
      "unknown",
    ]);
  });
});

describe("a failure gives the true reason", () => {
  it("how much of the ranges will do, where they hold a fold", async () => {
    const { status, reason, inner } = verify(await load("param a in [-1, 3]\nvar x\nx^2 = a"), 1);
    expect([status, inner]).toEqual(["unknown", undefined]);
    const percent = Number(/^too wide: .* up to (\d+)% of them/.exec(reason!)![1]);
    expect(percent >= 30 && percent <= 50).toBe(true);
  });

  it.each(["[1, inf]", "[-inf, -1]"])("that the range %s is too wide", async (range) => {
    expect(verify(await load(`param a in ${range}\nvar x\nx*a = 1`), 1).reason).toMatch(/^too wide/);
  });

  it("the middle values' own, where those fail", async () => {
    const { reason } = verify(await load("param a in [-1, 1]\nvar x\nx^2 = a"), 0);
    expect(reason).toMatch(/^singular/);
  });
});

it("names the parameters that matter most", async () => {
  const { influences } = verify(await load("param a, b, c in [0, 1]\nvar x\nx = a - 3*b + c/1000"), 0);
  expect(influences!.x.map(({ parameter, share }) => [parameter, share.toFixed(2)])).toEqual([
    ["b", "0.75"],
    ["a", "0.25"],
  ]);
});

describe("shown values", () => {
  it("keep their dependence on the parameters", async () => {
    const system = await load(DIVIDER, { show: ["current"] });
    for (const { shown, shownInner } of [verify(system, 5), ...solve(system).solutions])
      expectAround(shown!.current, shownInner!.current, ["1/220", "1/180"]);
  });

  it("are narrow without tolerances, and come for each element of an array", async () => {
    const system = await load("var x in [0, 2]\nx^2 = 2\nlet power[i in 1..3] = x^(2*i)\nconst c = 7", {
      show: ["power", "c"],
    });
    const [{ shown, inner }] = solve(system).solutions;
    expect([Object.keys(shown!), inner]).toEqual([["power[1]", "power[2]", "power[3]", "c"], undefined]);
    Object.values(shown!).forEach((value, i) => {
      expect(holdsFraction(value!, new Fraction([2, 4, 8, 7][i]))).toBe(true);
      expect(width(value!)).toBeLessThan(1e-13);
    });
  });

  it("do not restrict the solutions to where they are defined", async () => {
    const system = await load("param a in [1, 4]\nvar x in [-3, 3]\nx^2 = a\nlet root = sqrt(x)", {
      show: ["root"],
    });
    expect(solve(system).solutions.map(({ status, shown }) => [status, shown!.root === null])).toEqual([
      ["unique", true],
      ["unique", false],
    ]);
  });

  it("must exist", async () => {
    await expect(load(DIVIDER, { show: ["curent"] })).rejects.toThrow(/cannot show 'curent'[^]*'current'/);
    await expect(load(DIVIDER, { show: ["current[2]"] })).rejects.toThrow(/no such element/);
    await expect(load(DIVIDER, { show: "current" as never })).rejects.toThrow(/an array of names/);
  });
});

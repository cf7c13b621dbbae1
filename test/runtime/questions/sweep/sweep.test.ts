import { load } from "eqnc";
import { sweep, sweepAsync, type Interval, type SweepResult } from "eqnc/runtime";
import { describe, expect, it } from "vitest";

const run = async (text: string, range: Interval, options = {}) =>
  sweep(await load(`param a = 0\n${text}`), { parameter: "a", range, ...options });
const counts = ({ spans }: SweepResult) => spans.map(({ count }) => count ?? "?").join(" ");
/** The expected values are rounded. */
const isNear = ([lower, upper]: Interval, value: number) => lower - 1e-15 <= value && value <= upper + 1e-15;

const CUBIC = "var x in [-3, 3]\nx^3 - x = a";
const CUBIC_FOLD = 2 / Math.sqrt(27);
const PREY = "var x, y in [0, 5]\nx*(1 - x/a) = x*y/(1 + x)\ny*(x/(1 + x) - 0.4) = 0";

it.each<[string, string, Interval, string, number[], number[]]>([
  ["an S-curve", CUBIC, [-1, 1], "1 ? 3 ? 1", [-CUBIC_FOLD, CUBIC_FOLD], []],
  ["no declared bounds", "var x\nx^3 - x = a", [-1, 1], "1 ? 3 ? 1", [-CUBIC_FOLD, CUBIC_FOLD], []],
  [
    "an isolated loop",
    "var x in [-3, 3]\n(x^2 + (a - 1)^2 - 0.25)*(x - 2) = 0",
    [0, 2],
    "1 ? 3 ? 1",
    [0.5, 1.5],
    [],
  ],
  ["a fold in two unknowns", "var x, y in [0, 3]\ny = a*exp(x)\nx = y", [0.2, 1], "2 ? 0", [1 / Math.E], []],
  ["a fold beside a kink", "var x in [0.1, 9]\nabs(x) + max(1/x, 0) = a", [1, 3], "0 ? 2", [2], []],
  [
    "a fold of a root and a power",
    "var x in [0.1, 2]\n2*sqrt(x) - x^1.5/1.5 = a",
    [1.2, 2],
    "2 ? 0",
    [4 / 3],
    [],
  ],
  ["a pitchfork", "var x in [-3, 3]\nx^3 = a*x", [-1, 1], "1 ? 3", [], [0]],
  ["a corner", "var x in [-2, 2]\nabs(x) = a", [-1, 1], "0 ? 2", [], [0]],
  ["an upright inflection", "var x in [-2, 2]\nx^3 = a", [-1, 1], "1 ? 1", [], [0]],
  ["a branch that leaves the box", "var x in [0, 0.3]\nx = a", [0.1, 1], "1 ? 0", [], [0.3]],
  ["a side condition", "var x in [-2, 2]\nx^2 = a\nx > -0.5", [0.1, 1], "2 ? 1", [], [0.25]],
  ["the edge of a domain", "var x in [-2, 2]\nx = sqrt(a)", [-1, 1], "0 ? 1", [], [0]],
  ["a jump", "var x in [-2, 0.5]\nx = floor(a)", [0.5, 1.5], "1 ? 0", [], [1]],
  ["a pole", "var x\nx*a = 1", [-1, 1], "1 ? 1", [], [0]],
  ["a branch that starts on a bound", "var x in [0, 1]\nx = a*exp(-x)", [0, 1], "1", [], []],
  ["branches along bounds", PREY, [0.1, 3], "2 ? 3", [], [2 / 3]],
  ["an angle", "angle t\nsin(t) = a", [-2, 2], "0 ? 2 ? 0", [-1, 1], []],
  ["an angle that stays at π", "angle t\nsin(t)*(a*cos(t) - 1) = 0", [0, 3], "2 ? 4", [], [1]],
  ["nothing", "var x in [-2, 2]\nx^2 + a^2 + 1 = 0", [-1, 1], "0", [], []],
])("sweeps %s", async (_, text, range, expected, folds, others) => {
  const result = await run(text, range);
  expect([counts(result), result.finished]).toEqual([expected, true]);
  expect(result.folds.map((fold, i) => isNear(fold.parameter, folds[i]))).toEqual(folds.map(() => true));
  const gaps = result.spans.filter(({ count }) => count === null).map((span) => span.range);
  [...folds, ...others].forEach((value, i) => {
    expect(isNear(gaps[i], value)).toBe(true);
    expect(gaps[i][1] - gaps[i][0]).toBeLessThan(1e-5);
  });
});

it("chains the stretches of each branch from fold to fold", async () => {
  const { branches } = await run(CUBIC, [-1, 1]);
  const ends = branches.map((branch) =>
    [branch[0].range[0], branch.at(-1)!.range[1]].map((end) => end.toFixed(6)),
  );
  expect(ends.sort()).toEqual([
    ["-0.384900", "0.384900"],
    ["-0.384900", "1.000000"],
    ["-1.000000", "0.384900"],
  ]);
  for (const branch of branches)
    expect(branch.slice(1).map(({ range }) => range[0])).toEqual(
      branch.slice(0, -1).map(({ range }) => range[1]),
    );
});

it("claims nothing along a branch of double solutions, and ends", async () => {
  const result = await run("var x in [-2, 2]\n(x - a)^2 = 0", [0, 0.01]);
  expect([counts(result), result.finished, result.folds, result.branches]).toEqual(["?", true, [], []]);
});

it("holds for every value of another parameter", async () => {
  const result = await run("param b = 1 ± 1%\nvar x in [-3, 3]\nx^2 = a - b", [0, 2]);
  expect(counts(result)).toBe("0 ? 2");
  const [lower, upper] = result.spans[1].range;
  expect([0.9 < lower && lower <= 0.99, 1.01 <= upper && upper < 1.1]).toEqual([true, true]);
});

it("sweeps one member of an array, over its own range", async () => {
  const system = await load(
    "param c = 2\nparam R in [[1, 1], [0, 9], [3, 3]]\nvar x in [-9, 9]\nx^2 + R[1] + c*R[3] = R[2]",
  );
  const result = await sweepAsync(system, { parameter: "R[2]" });
  expect([counts(result), isNear(result.folds[0].parameter, 7)]).toEqual(["0 ? 2", true]);
});

describe("a stopped sweep", () => {
  it("counts only where nothing is pending, and can be resumed", async () => {
    let result = await run(CUBIC, [-1, 1], { maxBoxes: 40 });
    expect(result.stopped).toBe("box limit");
    for (const box of result.pending) {
      const [lower, upper] = box[1];
      expect(
        result.spans.filter(({ range, count }) => count !== null && range[0] <= upper && lower <= range[1]),
      ).toEqual([]);
    }
    while (!result.finished)
      result = await run(CUBIC, [-1, 1], { maxBoxes: 40, resume: JSON.parse(JSON.stringify(result)) });
    expect([counts(result), result.folds.length, result.branches.length]).toEqual(["1 ? 3 ? 1", 2, 3]);
  });

  it("is not resumed over another range, or without its parts", async () => {
    const resume = await run(CUBIC, [-1, 1], { maxBoxes: 5 });
    await expect(run(CUBIC, [-1, 2], { resume })).rejects.toThrow(/another range/);
    await expect(run(CUBIC, [-1, 1], { resume: { ...resume, undecided: undefined } })).rejects.toThrow(
      /not a result of sweep/,
    );
    await expect(run(CUBIC, [-1, 1], { resume: { ...resume, branches: [[{}]] } })).rejects.toThrow(
      /a stretch of branches/,
    );
  });
});

it("refuses what it cannot sweep", async () => {
  await expect(run(CUBIC, [0, 1], { parameter: "b" })).rejects.toThrow(
    "cannot sweep 'b', which is no parameter: the parameters are a",
  );
  await expect(run(CUBIC, [1, 1])).rejects.toThrow(/more than one value/);
  await expect(run(CUBIC, [0, Infinity])).rejects.toThrow(/finite range/);
  await expect(run(CUBIC, [1, 0])).rejects.toThrow(/lower bound 1 is above/);
  await expect(run("var x, y\nx = a", [0, 1])).rejects.toThrow(/as many equations as unknowns/);
});

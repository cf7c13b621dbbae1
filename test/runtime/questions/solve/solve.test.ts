import { readFileSync } from "node:fs";
import { load } from "eqnc";
import { InputError, solve, solveAsync, type Box, type SolveResult } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { katsura } from "../../../hunt/crashes.js";

const cases = JSON.parse(readFileSync(new URL("zeros.json", import.meta.url), "utf8"));

/** The points are the solutions rounded to the nearest double, and so a box holds the rounded point too. */
const holds = (box: Box, point: number[]) =>
  box.every(([lower, upper], i) => lower <= point[i] && point[i] <= upper);
const holdsNearly = (box: Box, point: number[]) =>
  box.every(([lower, upper], i) => lower - 1e-9 <= point[i] && point[i] <= upper + 1e-9);
const covers = ({ solutions, pending }: SolveResult, point: number[]) =>
  [...solutions.map(({ box }) => box), ...pending].some((box) => holdsNearly(box, point));
const statuses = ({ solutions }: SolveResult) => solutions.map(({ status }) => status);
const run = async (text: string, options = {}) => solve(await load(text), { timeout: 60, ...options });

describe.each(cases)("the awkward case $name", ({ text, simple, other, mostBoxes }) => {
  const checkClaims = (result: SolveResult) => {
    for (const point of [...simple, ...other]) expect(covers(result, point)).toBe(true);
    for (const { status, box } of result.solutions) {
      const count = [...simple, ...other].filter((point) => holds(box, point)).length;
      if (status === "unique") expect(count).toBe(1);
      if (status === "exists") expect(count).toBeGreaterThan(0);
    }
  };

  it("is decided", async () => {
    const result = await run(text);
    checkClaims(result);
    expect(result.finished).toBe(true);
    expect(result.solutions.length).toBeLessThanOrEqual(mostBoxes);
    for (const point of simple)
      expect(result.solutions.filter(({ box }) => holds(box, point))).toMatchObject([{ status: "unique" }]);
  });

  it.each(["newton", "krawczyk", "kn"])("gets no false answer from %s", async (method) => {
    checkClaims(await run(text, { method, maxBoxes: 1500 }));
  });
});

describe("solutions", () => {
  it("are a few ulps wide, and in order", async () => {
    const { solutions } = await run("var x, y in [-2, 2]\nx^2 + y^2 = 1\ny = x^2");
    expect(solutions.map(({ box }) => Math.sign(box[0][0]))).toEqual([-1, 1]);
    for (const [lower, upper] of solutions.flatMap(({ box }) => box))
      expect(upper - lower).toBeLessThan(1e-15);
  });

  it("lie between neighbouring doubles, or are points where they are exact", async () => {
    const { solutions } = await run("var x, y in [0, 9]\n(x^2 - 2)*(x^2 - 2.25) = 0\ny^2 = x^2 + 4");
    const [root, exact] = solutions.map(({ box }) => box);
    // The double nearest to √2 lies above it, and the one nearest to √6 below.
    expect(root).toEqual([
      [Math.SQRT2 - Number.EPSILON, Math.SQRT2],
      [Math.sqrt(6), Math.sqrt(6) + 2 * Number.EPSILON],
    ]);
    expect(exact).toEqual([
      [1.5, 1.5],
      [2.5, 2.5],
    ]);
  });

  it("are points where they are exact, however many bits they have", async () => {
    const a = 123456789012345;
    const { solutions } = await run(
      `var x, y in [${a - 0.125}, ${a}]\n3*x + 7*y = 10*${a}\n11*x - y = 10*${a}`,
    );
    expect(solutions).toEqual([
      {
        status: "unique",
        box: [
          [a, a],
          [a, a],
        ],
        boundary: false,
      },
    ]);
  });

  it("are as narrow where the Jacobian changes much within a tiny box", async () => {
    const { solutions } = await run(
      "var x, y in [1.1 - 1e-11, 1.1 + 2e-11]\n(x - 1.1)*(y - 1.1) = 0.25e-22\nx = y",
    );
    expect(solutions).toHaveLength(2);
    [1.099999999995, 1.100000000005].forEach((zero, k) => {
      expect(holds(solutions[k].box, [zero, zero])).toBe(true);
      for (const [lower, upper] of solutions[k].box) expect(upper - lower).toBeLessThan(1e-15);
    });
  });

  it("of many products of few unknowns take few boxes", async () => {
    const { solutions, finished, stats } = await run(katsura(13).replace("[-1, 1]", "[0, 1]"));
    const corner = [1, ...Array(13).fill(0)];
    expect(finished && solutions.some(({ box }) => holds(box, corner))).toBe(true);
    expect(stats.boxes).toBeLessThan(1000);
  });

  it("are told apart when very close or very small", async () => {
    expect(statuses(await run("var x in [0, 2]\n(x - 1)*(x - 1.000000000001) = 0"))).toEqual([
      "unique",
      "unique",
    ]);
    expect(statuses(await run("var x in [-1, 1]\n(x - 1e-30)*(x - 2e-30)*(x + 1e-25) = 0"))).toEqual([
      "unique",
      "unique",
      "unique",
    ]);
  });

  it("are found on the whole line, where a polynomial overflows", async () => {
    expect(statuses(await run("var x\nx^5 - x^4 - 11*x^3 + 9*x^2 + 18*x = 0"))).toEqual(
      Array(5).fill("unique"),
    );
  });

  it("are marked when they may lie outside a decimal bound or a side condition", async () => {
    const boundaries = async (text: string) => (await run(text)).solutions.map(({ boundary }) => boundary);
    expect(await boundaries("var x in [0.1, 1]\n10*x = 1")).toEqual([false]);
    expect(await boundaries("var x in [0.1, 1]\nx = 0.09999999999999999999")).not.toContain(false);
    expect(await boundaries("var x in [-2, 2]\nx^2 = 2\nx >= 0")).toEqual([false]);
    expect(await boundaries("var x in [0, 2]\nx^2 = 2\nx^4 >= 4")).toEqual([true]);
    expect(await boundaries("var x in [-2, 2]\nx^2 = 2\nsqrt(x) >= 0")).toEqual([false]);
  });

  it.each([
    ["x^3 - 3*x^2 + 3*x - 1", "exists", 1],
    ["x^5 - 5*x^4 + 10*x^3 - 10*x^2 + 5*x - 1", "exists", 1],
    ["(x^2 - 2)^3 * (x + 5)", "unique", Math.SQRT2],
    ["x^4 - 4*x^2 + 4", "unknown", Math.SQRT2],
  ])("give one small box for the multiple zero of %s", async (expression, status, zero) => {
    const result = await run(`var x in [0, 3]\n${expression} = 0`);
    expect(statuses(result)).toEqual([status]);
    expect(covers(result, [zero])).toBe(true);
    expect(result.solutions[0].box[0][1] - result.solutions[0].box[0][0]).toBeLessThan(0.05);
  });

  it("are not claimed at a pole with a change of sign", async () => {
    expect(
      statuses(await run("var x in [-1, 1]\nx/x^2 + x/x^2*sin(x) = 0", { method: "newton" })),
    ).not.toContain("exists");
  });

  it.each([
    [1.9, 2.1],
    [1, 4],
    [0.01, 9],
  ])("hold for every value of a parameter in [%f, %f]", async (lower, upper) => {
    const { solutions } = await run(
      `param a in [${lower}, ${upper}]\nvar x, y in [-10, 10]\nx^2 = a\ny = x + 1`,
    );
    expect(solutions.map(({ status }) => status)).toEqual(["unique", "unique"]);
    for (const a of [lower, upper])
      expect(holdsNearly(solutions[1].box, [Math.sqrt(a), Math.sqrt(a) + 1])).toBe(true);
  });

  it("are not claimed when some values of a parameter have none", async () => {
    expect(statuses(await run("param a in [-1, 1]\nvar x in [-10, 10]\nx^2 = a"))).toEqual(["unknown"]);
  });
});

describe("a search that stops", () => {
  const grid = "var x, y in [0.5, 200]\nsin(x) = 0\ncos(y) = 0";

  it("goes on from its result", async () => {
    const system = await load(grid);
    let result = solve(system, { maxBoxes: 100 });
    expect(result).toMatchObject({ finished: false, stopped: "box limit", stats: { boxes: 100 } });
    while (!result.finished)
      result = solve(system, { resume: JSON.parse(JSON.stringify(result)), maxBoxes: 3000 });
    expect(statuses(result)).toEqual(Array(4032).fill("unique"));
  });

  it("refuses the result of other parameters", async () => {
    const system = await load("param a = 2\nvar x in [-9, 9]\nsin(a*x) = 0");
    expect(() => solve(system.with({ a: 3 }), { resume: solve(system, { maxBoxes: 1 }) })).toThrow(
      /another system/,
    );
  });

  it("covers endlessly many zeros", async () => {
    const result = await run("var x\nsin(x) = 0", { maxBoxes: 500 });
    expect(result.finished).toBe(false);
    for (const k of [0, 1, -1, 50, -1000, 12_345]) expect(covers(result, [k * Math.PI])).toBe(true);
  });

  it("ends by itself on a curve of zeros, and still proves the others", async () => {
    const result = await run(
      "var x, y in [-2, 2]\n(x^2 + y^2 - 1)*(x - 1.5) = 0\n(x^2 + y^2 - 1)*(y - 1.5) = 0",
    );
    expect(result).toMatchObject({ finished: false, stopped: "too many undecided" });
    expect(result.solutions.filter(({ status }) => status === "unique")).toHaveLength(1);
    for (let angle = 0; angle < 7; angle += 0.1)
      expect(covers(result, [Math.cos(angle), Math.sin(angle)])).toBe(true);
  });

  it("reports progress, and can be cancelled", async () => {
    const controller = new AbortController();
    const result = await solveAsync(await load("var x\nsin(x) = 0"), {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    expect(result).toMatchObject({ finished: false, stopped: "cancelled" });
  });
});

it("refuses bad options", async () => {
  await expect(run("var x\nx = 1", { method: "guess" })).rejects.toThrow(InputError);
  await expect(run("var x\nx = 1", { timeout: NaN })).rejects.toThrow(InputError);
});

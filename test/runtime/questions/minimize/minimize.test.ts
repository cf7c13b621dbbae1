import { load } from "eqnc";
import { type Box, minimize, minimizeAsync, type MinimizeOptions, type Progress } from "eqnc/runtime";
import { describe, expect, it } from "vitest";

const run = async (text: string, options?: MinimizeOptions) =>
  minimize(await load(text), { maxBoxes: 20_000, ...options });
/** The expected values are the nearest doubles. */
const holds = ([lower, upper]: readonly number[], x: number) =>
  lower <= x + 2e-16 * Math.abs(x) && x - 2e-16 * Math.abs(x) <= upper;
const covers = (boxes: Box[], point: number[]) =>
  boxes.some((box) => box.every((side, j) => holds(side, point[j])));

const CAMEL = "(4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2";
const CAMEL_LEAST = -1.0316284534898774;

describe("minimize", () => {
  it.each<[string, string, number, number[][]]>([
    [
      "at corners",
      "var x, y in [0, 1]; minimize -x/(y + 1) - y/(x + 1)",
      -1,
      [
        [0, 1],
        [1, 0],
        [1, 1],
      ],
    ],
    [
      "on a circle",
      "var x, y; x^2 + y^2 = 2; maximize x*y",
      1,
      [
        [1, 1],
        [-1, -1],
      ],
    ],
    ["at a bound that is no double", "var x in [0.1, 1]; minimize x^3", 0.001, [[0.1]]],
    [
      "in a range that holds no double",
      "var x in [0.1, 0.1]; var y in [-1, 1]; x + 3*y = 1; minimize y",
      0.3,
      [[0.1, 0.3]],
    ],
    ["at a kink", "var x, y in [-5, 5]; minimize abs(x - 0.1) + max(y, -2*y) + 1", 1, [[0.1, 0]]],
    ["at the edge of a domain", "var x in [-3, 3]; minimize sqrt(x - 1) + x", 1, [[1]]],
    ["at a jump", "var x in [0, 3]; minimize x - 2*floor(x/2)*1.5", -1, [[2]]],
    ["where a condition stops a descent", "var x, y in [-4, 4]; x >= y^2 + 1; minimize x", 1, [[1, 0]]],
    [
      "at a cusp, which is no Kuhn–Tucker point",
      "var x, y in [-1, 1]; y^2 <= x^3; minimize x + 1",
      1,
      [[0, 0]],
    ],
    [
      "of complementary unknowns",
      "var x, y in [0, 3]; x*y = 0; minimize (x - 1/3)^2 + (y - 0.7)^2",
      1 / 9,
      [[0, 0.7]],
    ],
    [
      "with an equation that follows from others",
      "var x, y, z in [0, 1]; x + y = 0.7; y + z = 0.9; x - z = -0.2; minimize (y - 0.3)^2 + 1",
      1,
      [[0.4, 0.3, 0.6]],
    ],
    [
      "of an entropy, whose terms have no value at 0",
      "var x[1..4] in [0, 1]; sum(i in 1..4, x[i]) = 1; maximize -sum(i in 1..4, x[i]*log(x[i]))",
      Math.log(4),
      [[0.25, 0.25, 0.25, 0.25]],
    ],
    [
      "of a convex function, without a cluster",
      "var x[1..10] in [-100, 100]; minimize sum(i in 1..10, (x[i] - 1)^2) - sum(i in 2..10, x[i]*x[i - 1])",
      -210,
      [[10, 18, 24, 28, 30, 30, 28, 24, 18, 10]],
    ],
    [
      "of too many unknowns for dense matrices",
      "var x[1..700] in [-1, 2]; minimize sum(i in 1..700, (x[i] - i/700)^2 + 1)",
      700,
      [],
    ],
    ["of an angle", "angle t; minimize cos(t) + 2", 1, [[Math.PI]]],
    [
      "on the whole plane",
      `var x, y; minimize ${CAMEL}`,
      CAMEL_LEAST,
      [[0.08984201310031806, -0.7126564030207396]],
    ],
    ["on the whole plane, upward", `var x, y; maximize -(${CAMEL})`, -CAMEL_LEAST, []],
    ["that is reached only in the limit", "var x in [0, inf]; minimize exp(-x)", 0, []],
    ["that a strict condition excludes", "var x in [0, 2]; x > 1; minimize x", 1, []],
  ])("encloses an optimum %s", async (_, text, value, at) => {
    const { status, optimum, candidates, best, finished } = await run(text);
    expect([status, finished, holds(optimum, value), best === null]).toEqual(["optimal", true, true, false]);
    expect(optimum[1] - optimum[0]).toBeLessThanOrEqual(Math.max(1e-9, 1e-6 * Math.abs(value)));
    for (const point of at) expect(covers(candidates, point)).toBe(true);
  });

  it("tells apart the places of equal minima", async () => {
    const { candidates } = await run(`var x, y in [-3, 3]; minimize ${CAMEL}`);
    expect(candidates.map((box) => box.every(([lower, upper]) => upper - lower < 0.01))).toEqual([
      true,
      true,
    ]);
  });

  it.each([
    "var x, y; x^2 + y^2 <= 1; x*y >= 0.6; minimize x",
    "var x in [-2, -1]; minimize log(x)",
    "var x in [-1, 1]; x^2 < 0; minimize x",
    "var x in [0, 1]; x = 0.5; x = 0.5 + 1e-12; minimize x",
  ])("proves infeasible: %s", async (text) => {
    expect(await run(text)).toMatchObject({
      status: "infeasible",
      best: null,
      candidates: [],
      optimum: [Infinity, Infinity],
    });
  });

  it.each(["var x; minimize x", "var x in [-1, 1]; minimize 1/x", "var x in [0, 1]; minimize log(x)"])(
    "ends on an objective without a bound: %s",
    async (text) => {
      const { status, optimum, stopped } = await run(text);
      expect([status, optimum[0], optimum[1] < -100]).toEqual(["unknown", -Infinity, true]);
      expect(stopped).not.toBe("box limit");
    },
  );

  it("holds equations exactly, unless it is given a slack", async () => {
    const text = "var x, y in [-1, 1]; 1e-9*x = 1e-9*y^2; minimize x + y";
    expect(holds((await run(text)).optimum, -0.25)).toBe(true);
    expect(holds((await run(text, { slack: 1e-8 })).optimum, -2)).toBe(true);
    expect(holds((await run("var x; x = 1; minimize x", { slack: 0.25 })).optimum, 0.75)).toBe(true);
  });

  it("claims no point that it cannot prove", async () => {
    const { status, best, optimum } = await run("var x in [0, 2]; (x^2 - 2)^2 = 0; minimize x");
    expect([status, best, holds(optimum, Math.SQRT2), optimum[1]]).toEqual(["unknown", null, true, Infinity]);
  });

  it("gives true bounds at every stop, and resumes to the end", async () => {
    const system = await load(`var x, y in [-3, 3]; maximize -(${CAMEL})`);
    let result = minimize(system, { maxStored: 2 });
    expect(result.stopped).toBe("store limit");
    for (let turn = 0; turn < 500 && !result.finished; turn++) {
      expect([result.status, holds(result.optimum, -CAMEL_LEAST)]).toEqual(["unknown", true]);
      result = minimize(system, { resume: result, maxBoxes: 3 });
    }
    expect([result.status, holds(result.optimum, -CAMEL_LEAST)]).toEqual(["optimal", true]);
    const { optimum } = await minimizeAsync(system, { resume: result, rel: 1e-11, abs: 0 });
    expect([holds(optimum, -CAMEL_LEAST), optimum[1] - optimum[0] < 2e-11]).toEqual([true, true]);
  });

  it("reports its bounds as it goes", async () => {
    const system = await load(
      "var x[1..6] in [0, 9]; minimize sum(i in 1..5, sin(x[i]*x[i + 1]) - sin(x[i + 1]*x[i] + 1e-3))",
    );
    const stop = new AbortController();
    const reports: Progress[] = [];
    const onProgress = (progress: Progress) => void (reports.push(progress), stop.abort());
    const { optimum, stopped } = minimize(system, { rel: 0, abs: 0, signal: stop.signal, onProgress });
    expect([stopped, reports[0].optimum]).toEqual(["cancelled", optimum]);
  });

  it("refuses what it cannot answer", async () => {
    const text = "var x in [0, 1]; x^2 = 0.5; minimize x";
    const stored = await run(text);
    await expect(run("var x; x = 1")).rejects.toThrow("no objective");
    await expect(run("param p in [1, 2]; var x; minimize (x - p)^2")).rejects.toThrow(
      "one value for each parameter",
    );
    await expect(run(text, { rel: -1 })).rejects.toThrow("rel must be");
    await expect(run(text, { resume: stored, slack: 1 })).rejects.toThrow("slack of 0");
    await expect(run(text, { resume: { ...stored, bounds: undefined! } })).rejects.toThrow(
      "bounds.candidates[0]",
    );
    await expect(run(text, { resume: { ...stored, candidates: [] } })).rejects.toThrow("contradicts itself");
  });
});

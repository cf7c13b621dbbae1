import { load } from "eqnc";
import { solve } from "eqnc/runtime";
import { describe, expect, it } from "vitest";

const solved = async (text: string) => solve(await load(text), { maxBoxes: 50_000 });

describe("more equations than unknowns", () => {
  it.each([
    ["var x, y; x + y = 3; x - y = 1; 2*x + y = 6", []],
    ["var x in [-2, 2]; x^2 = 2; x^4 = 4.000001", []],
    ["var x in [-2, 2]; x^2 = 1; x^3 = 1; x < 1", []],
    ["var x in [-2, 2]; x^2 = 1; x^3 - 1 + 0/(x - 1) = 0; x < 0", []],
    ["var x in [-2, 2]; x^2 = 1; x^3 = 1", [["unique", 1]]],
    ["var x, y in [-9, 9]; x*(x - y) = 0; y*(x - y) = 0; x + y = 2", [["unique", 1]]],
    ["var x in [-2, 2]; x^2 = 0; x^3 = 0", [["exists", 0]]],
    ["var x, y; x + y = 0.3; x - y = 0.1; 3*x + y = 0.7", [["unique", 0.2]]],
    ["var x, y in [0, 2]; exp(x) + y = 3; y = x; 0.1*exp(x) + 0.1*x = 0.3", [["unique", 0.792059968]]],
    ["var z, x, y; x = 1; y = 0; x^2 + y^2 = 1; z^3 = 2*x", [["unique", Math.cbrt(2)]]],
    ["var x in [0, 2]; x^2 = 2; x^4 = 4", [["unknown", Math.SQRT2]]],
    ["var x in [0, 2]; x = 1; x = 1 + 1e-30", []],
    ["var x in [0, 2]; x^2 = 2; x^2 = 2 + 1e-30", [["unknown", Math.SQRT2]]],
    ["param p in [1, 1.1]; var x in [0, 2]; x = 1; x = p", [["unknown", 1]]],
  ])("%s", async (text, expected) => {
    const { solutions, finished } = await solved(text);
    expect(finished).toBe(true);
    expect(solutions.map(({ status, box }) => [status, box[0][0]])).toEqual(
      expected.map(([status, x]) => [status, expect.closeTo(x as number, 6)]),
    );
    for (const { status, reason } of solutions) expect(reason === undefined).toBe(status === "unique");
  });

  it("keep the domain of one that adds nothing else", async () => {
    const { solutions } = await solved("var x in [-2, 2]; x^2 = 2; 2*x^2 + 0*log(x) = 4");
    expect(solutions.map(({ box }) => box[0][0] > 0)).toEqual([true]);
  });

  it("are solved in parts", async () => {
    const system = await load("var x in [-9, 9]; x^3 = x; x^5 = x");
    let result = solve(system, { maxBoxes: 1 });
    while (!result.finished) result = solve(system, { maxBoxes: 1, resume: result });
    expect(result.solutions.map(({ status, box }) => [status, ...box[0]])).toEqual(
      [-1, 0, 1].map((x) => ["unique", x, x]),
    );
  });
});

describe("fewer equations than unknowns", () => {
  it.each([
    ["var x, y; x^2 + y^2 = 3", (x: number, y: number) => x * x + y * y - 3],
    [
      "var x, y in [-2, 2]; x^2 + y^2 = 3; x > 1.7; y < 0",
      (x: number, y: number) => y + Math.sqrt(3 - x * x),
    ],
    ["var x, y in [0.1, 9]; (x - 5)^2 + (y - 7)^2 < 1e-6", (x: number, y: number) => Math.round(x * y) - 35],
    [
      "var x, y, z; x + y + z = 0.1; 2*x + 2*y + 2*z = 0.2",
      (x: number, y: number, z: number) => x + y + z - 0.1,
    ],
  ])("%s has one solution proved, and the rest pending", async (text, residual) => {
    const result = await solved(text);
    expect(result).toMatchObject({
      stopped: "not isolated",
      solutions: [{ status: "exists", boundary: false }],
    });
    expect(residual(...(result.solutions[0].box.map(([lower]) => lower) as [0, 0, 0]))).toBeCloseTo(0, 9);
    const again = solve(await load(text), { resume: result });
    expect([again.solutions, again.pending.length]).toEqual([result.solutions, result.pending.length]);
  });

  it.each([
    "var x, y; x^2 + y^2 = -1",
    "var x, y; x^2 + y^2 = 1; x + y > 1.5",
    "var x; x^2 < 0",
    "var x, y in [0, 1]; x < y; x - y >= 0.1",
  ])("%s is proved to have none", async (text) =>
    expect(await solved(text)).toMatchObject({ solutions: [], finished: true }),
  );

  it("have none where inequalities alone miss each other by less than rounding", async () => {
    const system = await load("var x, y in [0, 2]; sin(x) < y; y < sin(x)");
    expect(solve(system, { maxBoxes: 2000 }).solutions.filter(({ status }) => status !== "unknown")).toEqual(
      [],
    );
  });

  it("may be thousands", async () => {
    const text = "const n = 5000; var x[1..n] in [-2, 2]; for i in 1..n-1 { x[i+1] - x[i] = cos(x[i])/n }";
    expect(await solved(text)).toMatchObject({ solutions: [{ status: "exists" }], stats: { boxes: 1 } });
  });

  it("may have a single solution", async () => {
    expect(await solved("var x, y; x^2 + y^2 = 0")).toMatchObject({
      finished: true,
      solutions: [{ status: "exists" }],
    });
  });

  it("end also where no point can be proved", async () => {
    const { stopped, solutions } = await solved("var x, y in [0, 2]; (x^2 + y^2 - pi)^2 = 0");
    expect([stopped, solutions.every(({ status }) => status === "unknown")]).toEqual([
      "too many undecided",
      true,
    ]);
  });
});

import { describe, expect, it } from "vitest";
import { load } from "../../../compiler/index.js";
import { resolve } from "../../../compiler/resolve/index.js";
import { solve } from "../../../runtime/index.js";
import { excesses, residuals, summaries, valuesAt } from "./helpers.js";

function objectiveAt(text: string, point: number[], options = {}) {
  const model = resolve(text, options);
  return [model.objective!.sense, ...valuesAt(model, [model.objective!.node], point)];
}

describe("an objective", () => {
  it.each([
    ["minimize x^2 + 1", "minimize", 10],
    ["maximise -x", "maximize", -3],
    ["minimise (x - 1)^2", "minimize", 4],
    ["maximize -if 1 < 2 then x else 0", "maximize", -3],
    ["minimize [1, 2]*[[x], [1]]", "minimize", 5],
    ["const minimize = 2; minimize minimize*x", "minimize", 6],
  ])("is read from %s", (text, sense, value) => {
    expect(objectiveAt(`var x; ${text}`, [3])).toEqual([sense, value]);
  });

  it("is read from Minibex, with or without constraints", () => {
    for (const rest of ["", "Constraints x(1) <= 1; end"]) {
      const text = `Variables x[2]; Minimize s = x'*x; s + s; ${rest}`;
      expect(objectiveAt(text, [1, 2], { format: "minibex" })).toEqual(["minimize", 10]);
    }
  });

  it("leaves its words free", () => {
    const text =
      "var minimize; fn maximize(u) = 2*u; minimize - 1 = 0; maximize(minimize) = 1; minimize in [0, 1]";
    expect([residuals(text, [3]), excesses(text, [3])]).toEqual([
      [2, 5],
      [-3, 2],
    ]);
    expect(resolve(text).objective).toBeUndefined();
  });

  it("reaches the system and its tape, also without any equation", async () => {
    const system = await load("var x, y; maximize x*y + 1");
    const out = new Float64Array(2);
    expect(system.objective!.residual(Float64Array.of(2, 3), out)).toBe(true);
    expect([...out, system.tapeWith("objective").outputs.length]).toEqual([7, 7, 1]);
  });

  it.each([
    ["minimize x\nmaximize x", /^3:1 there is already an objective, in line 2/],
    ["for i in 1..2 { minimize x }", /cannot stand inside a loop/],
    ["minimize [x, 1]", /a single value, but this is an array of 2/],
    ["minimize", /expected an expression after 'minimize'/],
    ["minimize x = 1", /^2:12 expected an operator/],
    ["min x^2", /did you mean 'minimize'/],
    ["angle a; minimize a", /not proved periodic/],
    ["x in [1, 2, 3]", /^2:6 an interval has two bounds/],
  ])("explains %j", (text, message) => {
    expect(summaries(`var x\n${text}`)).toEqual([expect.stringMatching(message)]);
  });
});

describe("side conditions", () => {
  it("may be strict, chained or a membership", async () => {
    const text = "var x, y; 0 <= x < y; x + y in [1, 2]; [x, y] in [[0, 1], [2, 7]]; y > 1";
    expect(excesses(text, [3, 5])).toEqual([-3, -2, -7, 6, -3, -3, 2, -2, -4]);
    expect([...(await load(text)).conditions!.strict]).toEqual([0, 1, 0, 0, 0, 0, 0, 0, 1]);
  });

  it("are never strict in Minibex", async () => {
    const system = await load("Variables x; Constraints x < 1; end", { format: "minibex" });
    expect([...system.conditions!.strict]).toEqual([0]);
  });

  it.each([
    ["x^3 = x; x > 0", [1]],
    ["x^2 = 0; x > 0", []],
    ["x^3 = x; x >= 0", [0, 1]],
    ["x^3 = x; -1 < x < 1", [0]],
  ])("decide which zeros of %s are solutions", async (text, expected) => {
    const { solutions } = solve(await load(`var x in [-2, 2]; ${text}`));
    expect(solutions.map(({ status, box }) => [status, Math.round(box[0][1])])).toEqual(
      expected.map((x) => ["unique", x]),
    );
  });
});

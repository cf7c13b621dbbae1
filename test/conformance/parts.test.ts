import { solve } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { runPasses } from "../../compiler/passes/index.js";
import { resolve } from "../../compiler/resolve/index.js";
import { BACKENDS } from "./backends.js";

describe.each(BACKENDS)("with $name", ({ run, load }) => {
  it("an objective has a value, a gradient and a domain of its own", () => {
    const model = resolve("var x, y\nx = y\nx^2 + log(y) = 0");
    const objective = { ...model.equations[1], sense: "maximize" } as const;
    const system = run(
      runPasses({ ...model, equations: model.equations.slice(0, 1), objective }, "").program,
    );
    const [box, out] = [Float64Array.of(3, 3, 1, 1), new Float64Array(4)];
    expect(system.objective.sense).toBe("maximize");
    expect(system.objective.residual(Float64Array.of(3, 1), out)).toBe(true);
    expect([out[0], out[1]]).toEqual([9, 9]);
    expect(system.objective.jacobian(box, out)).toBe(true);
    expect([...out]).toEqual([6, 6, 1, 1].map((rate) => expect.closeTo(rate, 12)));
    box[2] = -1;
    expect([system.objective.value(box, out), system.value(box, out)]).toEqual([false, true]);
  });

  it("an approximation takes a parameter's midpoint, and leaves its range to the enclosures", () => {
    const system = load("param a in [1, 3]\nvar x\nx*x = a");
    const out = new Float64Array(2);
    system.approximate(Float64Array.of(3), out);
    expect(out[0]).toBe(7);
    system.value(Float64Array.of(3, 3), out);
    expect([...out]).toEqual([6, 8].map((end) => expect.closeTo(end, 12)));
  });

  it("a side condition's domain is not the equations'", () => {
    const system = load("var x\nx = -1\nsqrt(x) <= 1");
    const [point, out] = [Float64Array.of(-1), new Float64Array(2)];
    expect([system.residual(point, out), system.conditions.residual(point, out)]).toEqual([true, false]);
  });

  it.each([
    [
      "var x, y in [-2, 2]\nx^2 + y^2 = 1\ny = x^2\nx >= 0",
      [[Math.sqrt((Math.sqrt(5) - 1) / 2), (Math.sqrt(5) - 1) / 2]],
    ],
    ["var x in [-7, 7]\nsin(x) = 0\nx^2 >= 1", [[-2 * Math.PI], [-Math.PI], [Math.PI], [2 * Math.PI]]],
    ["var x, y\nx >= 0 perp 2*x - y + 3 >= 0\ny >= 0 perp 2*y - x - 2 >= 0", [[0, 1]]],
    ["var x in [-1, 3]\nx >= 0 perp (x - 1)*(x - 2) >= 0", [[0], [1], [2]]],
  ])("%j is solved", (text, zeros) => {
    const { solutions, finished } = solve(load(text));
    expect(finished).toBe(true);
    expect(solutions.map(({ status, box }) => [status, box.map(([lower]) => lower)])).toEqual(
      zeros.map((zero) => ["unique", zero.map((x) => expect.closeTo(x, 12))]),
    );
  });
});

import { evaluate } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { BACKENDS } from "./backends.js";

describe.each(BACKENDS)("with $name", ({ load }) => {
  const over = (expression: string, side: [number, number] | null, centre?: number) =>
    evaluate(load(`var x\n${expression} = 0`), [side], centre === undefined ? {} : { centre: [centre] });

  describe("simplification", () => {
    it.each([
      "0/x",
      "x/x",
      "0*log(x)",
      "sqrt(x)^2",
      "log(x) - log(x)",
      "(1/x)^0",
      "x * x^-1",
      "exp(log(x))",
      "min(1/x, 1/x)",
    ])("keeps the domain of %s", (expression) => {
      const system = load(`var x\n${expression} = 0`);
      const out = new Float64Array(2);
      const calls = (x: Float64Array) => [
        system.value(x, out),
        system.jacobian(x, out),
        system.slope(x, x, out),
      ];
      expect(calls(Float64Array.of(-1, 1))).toEqual([false, false, false]);
      expect(calls(Float64Array.of(1, 2))).toEqual([true, true, true]);
    });

    it("does not take the derivative's domain for the function's", () => {
      expect(over("log(x)", [-2, -1]).defined).toBe(false);
      expect(over("sqrt(x)", [0, 0])).toMatchObject({
        defined: true,
        jacobian: [[[-Infinity, Infinity]]],
      });
    });

    it("needs the centre in the domain too", () => {
      expect(over("log(x)", [1, 2], -1).defined).toBe(false);
    });

    it("gives the empty set only for the rows that are defined nowhere", () => {
      const system = load("var x\nsqrt(x) * x + sqrt(x)^2 = 0\nx = 0");
      expect(evaluate(system, [[-2, -1]]).value).toEqual([null, [-2, -1]]);
      expect(evaluate(system, [null])).toMatchObject({ defined: false, value: [null, null] });
    });

    it.each(["x*x", "x^2 + x^4", "(x + 2)*(x + 1)", "3*abs(x)", "sum(i in 1..20, x^(2*i))"])(
      "keeps %s from dipping below 0",
      (inner) => {
        expect(over(`sqrt(${inner})`, [-1, 1]).defined).toBe(true);
      },
    );

    it("works with exact constants", () => {
      expect(over("x + 0.7 - 0.6353 - 0.0647", [0, 0]).value).toEqual([[0, 0]]);
    });
  });

  describe("a Jacobian at a point where the chain rule meets 0·∞", () => {
    it.each([
      ["cos(3*acos(x))", 1, [9]],
      ["acos(x)^2", 1, [-2]],
      ["sqrt(x^2)", 0, [-1, 1]],
      ["(x^4)^0.25", 0, [-1, 1]],
      ["sqrt(x^2) - 2*sqrt(max(-x, 0)^2)", 0, [1]],
      ["x^p", 0, [0, 1]],
    ])("holds the derivatives of %s", (expression, x, rates) => {
      const system = load(`param p in [1, 2]\nvar x\n${expression} = 0`);
      const [lower, upper] = evaluate(system, [x]).jacobian[0][0]!;
      expect(rates.filter((rate) => !(lower <= rate && rate <= upper))).toEqual([]);
    });

    it("keeps its sign on a side of some width", () => {
      expect(over("asin(x)", [0, 1]).jacobian).toEqual([[[expect.closeTo(1, 12), Infinity]]]);
    });
  });

  describe("slopes", () => {
    it.each([
      ["x^3", [0.5, 1.5], 1, [1.75, 4.75]],
      ["exp(x)", [-1, 1], 0, [1 - 1 / Math.E, Math.E - 1]],
      ["log(x)", [1, 4], 2, [Math.LN2 / 2, Math.LN2]],
      ["abs(x)", [-1, 3], 1, [0, 1]],
      ["sqrt(x)", [0, 4], 1, [1 / 3, 1]],
      ["1/x", [1, 4], 2, [-0.5, -0.125]],
      ["min(x, 1)", [-1, 3], 0, [1 / 3, 1]],
      ["x*((x - 3)^2 + 2)", [-4, 4], 0, [2, 51]],
    ])("are sharp for %s", (expression, side, centre, [lower, upper]) => {
      const [slope] = over(expression, side, centre).slope[0];
      expect(slope![0]).toBeCloseTo(lower, 10);
      expect(slope![1]).toBeCloseTo(upper, 10);
    });

    it("leave the Jacobian the hull of both branches at a kink", () => {
      expect(over("abs(x)", [-1, 3]).jacobian).toEqual([[[-1, 1]]]);
    });
  });

  describe("residuals", () => {
    const residual = (expression: string, x: number) => {
      const out = new Float64Array(2);
      load(`var x\n${expression} = 0`).residual(Float64Array.of(x), out);
      return [out[0] + 0, out[1] + 0];
    };

    it.each(["x^3 - 27", "6/x - 2", "sqrt(x + 1) - 2", "min(x - 3, 1)", "abs(1 - x) - 2"])(
      "keep %s exact at 3",
      (expression) => {
        expect(residual(expression, 3)).toEqual([0, 0]);
      },
    );

    it("have about twice the working precision", () => {
      const [lower, upper] = residual("x^2 - 0.1*x - 1/x + sqrt(x) - 0.9", 1 + 2 ** -30);
      expect(upper - lower).toBeLessThan(1e-23);
    });
  });
});

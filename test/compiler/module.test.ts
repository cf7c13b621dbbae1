import { compile, load } from "eqnc";
import { evaluate, InputError } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { packTable } from "../../compiler/emit/tables.js";
import { encloseRational, fromDouble } from "../../compiler/graph/rational.js";
import { unpackTable } from "../../runtime/backends/tables.js";
import { Draw, exactFraction, holdsFraction, ulpsBetween } from "../oracle/doubles.js";

const over = async (expression: string, side: [number, number] | null, centre?: number) =>
  evaluate(await load(`var x\n${expression} = 0`), [side], centre === undefined ? {} : { centre: [centre] });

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
  ])("keeps the domain of %s", async (expression) => {
    const system = await load(`var x\n${expression} = 0`);
    const out = new Float64Array(2);
    const calls = (x: Float64Array) => [
      system.value(x, out),
      system.jacobian(x, out),
      system.slope(x, x, out),
    ];
    expect(calls(Float64Array.of(-1, 1))).toEqual([false, false, false]);
    expect(calls(Float64Array.of(1, 2))).toEqual([true, true, true]);
  });

  it("does not take the derivative's domain for the function's", async () => {
    expect((await over("log(x)", [-2, -1])).defined).toBe(false);
    expect(await over("sqrt(x)", [0, 0])).toMatchObject({
      defined: true,
      jacobian: [[[-Infinity, Infinity]]],
    });
  });

  it("needs the centre in the domain too", async () => {
    expect((await over("log(x)", [1, 2], -1)).defined).toBe(false);
  });

  it("gives the empty set only for the rows that are defined nowhere", async () => {
    const system = await load("var x\nsqrt(x) * x + sqrt(x)^2 = 0\nx = 0");
    expect(evaluate(system, [[-2, -1]]).value).toEqual([null, [-2, -1]]);
    expect(evaluate(system, [null])).toMatchObject({ defined: false, value: [null, null] });
  });

  it.each(["x*x", "x^2 + x^4", "(x + 2)*(x + 1)", "3*abs(x)", "sum(i in 1..20, x^(2*i))"])(
    "keeps %s from dipping below 0",
    async (inner) => {
      expect((await over(`sqrt(${inner})`, [-1, 1])).defined).toBe(true);
    },
  );

  it("works with exact constants", async () => {
    expect((await over("x + 0.7 - 0.6353 - 0.0647", [0, 0])).value).toEqual([[0, 0]]);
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
  ])("holds the derivatives of %s", async (expression, x, rates) => {
    const system = await load(`param p in [1, 2]\nvar x\n${expression} = 0`);
    const [lower, upper] = evaluate(system, [x]).jacobian[0][0]!;
    expect(rates.filter((rate) => !(lower <= rate && rate <= upper))).toEqual([]);
  });

  it("keeps its sign on a side of some width", async () => {
    expect((await over("asin(x)", [0, 1])).jacobian).toEqual([[[expect.closeTo(1, 12), Infinity]]]);
  });
});

it.each([
  "param a = 0/sin(pi)",
  "param a in [0, sqrt(-sin(pi) - 1e-30)]",
  "var y in [0, tan(pi/2)]",
  "const c = 1/sin(pi)\nx = if c == c then 0 else 1",
  "x = floor(sqrt(-sin(pi) - 1e-30))",
])("does not take the undefined constant of %j for a number", async (text) => {
  await expect(load(`var x\n${text}`)).rejects.toThrow(/cannot tell whether '.*' is defined/);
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
  ])("are sharp for %s", async (expression, side, centre, [lower, upper]) => {
    const [slope] = (await over(expression, side, centre)).slope[0];
    expect(slope![0]).toBeCloseTo(lower, 10);
    expect(slope![1]).toBeCloseTo(upper, 10);
  });

  it("leave the Jacobian the hull of both branches at a kink", async () => {
    expect((await over("abs(x)", [-1, 3])).jacobian).toEqual([[[-1, 1]]]);
  });
});

describe("residuals", () => {
  const residual = async (expression: string, x: number) => {
    const out = new Float64Array(2);
    (await load(`var x\n${expression} = 0`)).residual(Float64Array.of(x), out);
    return [out[0] + 0, out[1] + 0];
  };

  it.each(["x^3 - 27", "6/x - 2", "sqrt(x + 1) - 2", "min(x - 3, 1)", "abs(1 - x) - 2"])(
    "keep %s exact at 3",
    async (expression) => {
      expect(await residual(expression, 3)).toEqual([0, 0]);
    },
  );

  it("have about twice the working precision", async () => {
    const [lower, upper] = await residual("x^2 - 0.1*x - 1/x + sqrt(x) - 0.9", 1 + 2 ** -30);
    expect(upper - lower).toBeLessThan(1e-23);
  });
});

describe("the generated module", () => {
  const chain =
    "const n = 100\nvar x[0..n]\nfor i in 1..n { x[i]^2 + sin(x[i-1]) = 1 }\nsum(i in 0..n, x[i] * x[n-i]) = 1";

  it("is the same for the same input", () => {
    expect(compile(chain).code).toBe(compile(chain).code);
  });

  it("grows by its tables alone", () => {
    const [small, large] = [100, 10_000].map((n) => compile(chain, { set: { n } }).javascript);
    expect(large.match(/^function/gm)!.length).toBe(small.match(/^function/gm)!.length);
    expect(large.length).toBeLessThan(1.2 * small.length);
  });

  it("names the equation that each block encloses", () => {
    expect(compile(chain).code).toContain("// Line 3: x[i]^2 + sin(x[i-1]) = 1");
  });

  it("keeps the user's text inside its comments", () => {
    const { code } = compile("var x\n(x # */ throw 1 </script> @ts-nocheck\n+ 1) = 0");
    expect(code).not.toMatch(/<\/script|@ts-nocheck|^[^/]*throw/m);
  });

  it("evaluates a chain deeper than the call stack", async () => {
    const steps = Array.from({ length: 20_000 }, (_, i) => `let s${i + 1} = sin(s${i})`);
    const { value } = evaluate(await load(`var s0\n${steps.join("\n")}\ns20000 = 0`), [[1, 1]]);
    expect(value[0]![0]).toBeCloseTo(Math.sqrt(3 / 20_000), 4);
  });

  it("takes other parameter values, and leaves the first system alone", async () => {
    const system = await load("param a = 2\nparam c = [1, 2]\nvar x\nx = a + c[2]");
    const other = system.with({ a: [0, 1], c: [0, 10] });
    expect(evaluate(other, [[0, 0]]).value[0]).toEqual([expect.closeTo(-11, 12), expect.closeTo(-10, 12)]);
    expect(evaluate(system, [[0, 0]]).value[0]).toEqual([expect.closeTo(-4, 12), expect.closeTo(-4, 12)]);
    expect(other.fingerprint).not.toBe(system.fingerprint);
    expect(() => system.with({ b: 1 })).toThrow(/no parameter "b"; its parameters are a, c/);
    expect(() => system.with({ c: [1] })).toThrow(/c must be an array of 2/);
    expect(() => system.with({ a: NaN })).toThrow(InputError);
  });

  it("gives a box's sides by name", async () => {
    const system = await load("var t\nvar u[0..1, 1..2]\nt = 0");
    expect(system.variables).toEqual(["t", "u[0,1]", "u[0,2]", "u[1,1]", "u[1,2]"]);
    const [a, b, c, d, e] = [0, 1, 2, 3, 4].map((i): [number, number] => [i, i]);
    expect(system.named([a, b, c, d, e])).toEqual({
      t: a,
      u: [
        [b, c],
        [d, e],
      ],
    });
  });

  it.each([
    ["x >= 0 perp 2*x - y >= 0\ny >= 0 perp y - 1 >= 0", "linear"],
    ["x >= 0 perp exp(x) - y >= 0\nx + y = 1", "almost linear"],
    ["x >= 0 perp x*y >= 0\ny >= 0 perp y - 1 >= 0", "general"],
    ["x >= 0 perp x - y >= 0\ny^2 = 1", "general"],
    ["x >= 0 perp log(x + 1) - y >= 0\ny = 1", "almost linear"],
    ["x >= 0 perp x + 0*log(y) >= 0\ny = 1", "general"],
    ["x >= 0 perp exp(x) + 1/(x + y) - 1/(x + y) >= 0\ny = 1", "general"],
    ["min(exp(x) - y, x) = 0\nx + y = 1", "almost linear"],
  ])("sees the structure of %j", async (rows, kind) => {
    expect((await load(`var x, y\n${rows}`)).complementarity!.kind).toBe(kind);
  });

  it("takes a shifted unknown for the left side of a pair", async () => {
    const { left } = (await load("var x, y\nx*y >= 0 perp y >= 3")).complementarity!;
    expect([...left.pattern.column]).toEqual([1]);
  });

  it("keeps its fingerprint from release to release, whatever the layout of its text", async () => {
    const fingerprints = await Promise.all(
      ["var x in [0, 2]\nx^2 = 2", "# A root\r\nvar x in [0,2]\r\n\r\nx^2=2\r\n"].map(
        async (text) => (await load(text)).fingerprint,
      ),
    );
    expect(fingerprints).toEqual(["8b42f9158c98044e", "8b42f9158c98044e"]);
  });
});

it("packs any table so that it unpacks the same", () => {
  const draw = new Draw(1);
  for (let round = 0; round < 300; round++) {
    const period = draw.integer(1, 6);
    const table = Array.from({ length: draw.integer(0, 80) }, (_, i) =>
      draw.unit() < 0.05 ? draw.integer(-9, 99) : i * (i % period),
    );
    expect([...unpackTable(JSON.parse(packTable(table).replace(/,\s*]/, "]")))]).toEqual(table);
  }
});

it("encloses rationals between neighbouring doubles", () => {
  const draw = new Draw(2);
  for (let round = 0; round < 500; round++) {
    const [a, b] = [draw.double(), draw.double() || 3];
    expect(fromDouble(a).equals(exactFraction(a))).toBe(true);
    const value = exactFraction(a).div(exactFraction(b));
    const range = encloseRational(value);
    expect(holdsFraction(range, value)).toBe(true);
    expect(ulpsBetween(...range)).toBeLessThanOrEqual(1);
  }
});

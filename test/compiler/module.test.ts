import { compile, load } from "eqnc";
import { evaluate, InputError } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { encloseRational, fromDouble } from "../../compiler/graph/rational.js";
import { Draw, exactFraction, holdsFraction, ulpsBetween } from "../oracle/doubles.js";

it.each([
  "param a = 0/sin(acos(-1))",
  "param a in [0, sqrt(-sin(acos(-1)) - 1e-30)]",
  "var y in [0, tan(pi/2)]",
  "const c = 1/sin(acos(-1))\nx = if c == c then 0 else 1",
  "x = floor(sqrt(-sin(acos(-1)) - 1e-30))",
])("does not take the undefined constant of %j for a number", async (text) => {
  await expect(load(`var x\n${text}`)).rejects.toThrow(/cannot tell whether '.*' is defined/);
});

describe("the generated module", () => {
  const chain =
    "const n = 100\nvar x[0..n]\nfor i in 1..n { x[i]^2 + sin(x[i-1]) = 1 }\nsum(i in 0..n, x[i] * x[n-i]) = 1";

  it("is the same for the same input", () => {
    expect(compile(chain).code).toBe(compile(chain).code);
  });

  it("grows by its tables alone", () => {
    const [small, large] = [100, 2000].map((n) => compile(chain, { set: { n } }).javascript);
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

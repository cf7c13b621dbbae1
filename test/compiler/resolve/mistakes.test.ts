import { describe, expect, it } from "vitest";
import { resolve } from "../../../compiler/resolve/index.js";
import { lines, mistakes, summaries } from "./helpers.js";

describe("a mistake gets one message, at its place, with its fix", () => {
  it.each([
    ["2x = 1", 2, /operator is missing.*write 2\*x/],
    ["x = alhpa", 5, /unknown name 'alhpa'.*did you mean 'alpha'/],
    ["x = Sin(x)", 5, /unknown function 'Sin'.*did you mean 'sin'/],
    ["x = e^x", 5, /unknown name 'e'.*exp/],
    ["x == 1", 3, /write an equation with '='/],
    ["x = if alpha = 2 then 1 else 0", 14, /write '=='/],
    ["x < 1 perp x >= 0", 3, /strict.*'<='/],
    ["x = y[1] = 0", 10, /cannot follow/],
    ["x + 1", 1, /add '= 0'/],
    ["sin(x = 1", 4, /'\(' is never closed/],
    ["x) = 1", 2, /closes nothing/],
    ["x = 1 +", 8, /expected an expression after '\+'/],
    ["x = 1 // one", 8, /comment starts with '#'/],
    ["x = 0,5", 6, /with a point/],
    ["x = |x|", 5, /abs\(x\)/],
    ["x = \u001b", 5, /U\+001B/],
    ["x = y(1)", 5, /square brackets/],
    ["x = alpha(x + 1)", 5, /not a function.*alpha\*/],
    ["x = 2^y", 7, /array of 3.*give an index/],
    ["x = x[1]", 5, /not an array/],
    ["x = y[1, 1]", 5, /takes 1 index/],
    ["x = y[3/2]", 7, /must be an integer.*3\/2/],
    ["x = y[x]", 7, /compile time.*unknown/],
    ["for i in 1..50 { x = y[i] }", 24, /index 4 is out of range.*1\.\.3/],
    ["x = sin", 5, /is a function/],
    ["x = atan2(x)", 5, /takes 2 arguments/],
    ["x = inf", 5, /infinity/],
    ["x = if x > 0 then inf else 2", 19, /infinity is not a number/],
    ["x = y[if x > 0 then 1 else 2]", 7, /compile time.*depends on an unknown/],
    ["x = if sin(acos(-1)) == 0 then 1 else 2", 8, /cannot decide/],
    ["x = if 1 then 1 else 2", 8, /expected a condition/],
    ["x = if 1 < 2 then 1 else typo", 26, /unknown name 'typo'/],
    ["x^(sqrt(2)^2) = 4", 4, /whether the exponent.*is an integer/],
    ["x >= 0 perp y[1]", 13, /one inequality/],
    ["fn f(a) = f(a)", 11, /own definition/],
    ["fn f(a) = g(a); fn g(a) = f(a)", 11, /before its declaration/],
    ["fn f(a, a) = a", 9, /already declared/],
    ["let s[i in 1..3] = s[i - 1]", 20, /own definition/],
    ["var x", 5, /already declared, in line 2/],
    ["const pi = 3", 7, /built in/],
    ["var for", 5, /keyword/],
    ["vra z; z = 1", 1, /did you mean 'var'/],
    ["const c = 1/0; x = c", 11, /undefined/],
    ["const c = log(-1)", 11, /undefined/],
    ["const c = 2*x", 11, /depends on an unknown.*'let'/],
    ["const c in [1, 2]", 12, /'param'/],
    ["const c = [[1, 2], [3]]", 20, /first item/],
    ["const c[1..3] = [1, 2]", 17, /needs an array of 3/],
    ["const c = 1 +* 2; x = c", 14, /expected an expression/],
    ["param p = 1; var z in [0, p]", 27, /depends on a parameter/],
    ["var z in [1, 0]", 10, /empty/],
    ["var z in [0,5, 1]", 10, /two bounds/],
    ["var z in [0, inf)", 17, /close '\['/],
    ["var z[3]", 8, /1\.\.n/],
    ["var z[i in 1..3, 1..i]", 21, /rectangular/],
    ["for i in 1..2 { var z }", 21, /inside a loop/],
    ["for i in 1..2 { x = i", 1, /never closed/],
    ["for i = 1..2 { x = i }", 7, /expected 'in'/],
    ["}", 1, /closes no loop/],
  ])("%s", (statement, column, pattern) => {
    const found = summaries(`const alpha = 2\nvar x, y[1..3]\n${statement}`);
    expect(found).toEqual([expect.stringMatching(pattern)]);
    expect(found[0].split(" ")[0]).toBe(`3:${column}`);
  });
});

it("reports all of a file's mistakes in one run, in order", () => {
  const text =
    "var x[1..3]\nsin(x[1] = 2\n2y + 3z = 0\nfor i in 1..3 {\n  x[i-1] + x[i+1] = typo\n}\nx[1] = = 2";
  const places = mistakes(text).map(({ line, column }) => `${line}:${column}`);
  expect(places).toEqual(["2:4", "3:2", "3:7", "5:5", "5:14", "5:21", "7:8"]);
});

it("shows the line with a caret", () => {
  expect(() => resolve("\uFEFFconst alpha = 1\r\n\tvar x\r\tx = alpah\n", { file: "m.eqn" })).toThrow(
    "m.eqn:3:6: unknown name 'alpah'\n   x = alpah\n       ^^^^^\n  hint: did you mean 'alpha'?",
  );
});

it("clips a long line around the place", () => {
  const [{ column, excerpt }] = mistakes(`var x\n${"x + ".repeat(1000)}typo${" + x".repeat(1000)} = 0`);
  const [line, carets] = excerpt.split("\n");
  expect(column).toBe(4001);
  expect(line.length).toBeLessThan(130);
  expect(line.indexOf("typo")).toBe(carets.indexOf("^^^^"));
});

it("stops after a hundred mistakes", () => {
  const found = mistakes(lines(500, () => "?"));
  expect(found).toHaveLength(101);
  expect(found[100].message).toMatch(/stopped after 100/);
});

it("refuses a file without unknowns", () => {
  expect(summaries("# nothing")).toEqual([expect.stringMatching(/^1:1 .*no unknowns/)]);
});

it.each([
  [{ sise: 1 }, /cannot set 'sise'.*did you mean 'size'/],
  [{ constructor: 1 }, /cannot set 'constructor'/],
  [{ x: 1 }, /3:5 cannot set 'x'/],
  [{ size: "abc" }, /1:7 cannot set 'size': unknown name 'abc'/],
  [{ size: "1/0" }, /undefined/],
  [{ size: NaN }, /must be a number/],
  [{ size: 2.5 }, /must be an integer/],
  [{ size: [1, 2] }, /cannot be an interval/],
  [{ b: [2, 1] }, /empty/],
  [{ b: [1, 2, 3] }, /a number or an interval/],
  [{ b: Infinity }, /infinity/],
  [{ v: [1, 2] }, /needs an array of 3/],
])("refuses to set %o", (set, pattern) => {
  const text = "const size = 2\nparam b = 1, v[1..3] = 0\nvar x[1..size]";
  expect(summaries(text, { set })).toEqual([expect.stringMatching(pattern)]);
});

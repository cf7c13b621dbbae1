import { readFileSync } from "node:fs";
import { compile, load } from "eqnc";
import { evaluate } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { resolve } from "../../compiler/resolve/index.js";
import { residuals, summaries } from "./resolve/helpers.js";

const example = (name) => readFileSync(new URL(`../../examples/${name}.eqn`, import.meta.url), "utf8");

describe("a regular system", () => {
  it.each([
    ["bvp", 3000, 1_000_000],
    ["stack", 3000, 1_000_000],
    ["bratu", 300, 1000],
    ["obstacle", 300, 1000],
  ])("%s has a graph and a module that do not grow from n = %d to %d", (name, ...sizes) => {
    const [small, large] = sizes.map((n) => ({
      graph: resolve(example(name), { set: { n } }).graph.size,
      module: compile(example(name), { set: { n } }).javascript.length,
    }));
    expect(large.graph).toBeLessThan(1.2 * small.graph);
    expect(large.module).toBeLessThan(1.2 * small.module);
  });

  it("is unrolled while it is short, so that its turns share their parts", () => {
    const { equations } = resolve("var x[0..99]\nfor i in 1..99 { exp(x[i]) = exp(x[i-1]) }");
    expect(equations[0].node.args[0]).toBe(equations[1].node.args[1]);
  });

  it("has the parameters' doubles of its unrolled turns", async () => {
    const parameters = async (n) =>
      (await load(`param p[i in 1..${n}] = i/7, q[i in 1..${n}] = sqrt(i)/i\nvar x`)).parameters;
    const [short, long] = [await parameters(100), await parameters(3000)];
    expect([...long.subarray(0, 200), ...long.subarray(6000, 6200)]).toEqual([...short]);
  });
});

describe("a long loop", () => {
  const n = 3000;
  const before = `const n = ${n}\nvar x[1..n]\n`;

  it.each([
    ["x[i] = (-1)^i", (i) => 1 - (-1) ** i],
    ["x[i] = i mod 3", (i) => 1 - (i % 3)],
    ["x[i] = floor(i/7)", (i) => 1 - Math.floor(i / 7)],
    ["(-x[i])^i = 0", (i) => (-1) ** i],
    ["x[i] = c[1 + i mod 2]", (i) => 1 - [5, 8][i % 2]],
    ["x[i] = sum(j in 1..i mod 4, j)", (i) => 1 - [0, 1, 3, 6][i % 4]],
  ])("is unrolled where its turns differ, as in %s", (row, value) => {
    const values = residuals(`${before}const c = [5, 8]\nfor i in 1..n { ${row} }`, new Array(n).fill(1));
    expect(values).toEqual(Array.from({ length: n }, (_, k) => value(k + 1) + 0));
  });

  it("has one derivative by an unknown that a turn names twice", async () => {
    const system = await load(`${before}for i in 1..n { x[i]*x[5] = 1 }`);
    const { rowStart, column } = system.pattern;
    const entries = new Float64Array(column.length);
    system.approximateJacobian(new Float64Array(n).fill(3), entries);
    expect([...entries.subarray(rowStart[4], rowStart[5])]).toEqual([6]);
  });

  it.each([
    ["x[i]^((i - 5)*p[1]) = 0", 1],
    ["x[i]^(p[i] - p[5] + 2) = 0", 4],
    ["(-2)^(i*x[i] - 5*x[i]) = 0", 1],
    ["0^((i - 5)*x[i]) = 0", 1],
    ["diff((i - 5)*abs(x[i] + 2), x[i]) = 3", -3],
    ["diff(sqrt((i - 5)*x[i]), x[i]) = 3", -3],
    ["diff(x[i]^2, x[5]) = 0", -4],
    ["diff(p[i]*x[i], p[5]) = 0", -2],
  ])("lets the one turn of %s that simplifies further keep its meaning", async (row, value) => {
    const system = await load(`${before}param p[1..n] = 0.5\nfor i in 1..n { ${row} }`);
    const values = evaluate(system, new Array(n).fill(-2)).value;
    expect(values[4]).toEqual([expect.closeTo(value, 12), expect.closeTo(value, 12)]);
  });

  it.each([
    ["x[i]^p[i] = 0", () => 2],
    ["2^((i - 1)*x[i]/4000) = 0", (i) => 2 ** ((i - 1) / 1000)],
    ["diff(i*x[i]^3, x[i]) = 0", (i) => 48 * i],
    ["diff(abs(x[i]) + sqrt(x[i]), x[i]) = 0", () => 1.25],
    ["diff(p[i]^2*x[i], p[i]) = 0", () => 4],
  ])("keeps %s", async (row, value) => {
    const text = `${before}param p[1..n] = 0.5\nfor i in 1..n { ${row} }`;
    expect(resolve(text).equations).toHaveLength(1);
    expect(evaluate(await load(text), new Array(n).fill(4)).value.map((range) => range![0])).toEqual(
      Array.from({ length: n }, (_, k) => expect.closeTo(value(k + 1), 8)),
    );
  });

  it("takes the gradient of a long sum without walking it for each entry", () => {
    const text =
      "const n = 5000\nvar x[0..n]\nlet energy = sum(j in 1..n, (x[j] - x[j-1])^2 + x[j]^4)\nfor i in 1..n { diff(energy, x[i]) = 0 }";
    expect(residuals(text, new Array(5001).fill(2))).toEqual(new Array(5000).fill(32));
  });

  it("gives each turn its own interval in a Minibex formula", async () => {
    const text = `Variables x[${n}]; Constraints for i = 1:${n}; x(i) = [0, 1]; end end`;
    expect((await load(text, { format: "minibex" })).parameters).toHaveLength(2 * n);
  });

  it.each([
    ["for i in 1..n { x[i+1] = 0 }", /^3:19 index 3001 is out of range for 'x', which runs over 1..3000/],
    ["for i in 1..n { x[i/2 + 1] = 0 }", /^3:19 an index must be an integer, but 'i\/2 \+ 1' is 3\/2/],
    ["const c[i in 1..n] = 1/(i - 1234)", /^3:22 '1\/\(i - 1234\)' is undefined/],
    ["var y[i in 1..n] in [i, 2500]", /^3:21 this interval is empty/],
    ["var y[i in 1..n] in [0, sqrt(2999 - i)]", /^3:25 'sqrt\(2999 - i\)' is undefined/],
    ["for i in 1..n { x[i] = if i == 1777 then x[0] else 0 }", /^3:44 index 0 is out of range/],
  ])("reports the mistake of a single turn in %s", (text, message) => {
    expect(summaries(before + text)).toEqual([expect.stringMatching(message)]);
  });

  it("is refused if no linker could hold its turns", () => {
    const text = "var x[1..10^6]\nfor i in 1..10^6 { sum(k in 1..40, sin(k*x[i])) = 0 }";
    expect(() => compile(text)).toThrow(
      /2:20: the model is too large when its loops have run: the limit is 100,000,000 /,
    );
  });
});

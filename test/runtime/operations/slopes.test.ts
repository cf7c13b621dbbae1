import { expect, test } from "vitest";
import { operationNamed } from "../../../runtime/operations/lookup.js";
import { Draw, exactFraction, holdsFraction } from "../../oracle/doubles.js";
import { exactQuotient, meets } from "../../oracle/mpfr.js";
import { run } from "../../oracle/operations.js";

const WHOLE = [-Infinity, Infinity];
const EMPTY = [NaN, NaN];
const slope = (name: string, x: number[], c: number, n?: number) =>
  run(`${name}Slope`, [x, [c, c]], n).result;
const near = (bounds: number[]) => bounds.map((bound) => expect.closeTo(bound, 9));
const width = ([lower, upper]: number[]) => upper - lower;
const grid = ([lower, upper]: number[]) =>
  Array.from({ length: 201 }, (_, i) => Math.min(lower + ((upper - lower) * i) / 200, upper));
const hull = (values: number[]) => [Math.min(...values), Math.max(...values)];

test("the textbook slopes are sharp", () => {
  expect(slope("pown", [0.5, 1.5], 1, 3)).toEqual(near([1.75, 4.75]));
  expect(slope("exp", [-1, 1], 0)).toEqual(near([1 - 1 / Math.E, Math.E - 1]));
  expect(slope("log", [1, 4], 2)).toEqual(near([Math.LN2 / 2, Math.LN2]));
  expect(slope("abs", [-1, 3], 1)).toEqual(near([0, 1]));
  expect(slope("sqrt", [0, 4], 1)).toEqual(near([1 / 3, 1]));
  expect(slope("pown", [-1, 3], 1, 3)).toEqual(near([0.75, 13]));
  expect(slope("pown", [1, 4], 2, -1)).toEqual(near([-0.5, -0.125]));
  expect(slope("sin", [-1, 1], 0)).toEqual(near([Math.sin(1), 1]));
  expect(slope("sin", [-1, 0], -0.5)).toEqual(near([2 * (Math.sin(1) - Math.sin(0.5)), 2 * Math.sin(0.5)]));
  expect(
    run("powBaseSlope", [
      [1, 9],
      [4, 4],
      [0.5, 0.5],
    ]).result,
  ).toEqual(near([0.2, 1 / 3]));
  expect(
    run("powExponentSlope", [
      [0, 2],
      [1, 1],
      [2, 2],
    ]).result,
  ).toEqual(near([1, 2]));
  expect(
    run("atan2YSlope", [
      [-1, 1],
      [0, 0],
      [1, 1],
    ]).result,
  ).toEqual(near([Math.PI / 4, 1]));
  expect(
    run("atan2XSlope", [
      [-1, 1],
      [0, 0],
      [1, 1],
    ]).result,
  ).toEqual(near([-1, -Math.PI / 4]));
});

const CURVES = [
  ["exp", [-3, 3], Math.exp],
  ["log", [0.1, 5], (t: number) => 1 / t],
  ["sin", [-7, 7], Math.cos],
  ["cos", [-7, 7], (t: number) => -Math.sin(t)],
  ["tan", [1.7, 4.6], (t: number) => 1 / Math.cos(t) ** 2],
  ["asin", [-0.99, 0.99], (t: number) => 1 / Math.sqrt(1 - t * t)],
  ["acos", [-0.99, 0.99], (t: number) => -1 / Math.sqrt(1 - t * t)],
  ["atan", [-4, 4], (t: number) => 1 / (1 + t * t)],
  ["sinh", [-3, 3], Math.cosh],
  ["cosh", [-3, 3], Math.sinh],
  ["tanh", [-3, 3], (t: number) => 1 / Math.cosh(t) ** 2],
  ["asinh", [-4, 4], (t: number) => 1 / Math.hypot(1, t)],
  ["acosh", [1, 5], (t: number) => 1 / Math.sqrt(t * t - 1)],
  ["atanh", [-0.99, 0.99], (t: number) => 1 / (1 - t * t)],
  ["cbrt", [0.1, 5], (t: number) => 1 / (3 * Math.cbrt(t * t))],
  ["log2", [0.1, 5], (t: number) => Math.LOG2E / t],
  ["log10", [0.1, 5], (t: number) => Math.LOG10E / t],
  ["log1p", [-0.9, 5], (t: number) => 1 / (1 + t)],
  ["expm1", [-3, 3], Math.exp],
  ["erf", [-2, 2], (t: number) => (2 * Math.exp(-t * t)) / Math.sqrt(Math.PI)],
  ["erfc", [-2, 2], (t: number) => (-2 * Math.exp(-t * t)) / Math.sqrt(Math.PI)],
  ["pown", [-2, 2], (t: number) => 5 * t ** 4],
] as const;

test.each(CURVES)(
  "the slope of %s holds every quotient, and wins most of what it can from the derivative",
  (name, range, derivative) => {
    const draw = new Draw(8);
    const point = () => range[0] + draw.unit() * (range[1] - range[0]);
    const value = name === "pown" ? (t: number) => t ** 5 : (Math[name] ?? operationNamed(name)!.approximate);
    let [won, possible] = [0, 0];
    for (let i = 0; i < 200; i++) {
      const x = hull([point(), point()]);
      const c = draw.pick([(x[0] + x[1]) / 2, x[0], x[1], point()]);
      const result = slope(name, x, c, 5);
      const ys = grid(x).filter((y) => Math.abs(y - c) > 1e-6);
      const quotients = ys.map((y) => (value(y) - value(c)) / (y - c));
      for (const extreme of hull(quotients)) {
        const y = ys[quotients.indexOf(extreme)];
        const demand = name === "pown" ? exactQuotient("pow", [y, 5], [c, 5]) : exactQuotient(name, [y], [c]);
        expect(meets(result, demand), `${x} about ${c}`).toBe(true);
      }
      const widest = width(hull(grid(hull([...x, c])).map(derivative)));
      expect(width(result)).toBeLessThanOrEqual(widest * 1.001);
      won += 1 - width(result) / widest;
      possible += 1 - width(hull(quotients)) / widest;
    }
    expect(won / possible).toBeGreaterThan(0.7);
  },
);

test("a pole or a jump between x and z is not overlooked", () => {
  expect(meets(slope("tan", [2, 3], 1), exactQuotient("tan", [2], [1]))).toBe(true);
  expect(meets(slope("pown", [1, 2], -1, -1), [0.5, 1])).toBe(true);
  expect(slope("tan", [1, 2], 1.2)).toEqual(WHOLE);
  expect(
    run("atan2YSlope", [
      [1, 2],
      [-1, -1],
      [-2, -1],
    ]).result,
  ).toEqual(WHOLE);
  expect(
    run("atan2XSlope", [
      [1, 2],
      [-1, -1],
      [0, 1],
    ]).result,
  ).toEqual(WHOLE);
  expect(
    run("powBaseSlope", [
      [1, 2],
      [0, 0],
      [0, 1],
    ]).result,
  ).toEqual(WHOLE);
  expect(
    run("powExponentSlope", [
      [1, 2],
      [-1, -1],
      [0, 1],
    ]).result,
  ).toEqual(WHOLE);
});

test.each([
  ...CURVES.map(([name]) => name).filter((name) => name !== "atanh"),
  "sqrt",
  "abs",
  "ramp",
  "floor",
  "sign",
])("the slope of %s is empty just when an argument is", (name) => {
  expect(run(`${name}Slope`, [EMPTY, [1, 1]], 5).result).toEqual(EMPTY);
  expect(run(`${name}Slope`, [[1, 1], EMPTY], 5).result).toEqual(EMPTY);
  for (const x of [WHOLE, [1, 1], [0, Infinity], [-Infinity, 1]]) {
    for (const z of [WHOLE, [1, 1]])
      expect(width(run(`${name}Slope`, [x, z], 5).result)).toBeGreaterThanOrEqual(0);
  }
});

test("the ramp's slope holds the exact quotient, and is exact on one side of the kink", () => {
  const draw = new Draw(9);
  for (let i = 0; i < 300; i++) {
    const [y, c] = [draw.double(), draw.double()];
    if (y === c) continue;
    const rise = exactFraction(Math.max(y, 0)).sub(exactFraction(Math.max(c, 0)));
    const { result } = run("rampSlope", [draw.around(y), draw.around(c)]);
    expect(holdsFraction(result, rise.div(exactFraction(y).sub(exactFraction(c))))).toBe(true);
  }
  expect([slope("ramp", [0, 2], 0), slope("ramp", [-2, 0], 0), slope("ramp", [-2, 2], 0)]).toEqual([
    [1, 1],
    [0, 0],
    [0, 1],
  ]);
  expect([slope("ramp", [-1, 5], 3), slope("ramp", [-5, 1], -3)]).toEqual([near([0.75, 1]), near([0, 0.25])]);
});

test("a staircase that is continuous on x and on z, but jumps between them, has no slope of 0", () => {
  expect(slope("floor", [2, 2.5], 2.25)).toEqual([0, 0]);
  expect(slope("floor", [2, 2.5], 1.5)).toEqual(near([1, 2]));
  expect(slope("sign", [1, 2], 0)).toEqual(near([0.5, 1]));
  expect(slope("ceil", [1.5, 2.5], 2)).toEqual([0, Infinity]);
});

test("the slope of hypot is sharp, and bounded at the origin", () => {
  expect(
    run("hypotSlope", [
      [-4, 4],
      [0, 0],
      [3, 3],
    ]).result,
  ).toEqual(near([-0.5, 0.5]));
  expect(run("hypotSlope", [WHOLE, [0, 0], [0, 0]]).result).toEqual([-1, 1]);
});

test("step reports the kink", () => {
  const steps = [
    [1, 2],
    [-2, -1],
    [0, 1],
    [-1, 0],
  ].map((a) => run("step", [a]));
  expect(steps.map(({ result, returned }) => [...result, returned])).toEqual([
    [1, 1, true],
    [0, 0, true],
    [0, 1, false],
    [0, 1, false],
  ]);
});

test("mix holds every mean, sharply, and ignores a branch of weight 0", () => {
  const draw = new Draw(10);
  for (let i = 0; i < 300; i++) {
    const t = hull([draw.pick([0, 1, draw.unit()]), draw.pick([0, 1, draw.unit(), 1e-300])]);
    const [a, b, weight] = [draw.double(), draw.double(), exactFraction(draw.inside(t))];
    const mean = weight.mul(exactFraction(a)).add(weight.neg().add(1).mul(exactFraction(b)));
    expect(
      holdsFraction(
        run("mix", [t, draw.around(a), draw.around(b)], undefined, draw.integer(0, 3)).result,
        mean,
      ),
    ).toBe(true);
  }
  expect(
    run("mix", [
      [0.25, 0.5],
      [4, 8],
      [0, 0],
    ]).result,
  ).toEqual(near([1, 4]));
  expect(
    run("mix", [
      [0, 1],
      [1, 1],
      [0, 0],
    ]).result,
  ).toEqual([0, 1]);
  expect(
    run("mix", [
      [0.5, 1],
      [1, 2],
      [0, Infinity],
    ]).result,
  ).toEqual([expect.closeTo(0.5, 9), Infinity]);
  expect(run("mix", [[1, 1], [0.1, 0.2], EMPTY]).result).toEqual([0.1, 0.2]);
  expect(run("mix", [[0, 0], WHOLE, [0.1, 0.2]]).result).toEqual([0.1, 0.2]);
});

test("ends whose distance overflows still have their quotient enclosed", () => {
  const far = Number.MAX_VALUE;
  expect(meets(slope("atan", [-far, -far], far), exactQuotient("atan", [-far], [far]))).toBe(true);
});

import { expect, test } from "vitest";
import { approximateLogOfOnePlus } from "../../../runtime/operations/shared/logarithm.js";
import { image } from "../../../runtime/operations/shared/workspace.js";
import { OPERATIONS, huntOperation } from "../../hunt/elementary-trials.js";
import { exactFraction, ulpsBetween } from "../../oracle/doubles.js";
import { exactValue, meets } from "../../oracle/mpfr.js";
import { run } from "../../oracle/operations.js";

const at = (name: string, ...point: number[]) =>
  run(
    name,
    point.map((x) => [x, x]),
  ).result;

test.each(OPERATIONS)("%s, its slope and its reverse agree with MPFR", (name) => {
  const { complaints, worstUlps } = huntOperation(name, 2000, 7);
  expect(complaints).toEqual([]);
  expect(worstUlps).toBeLessThanOrEqual(name === "pown" ? 32 : 16);
});

test.each([
  ["exp", [0], 1],
  ["log", [1], 0],
  ["sin", [0], 0],
  ["cos", [0], 1],
  ["tan", [0], 0],
  ["asin", [0], 0],
  ["acos", [1], 0],
  ["atan", [0], 0],
  ["sinh", [0], 0],
  ["cosh", [0], 1],
  ["tanh", [0], 0],
  ["pow", [1, 0.3], 1],
  ["pow", [0.3, 0], 1],
  ["pow", [0, 0.3], 0],
  ["atan2", [0, 3], 0],
  ["asinh", [0], 0],
  ["acosh", [1], 0],
  ["atanh", [0], 0],
  ["cbrt", [0], 0],
  ["cbrt", [-27], -3],
  ["cbrt", [2 ** -1074], 2 ** -358],
  ["cbrt", [208063 * 208063 * 208063], 208063],
  ["log2", [2 ** -1074], -1074],
  ["log2", [8], 3],
  ["log10", [1], 0],
  ["log10", [1e22], 22],
  ["log1p", [0], 0],
  ["expm1", [0], 0],
  ["hypot", [-3, 4], 5],
  ["hypot", [0, -0.1], 0.1],
  ["hypot", [Number.MAX_VALUE, 0], Number.MAX_VALUE],
  ["erf", [0], 0],
  ["erfc", [0], 1],
  ["sign", [0], 0],
])("%s at %j is exactly %d", (name, point, value) => {
  expect(at(name, ...point)).toEqual([value, value]);
});

test.each([
  ["sin", -1, 1],
  ["cos", -1, 1],
  ["tanh", -1, 1],
  ["exp", 0, Infinity],
  ["cosh", 1, Infinity],
  ["atan", -1.5707963267948968, 1.5707963267948968],
  ["acos", 0, 3.1415926535897936],
  ["expm1", -1, Infinity],
  ["erf", -1, 1],
  ["erfc", 0, 2],
  ["sign", -1, 1],
])("%s keeps to its range", (name, lower, upper) => {
  expect(run(name, [[-Infinity, Infinity]]).result).toEqual([lower, upper]);
});

test.each(["sin", "cos", "tan"] as const)("%s is accurate where argument reduction is hardest", (name) => {
  const hard = [
    6381956970095103 * 2 ** 797,
    5920787228742393 * 2 ** -37,
    45.553093477052,
    1e22,
    Number.MAX_VALUE,
  ];
  for (let k = 1; k < 2 ** 62; k = Math.ceil(k * 1.3)) hard.push((k * Math.PI) / 2);
  for (const x of hard.flatMap((x) => [x, -x])) {
    const result = at(name, x);
    expect(meets(result, exactValue(name, x)) && ulpsBetween(result[0], result[1]) <= 24, String(x)).toBe(
      true,
    );
  }
});

test.each([
  ["erf", 0, 6],
  ["erfc", -6, 27.4],
  ["expm1", -41, 41],
  ["log1p", -1, 1],
  ["cbrt", 0, 8],
] as const)("%s holds on a fine grid from %d to %d, which passes all its branches", (name, from, to) => {
  for (let i = 1; i < 600; i++) {
    const x = from + ((to - from) * i) / 600;
    const result = at(name, x);
    expect(meets(result, exactValue(name, x)) && ulpsBetween(result[0], result[1]) <= 26, String(x)).toBe(
      true,
    );
  }
});

test.each([
  ["floor", [2, 2.5], true],
  ["floor", [1.5, 2], false],
  ["ceil", [1.5, 2], true],
  ["ceil", [2, 2.5], false],
  ["sign", [0, 0], true],
  ["sign", [0, 1], false],
  ["sign", [-1, 0], false],
])("whether %s is continuous on %j is %s", (name, x, continuous) => {
  expect(run(name, [x]).returned).toBe(continuous);
});

test("sin over an interval takes in just the extremes that lie inside", () => {
  expect(run("sin", [[1, 2]]).result).toEqual([expect.closeTo(Math.sin(1), 14), 1]);
  expect(run("sin", [[2, 7.5]]).result).toEqual([-1, expect.closeTo(Math.sin(7.5), 14)]);
  expect(run("cos", [[0.1, 6.2]]).result).toEqual([-1, expect.closeTo(Math.cos(6.2), 14)]);
});

test("cbrt has no upper bound where its argument has none", () => {
  expect(run("cbrt", [[1, Infinity]]).result).toEqual([1, Infinity]);
});

test("cbrt does not take a rounded cube for an exact one", () => {
  const root = 1.5 + 2 ** -18;
  const cube = root * root * root;
  expect(exactFraction(root).pow(3).equals(exactFraction(cube))).toBe(false);
  expect(meets(at("cbrt", cube), exactValue("cbrt", cube))).toBe(true);
});

// The margin of the enclosure would hide this error, which is at its worst where 1 + t is first rounded.
test("log(1 + t) makes good the rounding of 1 + t", () => {
  for (let k = 0; k < 500; k++) {
    const t = (image[0] = 0.41 + k / 7919);
    approximateLogOfOnePlus();
    const distances = exactValue("log1p", t)!.map((bound) => ulpsBetween(bound, image[0]));
    expect(Math.min(...distances)).toBeLessThanOrEqual(1);
  }
});

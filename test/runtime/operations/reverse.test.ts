// That no point is lost is tried against MPFR in functions.test.ts. These show that the rest is cut away.
import { expect, test } from "vitest";
import { smooth } from "../../../runtime/operations/define.js";
import { inverseOf } from "../../../runtime/operations/inverses.js";
import { CONVEX } from "../../../runtime/operations/shared/bends.js";
import { coshAt } from "../../../runtime/operations/shared/exponential.js";
import { narrow } from "../../oracle/operations.js";

const WHOLE = [-Infinity, Infinity];
const PI = Math.PI;
const near = (box: number[][]) => box.map((side) => side.map((bound) => expect.closeTo(bound, 11)));

test.each([
  ["sqr", [4, 9], [-2.5, 10], [-2.5, 3]],
  ["sqr", [4, 9], [-1, 10], [2, 3]],
  ["abs", [-1, 2], WHOLE, [-2, 2]],
  ["sqrt", [-1, 3], WHOLE, [0, 9]],
  ["exp", [1, Math.E], WHOLE, [0, 1]],
  ["log", [-Infinity, 1], WHOLE, [0, Math.E]],
  ["sin", [0.5, 1], [-3, 10], [PI / 6, (17 * PI) / 6]],
  ["sin", [0, 0], [0.5, 200], [PI, 63 * PI]],
  ["cos", [-1, 0], [-1, 5], [PI / 2, 1.5 * PI]],
  ["cos", [0.5, 0.5], [-6, 0], [(-5 * PI) / 3, -PI / 3]],
  ["tan", [1, Infinity], [-1, 3], [PI / 4, PI / 2]],
  ["asin", [0, 9], WHOLE, [0, 1]],
  ["acos", [PI / 2, 9], WHOLE, [-1, 0]],
  ["atan", [PI / 4, 2], WHOLE, [1, Infinity]],
  ["sinh", [-1, 1e20], WHOLE, [Math.asinh(-1), Math.asinh(1e20)]],
  ["cosh", [2, 3], [-1, 9], [Math.acosh(2), Math.acosh(3)]],
  ["tanh", [-0.5, 1], WHOLE, [Math.atanh(-0.5), Infinity]],
  ["asinh", [-1, 2], WHOLE, [Math.sinh(-1), Math.sinh(2)]],
  ["acosh", [-1, 2], WHOLE, [1, Math.cosh(2)]],
  ["atanh", [1, Infinity], WHOLE, [Math.tanh(1), 1]],
  ["cbrt", [-2, 3], WHOLE, [-8, 27]],
  ["log2", [-1, 3], WHOLE, [0.5, 8]],
  ["log10", [-Infinity, 2], WHOLE, [0, 100]],
  ["log1p", [-Infinity, 1], WHOLE, [-1, Math.E - 1]],
  ["expm1", [-2, 1], WHOLE, [-Infinity, Math.LN2]],
  ["erf", [0.5, 0.5], WHOLE, [0.4769362762044699, 0.4769362762044699]],
  ["erfc", [1.5, 1.5], WHOLE, [-0.4769362762044699, -0.4769362762044699]],
  ["floor", [0.5, 2.5], WHOLE, [1, 3]],
  ["ceil", [0.5, 2.5], WHOLE, [0, 2]],
  ["sign", [-0.5, 2], [-3, 4], [0, 4]],
  ["sign", [-0.5, 0.5], [-3, 4], [0, 0]],
])("%s in %j narrows %j to %j", (name, y, x, expected) => {
  expect(narrow(name, y, [x])).toEqual(near([expected]));
});

test.each([
  [3, [-8, 27], WHOLE, [-2, 3]],
  [6, [1, 64], [-0.5, 9], [1, 2]],
  [-1, [-1, 0.5], [-0.5, 9], [2, 9]],
  [-2, [0.25, Infinity], WHOLE, [-2, 2]],
  [0, [0, 1], [3, 4], [3, 4]],
])("the power %d in %j narrows %j to %j", (n, y, x, expected) => {
  expect(narrow("pown", y, [x], n)).toEqual(near([expected]));
});

test.each([
  [
    "mul",
    [4, 6],
    [
      [-1, 9],
      [-1, 2],
    ],
    [
      [2, 9],
      [4 / 9, 2],
    ],
  ],
  [
    "mul",
    [0, 1],
    [
      [-5, 5],
      [0, 2],
    ],
    [
      [-5, 5],
      [0, 2],
    ],
  ],
  [
    "div",
    [2, 3],
    [[1, 6], WHOLE],
    [
      [1, 6],
      [1 / 3, 3],
    ],
  ],
  [
    "min",
    [1, 2],
    [
      [0, 9],
      [3, 4],
    ],
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    "max",
    [1, 2],
    [
      [-9, 0],
      [-9, 9],
    ],
    [
      [-9, 0],
      [1, 2],
    ],
  ],
  [
    "pow",
    [4, 9],
    [WHOLE, [2, 2]],
    [
      [2, 3],
      [2, 2],
    ],
  ],
  [
    "pow",
    [4, 8],
    [[2, 2], WHOLE],
    [
      [2, 2],
      [2, 3],
    ],
  ],
  [
    "pow",
    [0, 0],
    [WHOLE, [-1, 1]],
    [
      [0, 0],
      [0, 1],
    ],
  ],
  [
    "atan2",
    [PI / 4, 2],
    [
      [-5, 2],
      [1, 9],
    ],
    [
      [1, 2],
      [1, 2],
    ],
  ],
  [
    "atan2",
    [-4, -0.75 * PI],
    [
      [-9, -1],
      [-3, 9],
    ],
    [
      [-3, -1],
      [-3, -1],
    ],
  ],
])("%s in %j narrows %j to %j", (name, y, box, expected) => {
  expect(narrow(name, y, box)).toEqual(near(expected));
});

test.each([
  ["sqr", [-2, -1], [WHOLE]],
  ["sqrt", [-2, -1], [WHOLE]],
  ["exp", [-1, 0], [WHOLE]],
  ["log", WHOLE, [[-1, 0]]],
  ["sin", [2, 3], [WHOLE]],
  ["sin", [0.5, 1], [[3, 6]]],
  ["atan", [1.6, 2], [WHOLE]],
  ["cosh", [0, 0.5], [WHOLE]],
  ["tanh", [1, 2], [WHOLE]],
  ["erf", [1.5, 2], [WHOLE]],
  ["log1p", WHOLE, [[-2, -1]]],
  ["floor", [0.2, 0.8], [WHOLE]],
  ["floor", [1, 1], [[2, 3]]],
  ["ceil", [1, 1], [[-1, 0]]],
  ["sign", [0.2, 0.8], [WHOLE]],
  ["sign", [1, 1], [[-1, 0]]],
  ["hypot", [0, 1], [WHOLE, [2, 3]]],
  ["pown", [2, 3], [WHOLE]],
  ["mul", [1, 2], [[0, 0], WHOLE]],
  ["div", WHOLE, [WHOLE, [0, 0]]],
  [
    "min",
    [0, 1],
    [
      [2, 3],
      [2, 3],
    ],
  ],
  ["pow", [-2, -1], [WHOLE, WHOLE]],
  ["atan2", [4, 5], [WHOLE, WHOLE]],
])("%s in %j leaves nothing of %j", (name, y, box) => {
  expect(narrow(name, y, box, 0)).toBeNull();
});

test("bisection finds the end of a preimage that is a half-line", () => {
  expect(narrow("erf", [0.5, 2], [WHOLE])).toEqual([[expect.closeTo(0.47, 1), Infinity]]);
});

test("bisection inverts an even function on a domain", () => {
  const domain = { from: -2, to: 9, open: false };
  const bowl = smooth({
    name: "bowl",
    at: coshAt,
    domain,
    trend: "even",
    bend: CONVEX,
    derivative: (_, u) => u,
  });
  const w = Float64Array.of(Math.cosh(3), Math.cosh(3), ...WHOLE);
  expect(inverseOf(bowl)!(w, 0, 2, 2)).toBe(true);
  expect([[w[2], w[3]]]).toEqual(near([[3, 3]]));
});

test("hypot narrows each leg by the other", () => {
  expect(
    narrow(
      "hypot",
      [5, 5],
      [
        [0, 9],
        [-4, 3],
      ],
    ),
  ).toEqual(
    near([
      [3, 5],
      [-4, 3],
    ]),
  );
});

test("atan2 keeps the points straight above the origin, which have no tangent", () => {
  expect(
    narrow(
      "atan2",
      [1, 2],
      [
        [-3, 3],
        [0, 0],
      ],
    ),
  ).toEqual([
    [0, 3],
    [0, 0],
  ]);
});

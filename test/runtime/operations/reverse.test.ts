// That no point is lost is tried against MPFR in functions.test.ts. These show that the rest is cut away.
import { expect, test } from "vitest";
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

import { expect, test } from "vitest";
import { Draw, exactFraction, holdsFraction } from "../../oracle/doubles.js";
import { BINARY, UNARY, run } from "../../oracle/operations.js";

const EMPTY = [NaN, NaN];
const WHOLE = [-Infinity, Infinity];
const MAX = Number.MAX_VALUE;
const ENDS = [-Infinity, -MAX, -2, -1, -5e-324, -0, 0, 5e-324, 1, 2, MAX, Infinity];
const AWKWARD = ENDS.flatMap((lower) => ENDS.map((upper) => [lower, upper])).filter(
  ([lower, upper]) => lower <= upper && lower < Infinity && upper > -Infinity,
);

test.each(["add", "sub", "mul", "div"] as const)(
  "%s holds the exact rational, also when it overwrites an operand",
  (name) => {
    const draw = new Draw(3);
    for (let i = 0; i < 200; i++) {
      const [a, b] = [draw.double(), draw.double() || 1];
      const { result } = run(name, [draw.around(a), draw.around(b)], undefined, draw.integer(0, 2));
      expect(holdsFraction(result, exactFraction(a)[name](exactFraction(b))), `${a}, ${b}`).toBe(true);
    }
  },
);

test("a tiny sum steps outward, although PHI times it underflows to a tie", () => {
  const [large, small] = [2 ** -1000, 2 ** -1060];
  expect(
    run("add", [
      [large, large],
      [small, small],
    ]).result[1],
  ).toBeGreaterThan(large);
  expect(
    run("sub", [
      [-large, -large],
      [small, small],
    ]).result[0],
  ).toBeLessThan(-large);
});

test.each([...UNARY, ...BINARY, "pown"])(
  "%s gives an interval, and the empty set only where it is undefined",
  (name) => {
    const binary = (BINARY as readonly string[]).includes(name);
    const partial = /^(div|sqrt|log.*|asin|acosh?|atanh|pown?|atan2)$/.test(name);
    const faults = [];
    for (const a of [...AWKWARD, EMPTY]) {
      for (const b of binary ? [...AWKWARD, EMPTY] : [a]) {
        for (const n of name === "pown" ? [-20, -3, -2, 0, 1, 2, 3, 21] : [0]) {
          const {
            result: [lower, upper],
            returned,
          } = run(name, binary ? [a, b] : [a], n);
          const isEmpty = Number.isNaN(lower) && Number.isNaN(upper) && returned === false;
          const isInterval = lower <= upper && lower < Infinity && upper > -Infinity;
          if (!(a === EMPTY || b === EMPTY ? isEmpty : isInterval || (partial && isEmpty)))
            faults.push([a, b, n]);
        }
      }
    }
    expect(faults).toEqual([]);
  },
);

test.each([
  [
    "div",
    [
      [1, 2],
      [0, 1],
    ],
    false,
  ],
  [
    "div",
    [
      [0, 0],
      [-1, 1],
    ],
    false,
  ],
  [
    "div",
    [
      [1, 2],
      [5e-324, Infinity],
    ],
    true,
  ],
  ["sqrt", [[0, 1]], true],
  ["sqrt", [[-5e-324, 1]], false],
  ["log", [[0, 1]], false],
  ["asin", [[-1, 1]], true],
  ["acos", [[0, 1.5]], false],
  ["tan", [[1, Math.PI / 2]], true],
  ["tan", [[1, 1.5707963267948968]], false],
  ["tan", [[-2, -1]], false],
  [
    "pow",
    [
      [0, 1],
      [0.5, 1],
    ],
    true,
  ],
  [
    "pow",
    [
      [0, 1],
      [0, 1],
    ],
    false,
  ],
  [
    "atan2",
    [
      [0, 1],
      [-2, -1],
    ],
    true,
  ],
  [
    "atan2",
    [
      [-1, 0],
      [-2, -1],
    ],
    false,
  ],
  [
    "atan2",
    [
      [0, 1],
      [0, 1],
    ],
    false,
  ],
  [
    "atan2",
    [
      [-1, 1],
      [1, 2],
    ],
    true,
  ],
])("%s on %j is continuous: %s", (name, operands, continuous) => {
  expect(run(name, operands).returned).toBe(continuous);
});

test("known signs and exact values are kept", () => {
  const tiny = [1e-200, 1e-200];
  expect(run("mul", [tiny, tiny]).result[0]).toBe(0);
  expect(run("mul", [[0, 0], WHOLE]).result).toEqual([0, 0]);
  expect(run("sqr", [[-1, 1]]).result).toEqual([0, 1]);
  expect(
    run("sub", [
      [1, 2],
      [1, 1],
    ]).result[0],
  ).toBe(0);
  expect(run("pown", [[-1, 1]], 7).result).toEqual([-1, 1]);
  expect(run("pown", [WHOLE], 0).result).toEqual([1, 1]);
  expect(run("pown", [[-1, 0]], -3).result).toEqual([-Infinity, -1]);
});

test("extended division holds every solution of b·x = a, in ordered pieces", () => {
  const draw = new Draw(4);
  for (let i = 0; i < 300; i++) {
    const [a, b] = [draw.double(), draw.double() || 1];
    const { result, second, returned } = run("divideToPair", [draw.around(a), draw.around(b)]);
    const pieces = [result, second].slice(0, Number(returned));
    expect(pieces.some((piece) => holdsFraction(piece, exactFraction(a).div(exactFraction(b))))).toBe(true);
    expect(returned === 2 ? result[1] <= second[0] : Number.isNaN(second[0])).toBe(true);
  }
  expect(
    run("divideToPair", [
      [1, 2],
      [0, 0],
    ]).returned,
  ).toBe(0);
  expect(
    run("divideToPair", [
      [0, 2],
      [0, 0],
    ]).result,
  ).toEqual(WHOLE);
});

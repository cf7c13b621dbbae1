import { expect, test } from "vitest";
import { InputError } from "../../../runtime/input-error.js";
import { interval } from "../../../runtime/operations/tuples.js";
import { pack, pointBox, unpack } from "../../../runtime/arithmetic/packed.js";
import { Draw } from "../../oracle/doubles.js";
import { exactValue, meets } from "../../oracle/mpfr.js";
import { BINARY, UNARY } from "../../oracle/operations.js";

const MAX = Number.MAX_VALUE;

test("exact results stay exact", () => {
  expect(interval.add([1, 2], [3, 4])).toEqual([4, 6]);
  expect(interval.sub([1, Infinity], [-Infinity, 4])).toEqual([-3, Infinity]);
  expect(interval.mul([-1, 2], [3, 4])).toEqual([-4, 8]);
  expect(interval.div([1, Infinity], [2, Infinity])).toEqual([0, Infinity]);
  expect(interval.div(1, 3)).toEqual([0.3333333333333333, 0.33333333333333337]);
  expect(interval.sqrt([-1, 9])).toEqual([0, 3]);
  expect(interval.sqr([-2, 3])).toEqual([0, 9]);
  expect(interval.neg([0, 1])).toEqual([-1, 0]);
});

test.each([...UNARY, ...BINARY])("%s holds the exact value", (name) => {
  const draw = new Draw(5);
  for (let i = 0; i < 200; i++) {
    const point = interval[name].length === 2 ? [draw.double(), draw.double()] : [draw.double()];
    if (name === "pow") point[0] = Math.abs(point[0]) || 1;
    const [a, b] = point.map((x) => draw.around(x));
    expect(meets(interval[name](a, b), exactValue(name, ...point)), `${point}`).toBe(true);
  }
});

test("null is the empty set", () => {
  expect([
    interval.add(null, 1),
    interval.log([-2, 0]),
    interval.div(1, 0),
    interval.sqrt(-1),
    interval.pown(0, -1),
  ]).toEqual(Array(5).fill(null));
  expect(interval.intersect([0, 1], [2, 3])).toBeNull();
  expect(interval.hull(null, [2, 3])).toEqual([2, 3]);
  expect([interval.contains(null, null), interval.contains(null, 1), interval.contains([0, 1], 1)]).toEqual([
    true,
    false,
    true,
  ]);
  expect(interval.width(null)).toBeNaN();
});

test("extended division gives none, one or two pieces", () => {
  expect(interval.divideToPair(1, 0)).toEqual([]);
  expect(interval.divideToPair([-1, 1], [-1, 1])).toEqual([[-Infinity, Infinity]]);
  expect(interval.divideToPair([1, 2], [-4, 2])).toEqual([
    [-Infinity, expect.closeTo(-0.25, 14)],
    [expect.closeTo(0.5, 14), Infinity],
  ]);
});

test("measures", () => {
  const boxes = [
    [1, 2],
    [-Infinity, Infinity],
    [0, Infinity],
    [-Infinity, 0],
    [MAX, MAX],
    [5e-324, 5e-324],
  ];
  expect(boxes.map(interval.midpoint)).toEqual([1.5, 0, MAX, -MAX, MAX, 5e-324]);
  expect(interval.width([-1e-30, 1])).toBe(1 + Number.EPSILON);
  expect([interval.magnitude([-3, 2]), interval.mignitude([-3, 2]), interval.mignitude([-3, -2])]).toEqual([
    3, 0, 2,
  ]);
  expect(interval.distance([0, Infinity], [2, Infinity])).toBe(2);
  expect(interval.pi()).toEqual(exactValue("acos", -1));
});

test.each([
  [[2, 1], "the lower bound 2 is above the upper bound 1"],
  [[NaN, 1], "a bound is NaN"],
  [[Infinity, Infinity], "holds no real number"],
  [Infinity, "expected a finite number"],
  [[1, 2, 3], "expected a number or an interval"],
  ["12", "expected a number or an interval"],
  [undefined, "expected a number or an interval"],
])("%j is refused with its place and the cause", (bad, cause) => {
  const call = () => interval.add(1, bad as number);
  expect(call).toThrow(InputError);
  expect(call).toThrow(new RegExp(`^interval.add, argument 2: .*${cause}`));
});

test("an exponent of pown must be an integer", () => {
  expect(() => interval.pown(2, 0.5)).toThrow("expected an integer, but got 0.5");
});

test("packing keeps the order of the bounds", () => {
  expect([
    ...pack([
      [1, 2],
      [3, 4],
    ]),
  ]).toEqual([1, 2, 3, 4]);
  expect(unpack(pointBox([-0, 5]))).toEqual([
    [0, 0],
    [5, 5],
  ]);
});

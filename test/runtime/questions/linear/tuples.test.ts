import { expect, it } from "vitest";
import { intervalMatrix, intervalVector } from "../../../../runtime/questions/linear/index.js";
import { holdsFraction } from "../../../oracle/doubles.js";
import { exact } from "../../../oracle/matrices.js";

// Each table stays on one line, to read like the mathematics.
const json = (value: unknown) => JSON.stringify(value);
const x = [[-1, 3], 2];
const A = JSON.parse("[[[2, 4], [-2, 1]], [[1, 2], -3]]");

it("measures vectors", () => {
  expect(intervalVector.midpoint(x)).toEqual([1, 2]);
  expect(intervalVector.width(x)).toEqual([4, 0]);
  expect(intervalVector.magnitude(x)).toEqual([3, 2]);
  expect(intervalVector.mignitude(x)).toEqual([0, 2]);
  expect(intervalVector.distance(x, [0, [1, 7]])).toEqual([3, 5]);
  expect(intervalVector.norm(x)).toBe(3);
});

it("measures matrices", () => {
  expect(json(intervalMatrix.midpoint(A))).toBe("[[3,-0.5],[1.5,-3]]");
  expect(json(intervalMatrix.width(A))).toBe("[[2,3],[1,0]]");
  expect(json(intervalMatrix.magnitude(A))).toBe("[[4,2],[2,3]]");
  expect(json(intervalMatrix.mignitude(A))).toBe("[[2,0],[1,3]]");
  expect(json(intervalMatrix.comparison(A))).toBe("[[2,-2],[-2,3]]");
  expect(json(intervalMatrix.distance(A, intervalMatrix.midpoint(A)))).toBe("[[1,1.5],[0.5,0]]");
  expect(intervalMatrix.norm(A)).toBe(6);
});

it("keeps exact arithmetic exact, and rounds the rest outward", () => {
  expect(json(intervalVector.add(x, x))).toBe("[[-2,6],[4,4]]");
  expect(json(intervalVector.sub(x, x))).toBe("[[-4,4],[0,0]]");
  expect(json(intervalMatrix.add(A, A)[1])).toBe("[[2,4],[-6,-6]]");
  expect(json(intervalMatrix.sub(A, A)[1])).toBe("[[-1,1],[0,0]]");
  expect(json(intervalMatrix.apply(A, x))).toBe("[[-8,14],[-8,0]]");
  expect(json(intervalMatrix.mul(A, [[x[0]], [x[1]]]))).toBe("[[[-8,14]],[[-8,0]]]");
  expect(intervalVector.dot([0, 1], [[-Infinity, Infinity], 5])).toEqual([5, 5]);
  const product = exact(0.1).mul(exact(0.7)).add(exact(0.3));
  expect(holdsFraction(intervalVector.dot([0.1, 0.3], [0.7, 1]), product)).toBe(true);
});

it("names a shape that does not fit", () => {
  expect(() => intervalVector.add(x, [1])).toThrow("y: expected 2 entries, but got 1");
  expect(() => intervalMatrix.apply(A, [1])).toThrow("x: expected 2 entries, but got 1");
  expect(() => intervalMatrix.mul(A, [[1, 2]])).toThrow("B: expected 2 rows, but got 1");
  expect(() => intervalMatrix.add(A, [[1], [2]])).toThrow("B[0]: expected 2 entries, but got 1");
  expect(() => intervalMatrix.comparison([[1, 2]])).toThrow("A: expected 2 rows, but got 1");
  expect(() => intervalMatrix.width([[1], [NaN]])).toThrow("A[1][0]: expected a finite number");
});

// Bounds that a later rounding would hide, each against exact rationals.
import Fraction from "fraction.js";
import { expect, it } from "vitest";
import { addProduct } from "../../../runtime/arithmetic/ball.js";
import { residualSizeUp } from "../../../runtime/arithmetic/dot-products.js";
import { pointBox } from "../../../runtime/arithmetic/packed.js";
import { RATIO, setSafeRatio } from "../../../runtime/arithmetic/rationals.js";
import { fullPattern } from "../../../runtime/matrix/pattern.js";
import { exactFraction as exact } from "../../oracle/doubles.js";

it.each([3, 7, 11])("the ball of 1/%d covers the rounding of its tail", (d) => {
  const out = new Float64Array(RATIO);
  setSafeRatio(out, 0, 1, d);
  const [head, tail, radius] = [...out.subarray(2)].map(exact);
  expect(new Fraction(1, d).sub(head).sub(tail).abs().lte(radius)).toBe(true);
});

it("the size of a residual covers a term that its sum absorbs", () => {
  const out = new Float64Array(1);
  residualSizeUp(fullPattern(1, 3), pointBox([1, 1, 1]), Float64Array.of(1, 1e-17, -1), pointBox([0]), out);
  expect(out[0]).toBeGreaterThanOrEqual(1e-17);
});

it.each([
  { part: "a sum's error and the tail", sum: [1, 2 ** -130, 0], x: [2 ** -60, 0, 0], y: [1, 0, 0] },
  {
    part: "a product's error and the tail",
    sum: [0, 2 ** -200, 0],
    x: [1 + 2 ** -52, 0, 0],
    y: [1 + 2 ** -52, 0, 0],
  },
  { part: "two radii", sum: [0, 0, 1], x: [1, 0, 2 ** -60], y: [1, 0, 0] },
  { part: "a product that underflows", sum: [0, 0, 0], x: [1e-160, 0, 0], y: [1e-160, 0, 0] },
])("a ball covers the rounding of $part", ({ sum, x, y }) => {
  const b = Float64Array.from([...sum, ...x, ...y]);
  const end = (ball: ArrayLike<number>, side: number) =>
    exact(ball[0])
      .add(exact(ball[1]))
      .add(exact(side * ball[2]));
  addProduct(b, 0, 3, 6);
  for (const side of [-1, 1]) {
    const reached = end(sum, side).add(end(x, side).mul(end(y, side)));
    expect(end(b, side).sub(reached).mul(side).gte(0)).toBe(true);
  }
});

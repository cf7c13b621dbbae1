// Bounds that a later rounding would hide, each against exact rationals.
import Fraction from "fraction.js";
import { expect, it } from "vitest";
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

import { expect, test } from "vitest";
import { DOT_PRODUCT_ETA, ETA, SUM_PHI, UNDERFLOW, UNIT } from "../../../runtime/arithmetic/constants.js";
import { nonNegativeUp, roundingErrorUp } from "../../../runtime/arithmetic/error-bounds.js";
import { Draw, exactFraction as exact } from "../../oracle/doubles.js";

const u = exact(Number.EPSILON / 2);

test("the constants have the room that they are said to have", () => {
  expect(exact(SUM_PHI).equals(u.mul(3).div(2))).toBe(true);
  expect(exact(UNIT).gt(u.add(u.div(2n ** 14n)))).toBe(true);
  expect(exact(UNDERFLOW).gt(exact(ETA).mul(2n ** 77n))).toBe(true);
  expect(exact(DOT_PRODUCT_ETA).gt(exact(ETA).mul(2n ** 28n))).toBe(true);
});

test.each([1, 1e-160])("the bounds hold for products of size %d whose sums all round down", (size) => {
  const draw = new Draw(1);
  for (let trial = 0; trial < 50; trial++) {
    const terms = draw.integer(1, 40);
    let [computed, sum] = [0, exact(0)];
    for (let k = 0; k < terms; k++) {
      // After the first, each product is just under half an ulp of the sum.
      const [a, b] = [size * (1 + draw.unit() / 1024), size * (k === 0 ? 1 : 0.499 * Number.EPSILON)];
      computed += a * b;
      sum = sum.add(exact(a).mul(exact(b)));
    }
    expect(exact(nonNegativeUp(computed, terms)).gte(sum)).toBe(true);
    expect(exact(roundingErrorUp(computed, terms)).gte(sum.sub(exact(computed)).abs())).toBe(true);
  }
});

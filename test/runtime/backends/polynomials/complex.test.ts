import { expect, it } from "vitest";
import { addProduct, DISC } from "../../../../runtime/backends/polynomials/complex.js";
import { Draw } from "../../../oracle/doubles.js";
import { apply, exceeds, forgetReals, sumOfProducts } from "../../../oracle/reals.js";

it.each([
  { name: "points", size: 1, radius: 0 },
  { name: "points whose product underflows", size: 1e-160, radius: 0 },
  { name: "discs", size: 1, radius: 1 },
  { name: "discs about 0", size: 0, radius: 1 },
])("a sum and product of $name holds the exact one", ({ size, radius }) => {
  const draw = new Draw(1);
  for (let trial = 0; trial < 200; trial++) {
    forgetReals();
    // On the positive axis, the discs' far points give the farthest result.
    const imaginary = trial % 2 ? size : 0;
    const disc = (scale: number) =>
      [size * draw.unit(), imaginary * (2 * draw.unit() - 1), radius * draw.unit()].map((x) => scale * x);
    const discs = Float64Array.from([...disc(size || 1), ...disc(1), ...disc(1)]);
    const [z, x, y] = [0, DISC, 2 * DISC].map((at) => [
      apply("add", discs[at], discs[at + 2]),
      discs[at + 1],
    ]);
    addProduct(discs, 0, discs, DISC, discs, 2 * DISC);
    const miss = apply(
      "hypot",
      sumOfProducts([z[0]], [x[0], y[0]], [-1, x[1], y[1]], [-discs[0]]),
      sumOfProducts([z[1]], [x[0], y[1]], [x[1], y[0]], [-discs[1]]),
    );
    expect(exceeds(miss, discs[2])).toBe(false);
  }
});

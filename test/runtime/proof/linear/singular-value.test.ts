import { expect, it } from "vitest";
import { lessBoth } from "../../../../runtime/proof/linear/singular-value.js";
import { Draw, exactFraction } from "../../../oracle/doubles.js";

it("takes the error and the radius off the shift without rounding up, when they nearly cancel it", () => {
  const draw = new Draw(1);
  for (let round = 0; round < 200; round++) {
    const [shift, error] = [1 + draw.unit(), 1e-8 * draw.unit()];
    const radius = (shift - error) * (1 - 1e-6 * draw.unit());
    const exact = exactFraction(shift).sub(exactFraction(error)).sub(exactFraction(radius));
    expect(exactFraction(lessBoth(shift, error, radius)).lte(exact)).toBe(true);
  }
});

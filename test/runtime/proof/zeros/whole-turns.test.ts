import { load } from "eqnc";
import { expect, it } from "vitest";
import { PI_DOWN, PI_UP } from "../../../../runtime/operations/shared/constants.js";
import { turnedBox, turnSolution } from "../../../../runtime/proof/zeros/whole-turns.js";
import { exactFraction } from "../../../oracle/doubles.js";
import { encloses } from "../../../oracle/ranges.js";
import { solutionIn } from "../assumed.js";

it("a turned box holds the point's image for all that lies between the doubles about π", () => {
  for (let k = -30; k <= 30; k++) {
    // From 0 only the product is rounded.
    for (const x of [0, k / 7]) {
      const images = [PI_DOWN, PI_UP].map((pi) =>
        exactFraction(pi)
          .mul(2 * k)
          .add(exactFraction(x)),
      );
      expect(encloses(turnedBox({ angles: [0] }, Float64Array.of(x, x), [k]), 0, images)).toBe(true);
    }
  }
});

it("another system's solution is not turned", async () => {
  const [system, other] = [await load("angle a\nsin(a) = 0"), await load("angle a\ncos(a) = 0")];
  const solution = solutionIn(system, 0, 0);
  expect(turnSolution(system, solution, [1])?.status).toBe("exists");
  expect(turnSolution(other, solution, [1])).toBeUndefined();
});

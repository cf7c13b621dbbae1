// These rules come due only in long searches, so they are tried here on boxes of their own, with any hints.
import { load } from "eqnc";
import { describe, expect, it } from "vitest";
import { liftObjective } from "../../../../runtime/backends/lifted-tape.js";
import { BoxInHand } from "../../../../runtime/proof/box-in-hand.js";
import { Convexity } from "../../../../runtime/proof/optima/convexity.js";
import { Stationarity } from "../../../../runtime/proof/optima/stationarity.js";
import { Draw } from "../../../oracle/doubles.js";

const SQUARE = "var x, y in [-2, 2]\n";

/** A box of the square about a point, whose objective is at most the ceiling. */
function boxAbout(draw: Draw, point: number[], ceiling: number): BoxInHand {
  const reach = () => draw.pick([0, 1e-6, 0.01, 0.3, 2]) * draw.unit();
  const sides = point.flatMap((x) => [Math.max(-2, x - reach() - 1e-15), Math.min(2, x + reach() + 1e-15)]);
  const box = new BoxInHand(point.length + 1);
  box.takeFrom({ remove: (into) => into.set([...sides, -Infinity, ceiling]) });
  return box;
}

const holds = ({ isHeld, bounds }: BoxInHand, point: number[]) =>
  isHeld && point.every((x, j) => bounds[2 * j] <= x + 1e-14 && x - 1e-14 <= bounds[2 * j + 1]);

describe("stationarity keeps the minimiser", () => {
  it.each<[string, number[], boolean]>([
    ["minimize exp(x) - 2*x + (y - x)^2", [Math.LN2, Math.LN2], true],
    ["maximize log(x + 3) - x/4 - cosh(y - 0.5)", [1, 0.5], true],
    ["minimize x + (x + 3)/(y + 3)", [-2, 2], true],
    ["minimize (x + 3)^1.5 - 3*x + y^4 - 4*y", [1, 1], true],
    ["minimize sin(x) + atan(y)^2 + (y + 3)^-2*0", [-Math.PI / 2, 0], true],
    ["minimize sqrt(x^2 + y^2) + x/2", [0, 0], false],
    ["minimize hypot(x, y) + x/2", [0, 0], false],
    ["minimize abs(x) + x/2 + y^2", [0, 0], false],
    ["minimize (x - 1)^1.5 + x + y^2", [1, 0], false],
    ["x >= 1; minimize x + y^2", [1, 0], true],
    ["sqrt(y - 1) + x >= -9; minimize x + y", [-2, 1], false],
  ])("of %s", async (text, point, applies) => {
    const system = await load(SQUARE + text);
    const rule = Stationarity.of(system, liftObjective(system, 0));
    const draw = new Draw(1);
    let applied = 0;
    for (let trial = 0; trial < 200; trial++) {
      const box = boxAbout(draw, point, Infinity);
      const rules = rule?.rulesFor(box);
      if (rules?.propagate(box) && rules.stepNewton(box, 1)) applied++;
      expect(holds(box, point)).toBe(true);
    }
    expect(applied > 0).toBe(applies);
  });
});

describe("convexity keeps every feasible point below the ceiling", () => {
  it.each<[string, (x: number) => number | undefined, (x: number, y: number) => number]>([
    ["minimize x^2 + x*y + y^2 - x", () => undefined, (x, y) => x * x + x * y + y * y - x],
    ["minimize x^4 - 2*x^2 + y^2 + x*y", () => undefined, (x, y) => x ** 4 - 2 * x * x + y * y + x * y],
    ["maximize x^2/4 - 3*x - exp(y)", () => undefined, (x, y) => 3 * x + Math.exp(y) - (x * x) / 4],
    ["y = x^2/2; minimize x + y", (x) => (x * x) / 2, (x, y) => x + y],
    ["x^2 + y^2 <= 9; minimize x + y^2", () => undefined, (x, y) => x + y * y],
  ])("of %s", async (text, yOf, valueOf) => {
    const system = await load(SQUARE + text);
    const draw = new Draw(2);
    const coordinate = () => draw.pick([-2, 2, 4 * draw.unit() - 2, 4 * draw.unit() - 2]);
    let raised = 0;
    for (let trial = 0; trial < 150; trial++) {
      const x = coordinate();
      const y = yOf(x) ?? coordinate();
      const point = Float64Array.of(draw.pick([x, coordinate()]), draw.pick([y, coordinate()]));
      const rule = Convexity.at(system, 0, { point, multipliers: Float64Array.of(coordinate()) });
      const box = boxAbout(draw, [x, y], valueOf(x, y) + 1e-13);
      rule!.narrow(box);
      expect(holds(box, [x, y, valueOf(x, y)])).toBe(true);
      if (box.bounds[4] > -Infinity) raised++;
    }
    expect(raised).toBeGreaterThan(10);
  });
});

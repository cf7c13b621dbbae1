// Kantorovich's test on exact data, so that no slack in an enclosure hides a missing check or rounding.
import { expect, it } from "vitest";
import { createTests } from "../../../../runtime/questions/compare/tests.js";
import { fullPattern } from "../../../../runtime/matrix/pattern.js";
import { kantorovichTest } from "../../../../runtime/papers/nonlinear/kantorovich.js";
import { Draw, exactFraction, stepped } from "../../../oracle/doubles.js";

/** A parabola, by its value and derivatives at the centre. */
function parabola(value: number, slope: number, curvature: number) {
  const pattern = fullPattern(1);
  const giving = (x: number) => (_at, out) => Boolean(out.fill(x));
  return {
    pattern,
    residual: giving(value),
    value: (_box, out) => Boolean(out.fill(Infinity).fill(-Infinity, 0, 1)),
    jacobian: giving(slope),
    derivative: { pattern, jacobian: giving(curvature) },
  };
}

it.each(["value", "jacobian"])("nothing is proved where `%s` gives false", (name) => {
  const system = parabola(0.125, 1, 1);
  const doubtful = { ...system, [name]: (at, out) => !system[name](at, out) };
  expect(kantorovichTest(system, [[-1, 1]]).status).toBe("unique");
  expect(kantorovichTest(doubtful, [[-1, 1]]).status).toBe("unknown");
});

it("a ball that takes in a second zero when it is rounded is not called unique", () => {
  // The zeros are z + ¼ and z + ¾, and the next double is z + 1.
  const z = 2 ** 52;
  const verdict = kantorovichTest(parabola(3 / 16, -1, 2), [[z - 4, z + 4]], { centre: [z] });
  expect(verdict.box[0][1]).toBe(z + 1);
  expect(verdict.status).toBe("exists");
});

it("γ exceeds η even where 1 − 2h rounds to 1", () => {
  const { eta, gamma } = kantorovichTest(parabola(1, 1, 1e-20), [[-2, 2]]);
  expect(gamma).toBeGreaterThan(eta);
  expect(gamma).toBeLessThan(1.001);
});

it("the widest box that a comparison calls unique has βχ(γ + r) < 2, though βχ underflows", () => {
  const draw = new Draw(1);
  for (let trial = 0; trial < 200; trial++) {
    const slope = 2 ** 40 * (1 + draw.unit());
    const system = parabola(0, slope, slope * 2 ** -1023 * (1.001 + draw.unit() / 100));
    const { beta, chi, gamma } = kantorovichTest(system, [[-1, 1]]);
    const test = createTests(system, Float64Array.of(0), "midpoint").kantorovich!;
    const radii = Array.from({ length: 12 }, (_, k) => stepped(2 / beta / chi, 2 - k));
    const widest = radii.find((r) => test(Float64Array.of(-r, r)).outcome.status === "unique")!;
    const [b, c, g, r] = [beta, chi, gamma, widest].map(exactFraction);
    expect(g.add(r).mul(c).mul(b).lt(2)).toBe(true);
  }
});

import { describe, expect, test } from "vitest";
import { load } from "../../compiler/index.js";
import { kantorovichTest, krawczykStep } from "../../runtime/index.js";
import { expectClose, expectEncloses, expected } from "./smooth.js";

const { square, cube } = expected["Neumaier and Shen 1990"];

/** The tests for xᵖ = a on [a, 2 − a], about 1 and with C = 1/p. */
async function testsFor(p) {
  const system = await load(`param a = 0\nvar x\nx^${p} = a`, { secondDerivatives: true });
  const krawczyk = (enclosure) => (a) =>
    krawczykStep(system.with({ a }), [[a, 2 - a]], { enclosure, centre: 1, preconditioner: [[1 / p]] });
  const kantorovich = (a) => kantorovichTest(system.with({ a }), [[a, 2 - a]], { centre: 1 });
  return { slope: krawczyk("slope"), derivative: krawczyk("derivative"), kantorovich };
}

/** The least a from which a test passes, having checked that it passes from there up to 1. */
function threshold(run) {
  const passes = (a) => ["unique", "exists"].includes(run(a).status);
  let [fails, holds] = [0, 0.99];
  while (holds - fails > 1e-12) {
    const a = (fails + holds) / 2;
    [fails, holds] = passes(a) ? [fails, a] : [a, holds];
  }
  for (let a = holds + 1e-6; a < 1; a += 0.01) expect(passes(a), `a = ${a}`).toBe(true);
  return holds;
}

const SAMPLES = [0.125, 0.25, 0.5, 0.75];

describe("x² − a", async () => {
  const { slope, derivative, kantorovich } = await testsFor(2);

  test.each(SAMPLES)("the corrected formulas at a = %d", (a) => {
    expectEncloses(slope(a).image[0], [(3 * a - a * a) / 2, (2 - a + a * a) / 2]);
    expectEncloses(derivative(a).image[0], [(1 + a) / 2 - (1 - a) ** 2, (1 + a) / 2 + (1 - a) ** 2]);
    expectClose(kantorovich(a).h, (1 - a) / 2, 1e-14);
  });

  test("the images at a = 1/4", () => {
    expectEncloses(slope(0.25).image[0], square["at_a_1/4"].value.slope);
    expectEncloses(derivative(0.25).image[0], square["at_a_1/4"].value.derivative);
  });

  test("slopes pass from 0, and derivatives from 1/2", () => {
    expectClose(threshold(slope), square.inclusion_slope.value[0], 1e-9);
    expectClose(threshold(derivative), square.inclusion_derivative.value[0], 1e-9);
  });
});

describe("x³ − a", async () => {
  const { slope, derivative, kantorovich } = await testsFor(3);
  const value = (quotient) => quotient.split("/").reduce((p, q) => p / q);

  test.each(SAMPLES)("the corrected formulas at a = %d", (a) => {
    const K = [(a ** 3 - 6 * a * a + 10 * a - 2) / 3, (-(a ** 3) + 6 * a * a - 8 * a + 6) / 3];
    expectClose(slope(a).image, K, 1e-14);
    expectClose(kantorovich(a).h, (2 / 3) * (1 - a) * (2 - a), 1e-14);
  });

  // Neither 0.44 nor C = 1/3 is a double, so these images agree only up to rounding.
  test.each([
    ["at_a_0.44", 0.44],
    ["at_a_1/2", 0.5],
  ])("the images %s", (name, a) => {
    expectClose(slope(a).image, cube[name].value.slope.map(value), 1e-14);
    expectClose(derivative(a).image, cube[name].value.derivative.map(value), 1e-14);
  });

  test("slopes pass before Kantorovich's test, and that before derivatives", () => {
    expectClose(threshold(slope), cube.inclusion_slope.value[0], cube.inclusion_slope.tolerance.abs);
    expectClose(threshold(kantorovich), cube.kantorovich_holds.value[0], 1e-9);
    expectClose(
      threshold(derivative),
      cube.inclusion_derivative.value[0],
      cube.inclusion_derivative.tolerance.abs,
    );
  });

  test("slopes prove existence alone", () => {
    expect([slope, derivative, kantorovich].map((run) => run(0.8).status)).toEqual([
      "exists",
      "unique",
      "unique",
    ]);
  });
});

test("the slope test passes on Kantorovich's ball and on larger ones", async () => {
  const system = await load("var x, y\nx^2 + y^2 = 1\ny = x^2", { secondDerivatives: true });
  const centre = [0.8, 0.6];
  const { status, gamma, eta, h } = kantorovichTest(
    system,
    [
      [0, 2],
      [0, 2],
    ],
    { centre },
  );
  expect(status).toBe("unique");
  const greatest = (2 * eta) / (1 - Math.sqrt(1 - 2 * h));
  // f′(z) = [[1.6, 1.2], [−1.6, 1]], and this is its inverse.
  const preconditioner = [
    [1, -1.2],
    [1.6, 1.6],
  ].map((row) => row.map((entry) => entry / 3.52));
  for (const r of [1.001 * gamma, (gamma + greatest) / 2, 0.999 * greatest]) {
    const ball = centre.map((z) => [z - r, z + r]);
    expect(krawczykStep(system, ball, { enclosure: "slope", centre, preconditioner }).status).toBe("exists");
  }
});

// Each of these fools a program that follows the papers as printed.
import { describe, expect, test } from "vitest";
import { load } from "../../compiler/index.js";
import * as eqnc from "../../runtime/index.js";
import { exact, expectClose, expectEncloses, expected } from "./smooth.js";

const { krawczykStep, verify } = eqnc;
const cases = expected.counterexamples;
const withSlope = (system, bounds) => ({ ...system, slope: (_z, _x, out) => (out.set(bounds), true) });
const number = (text) => exact(text).valueOf();

describe("inclusion with slopes does not prove uniqueness", () => {
  function expectNeverUnique(system, box) {
    for (const name of ["newton", "krawczyk", "kn", "nonsmooth"]) {
      for (const form of ["Step", "Iteration"]) {
        expect(["exists", "unknown"]).toContain(
          eqnc[name + form](system, box, { enclosure: "slope" }).status,
        );
      }
    }
    for (const method of ["newton", "krawczyk", "kn"]) {
      expect(["exists", "unknown"]).toContain(
        verify(system, 0, { radius: box[0][1], method, enclosure: "slope" }).status,
      );
    }
    expect(verify(system, 0, { radius: box[0][1] }).status).toBe("exists");
  }

  test.each(["slope_uniqueness_polynomial", "slope_uniqueness_either_rule"])("%s", async (name) => {
    const { problem, slope, K, zeros } = cases[name];
    const system = await load(`var x in [${problem.box}]\n${problem.f} = 0`);
    const options = { enclosure: "slope", centre: problem.z, preconditioner: [[number(problem.C)]] };
    const step = krawczykStep(withSlope(system, slope.value.map(number)), [problem.box], options);
    expectClose(step.image, K.value.map(number), 1e-13);
    expect(step.status).toBe("exists");
    expect(krawczykStep(system, [problem.box], options).status).toBe("exists");
    expectNeverUnique(system, [problem.box]);
    expect(eqnc.solve(system).solutions).toHaveLength(zeros.value.length);
  });

  test("nor with the integral slope, in two dimensions", async () => {
    const { problem, K, zeros } = cases.slope_uniqueness_integral;
    const system = await load("var x, y in [-1, 1]\nx = 9/10\ny = (25/18)*x^2*(y - y^3)");
    // ∫₀¹ F′(tX) dt in closed form; y − y³ has its extremes at ±s.
    const s = 1 / Math.sqrt(3);
    const byX = (25 / 9) * (14 / 45) * s;
    const byY = [1 - 25 / 54, 1 + (25 / 18) * (4 / 15 + (2 / 45) * s)];
    const options = {
      enclosure: "slope",
      centre: problem.z,
      preconditioner: [
        [1, 0],
        [0, 1],
      ],
    };
    const step = krawczykStep(withSlope(system, [1, 1, -byX, byX, ...byY]), problem.box, options);
    expectClose(step.image, K.value, K.tolerance.abs);
    expect(step.status).toBe("exists");
    expectNeverUnique(system, problem.box);
    expect(eqnc.solve(system).solutions).toHaveLength(zeros.value.length);
  });
});

test("inclusion with a singular C proves nothing", async () => {
  const { problem, K } = cases.singular_C;
  const system = await load(`var x\n${problem.f} = 0`);
  const step = krawczykStep(system, [problem.box], { centre: problem.z, preconditioner: [[problem.C]] });
  expectEncloses(step.image[0], K.value);
  expect(step.status).toBe("unknown");
});

test("Kantorovich's ball passes the slope test only with C = f′(z)⁻¹", async () => {
  const { problem, K } = cases["theorem_3.2_arbitrary_C"];
  const system = await load(`var x\n${problem.f} = 0`);
  const gamma = number(problem.gamma);
  const step = krawczykStep(system, [[-gamma, gamma]], {
    enclosure: "slope",
    preconditioner: [[number(problem.C)]],
  });
  expectEncloses(step.image[0], K.value);
  expect(step.status).toBe("unknown");
});

test("the derivative enclosure covers a centre outside the box", async () => {
  const { problem, K } = cases.centre_outside_box;
  const system = await load(`var x\n${problem.f} = 0`);
  const options = { centre: problem.z, preconditioner: [[number(problem.C)]] };
  const overBoxAlone = {
    ...system,
    jacobian: (_x, out) => system.jacobian(Float64Array.from(problem.box), out),
  };
  expectClose(krawczykStep(overBoxAlone, [problem.box], options).image, K.value.map(number), 1e-13);
  for (const enclosure of ["derivative", "slope"]) {
    expect(["unknown", "none"]).toContain(
      krawczykStep(system, [problem.box], { ...options, enclosure }).status,
    );
  }
});

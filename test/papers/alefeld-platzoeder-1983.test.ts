import { describe, expect, test } from "vitest";
import { load } from "../../compiler/index.js";
import { knBisection, knIteration, knStep, krawczykStep } from "../../runtime/index.js";
import { example, expectClose, expected, holds, width } from "./smooth.js";

const { example1, example2, early_freeze } = expected["Alefeld and Platzoeder 1983"];

describe("example 1", async () => {
  const system = await example("circle");
  const { solution, unit_box, empty_box, solution_box } = example1;
  const holdsSolution = (box) => box.every((interval, i) => holds(interval, solution.value[i]));

  test.each([unit_box, empty_box, solution_box])("α on $box", ({ box, alpha }) => {
    expectClose(knIteration(system, box).alpha, alpha.value, alpha.tolerance.abs);
  });

  test("Algorithm A does not start on the unit box", () => {
    expect(knIteration(system, unit_box.box)).toMatchObject({
      status: "unknown",
      reason: expect.stringContaining("α"),
    });
  });

  test("the α condition does not prove existence: the second iterate is empty", () => {
    expect(knStep(system, empty_box.box).status).toBe("unknown");
    const { status, iterates } = knIteration(system, empty_box.box);
    expect([status, iterates.length]).toEqual(["none", empty_box.empty_when_computing_iterate.value]);
  });

  test("table 1", () => {
    const { status, iterates } = knIteration(system, solution_box.box);
    const widths = iterates.map(width);
    const { widths_k0_to_4: first, width_k5: fifth, width_k6: sixth } = solution_box;
    first.value.forEach((value, k) => expectClose(widths[k], value, first.tolerance.rel * value));
    expectClose(widths[5], fifth.value, fifth.tolerance.rel * fifth.value);
    expect(widths[6]).toBeLessThan(sixth.value);
    expect(status).toBe("unique");
    expect(iterates.every(holdsSolution)).toBe(true);
  });

  test("bisection finds the solution in the unit box", () => {
    const { runs, pending } = knBisection(system, unit_box.box);
    expect([runs.map(({ status }) => status), pending]).toEqual([["unique"], []]);
    expect(holdsSolution(runs[0].box)).toBe(true);
  });

  test("kn contains Krawczyk's K", () => {
    const [kn, K] = [knStep, krawczykStep].map((step) => step(system, solution_box.box).image);
    K.forEach(([lower, upper], i) =>
      expect(kn[i][0] <= lower + 1e-15 && upper - 1e-15 <= kn[i][1]).toBe(true),
    );
    expect(holdsSolution(K)).toBe(true);
  });
});

describe("example 2", async () => {
  const system = await example("bvp");
  const box = Array.from({ length: 25 }, (_, i) => [-(i + 1) / 26, (i + 1) / 26]);

  test("table 2", () => {
    const { status, alpha, iterates, branches } = knIteration(system, box);
    const x13 = iterates.map((iterate) => iterate[12]);
    expect(status).toBe("unique");
    expectClose(alpha, example2.alpha.value, example2.alpha.tolerance.rel * alpha);
    expectClose(x13.slice(0, 4), example2.X13_k0_to_3.value, example2.X13_k0_to_3.tolerance.abs);
    expect(x13.every((interval) => holds(interval, example2.x13.value))).toBe(true);
    expect(x13.at(-1).every((bound) => holds(example2.X13_final.value, bound))).toBe(true);
    expect(Object.fromEntries(branches.slice(0, 3).map((branch, k) => [k + 2, branch]))).toEqual(
      example2.branches.value,
    );
  });

  test("the figures for binary64", () => {
    const x13 = knIteration(system, box).iterates.map((iterate) => iterate[12]);
    const { value, tolerance } = example2.X13_k1_to_3_binary64;
    // They assume directed rounding. Ours widens the Jacobian and the factors by an ulp more, which shows while the box is wide.
    expectClose(x13[1], value[0], 10 * tolerance.abs);
    expectClose(x13.slice(2, 4), value.slice(1), tolerance.abs);
  });
});

test("the variant is slower when the width test fails early", async () => {
  const system = await load("var x, y\n2*x^2 - 2*y^2 + 3*x - y = 0\n2*x^2 - x - y = 0");
  const { problem, alpha, "steps_to_width_1e-14": steps } = early_freeze;
  const [full, frozen] = [false, true].map((freeze) => knIteration(system, problem.box, { freeze }));
  const stepsOf = ({ iterates }) => iterates.findIndex((iterate) => width(iterate) < 1e-14);
  expectClose(full.alpha, alpha.value, alpha.tolerance.abs);
  expect(full.branches[0]).toBe("**");
  expectClose(
    [stepsOf(full), stepsOf(frozen)],
    [steps.value.algorithm_A, steps.value.frozen_matrix],
    steps.tolerance.abs,
  );
});

// Each case would give a false claim if one check of a premise were left out.
import { load } from "eqnc";
import { expect, it } from "vitest";
import { MonotonePolynomials } from "../../../../runtime/proof/narrowing/monotone-polynomials.js";
import { isUnique } from "../../../../runtime/proof/zeros/claims.js";
import { proveExactZero } from "../../../../runtime/proof/zeros/exact-zero.js";
import { identifySolutions } from "../../../../runtime/proof/zeros/joining.js";
import { proveByMiranda } from "../../../../runtime/proof/zeros/miranda.js";
import { coverParameters } from "../../../../runtime/proof/zeros/parameters.js";
import { placeZero } from "../../../../runtime/proof/zeros/placement.js";
import { OperatorStepper } from "../../../../runtime/proof/zeros/stepper.js";
import { ZeroProver } from "../../../../runtime/strategy/zeros/prover.js";

const doubles = (...numbers: number[]) => Float64Array.from(numbers);

it("a zero for one value of a parameter is not isolated for all", async () => {
  const system = await load("param a in [1, 100]\nvar x\nx^2 = a");
  const one = system.with(doubles(1, 1));
  const zero = proveExactZero(one, doubles(1))!;
  expect(new MonotonePolynomials(one).isolate(zero, doubles(0.5, 2))?.status).toBe("unique");
  expect(new MonotonePolynomials(system).isolate(zero, doubles(0.5, 2))).toBeUndefined();
});

it("a zero that is alone for one value of a parameter is not alone for all", async () => {
  // For a > 0 there are three zeros.
  const system = await load("param a in [-1, 1]\nvar x\nx^3 = a*x");
  const zero = proveExactZero(system, doubles(0))!;
  const sole = new ZeroProver(system.with(doubles(-1, -1))).uniqueness.byJacobian(zero, doubles(-2, 2))!;
  expect(sole.status).toBe("unique");
  expect(identifySolutions(system, sole, [placeZero(system, system, zero).claim])).toBeUndefined();
});

it("pieces of the parameters that only have some zero give no unique one", async () => {
  const system = await load("param a in [1, 2]\nvar x\nx^3 = a*x");
  const zeros = proveByMiranda(system.with(doubles(1, 2)), doubles(-2, 2)).zero!;
  expect(isUnique(zeros)).toBe(false);
  expect(coverParameters(system, [zeros])?.status).toBe("exists");
});

it("an image with a NaN proves nothing", async () => {
  const operator = { apply: (_form, image) => (image.fill(NaN), { exists: true, regular: true }) };
  const report = new OperatorStepper(await load("var x\nx = 5")).step(operator, doubles(0, 1), "derivative");
  expect(report).toMatchObject({ exists: false, atMostOne: false, failure: { cause: "overflow" } });
});

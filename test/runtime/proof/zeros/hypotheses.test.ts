// Each case would give a false claim if one hypothesis of its theorem went unchecked.
import { load } from "eqnc";
import {
  centredForm,
  compare,
  kantorovichTest,
  knStep,
  krawczykStep,
  newtonStep,
  solve,
  verify,
} from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { innerRange } from "../../../../runtime/questions/compare/inner-range.js";
import { OperatorStepper } from "../../../../runtime/proof/zeros/stepper.js";
import { LinearForm } from "../../../../runtime/proof/zeros/linear-form.js";
import { NearbyProver } from "../../../../runtime/strategy/zeros/nearby.js";
import { KrawczykOperator } from "../../../../runtime/proof/zeros/operators/krawczyk.js";
import { paperOperator } from "../../../../runtime/papers/nonlinear/operators.js";
import { ZeroProver } from "../../../../runtime/strategy/zeros/prover.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { proveExactZero } from "../../../../runtime/proof/zeros/exact-zero.js";
import { proveByMiranda } from "../../../../runtime/proof/zeros/miranda.js";
import { WAYS } from "../../../hunt/tally.js";
import { Draw, exactFraction } from "../../../oracle/doubles.js";
import { drawMixed, encloses } from "../../../oracle/ranges.js";
import { zeroIn } from "../assumed.js";

const claims = (status: string) => status === "unique" || status === "exists";

// The values and derivatives are those of a straight line, and only the flag tells of the hole at its zero.
describe.each([
  { hole: "x - 1 + 0*log(abs(x - 1))", at: 1 },
  { hole: "x - 0.5 + 0/(x - 0.5)", at: 0.5 },
  { hole: "x - 1 + 0*sqrt(abs(x - 1) - 1e-30)", at: 1 },
])("the hole in $hole is no solution", ({ hole, at }) => {
  const text = `var x in [-3, 4]\n${hole} = 0`;
  const about = [[at - 1, at + 2]];

  it("for solve and verify", async () => {
    const system = await load(text);
    for (const way of WAYS) {
      expect(
        solve(system, { ...way, maxBoxes: 200 }).solutions.filter(({ status }) => claims(status)),
      ).toEqual([]);
      for (const [point, radius] of [[at], [at + 0.25], [at, 0], [at, 1], [at + 0.25, 1]])
        expect(claims(verify(system, [point], { ...way, radius }).status)).toBe(false);
    }
  });

  it("for the operators and the tests of existence", async () => {
    const system = await load(text, { secondDerivatives: true });
    for (const centre of [[at], [at + 0.5]]) {
      for (const enclosure of ["derivative", "slope"] as const) {
        for (const step of [newtonStep, krawczykStep, knStep])
          expect(step(system, about, { enclosure, centre }).status).toBe("unknown");
        expect(centredForm(system, about, { enclosure, centre })).toBeNull();
      }
      expect(kantorovichTest(system, about, { centre }).status).toBe("unknown");
    }
    expect(new LinearForm(system).setCentre(Float64Array.of(at))).toBe(false);
    expect(
      new ZeroProver(system).uniqueness.bySlope(zeroIn(system, 3, 3), Float64Array.from(about[0])),
    ).toBeUndefined();
    expect(proveExactZero(system, Float64Array.of(at))).toBeUndefined();
    expect(proveByMiranda(system, Float64Array.from(about[0]))).toEqual({ unbracketed: [] });
  });
});

it("a jump between two zeros is no proof that there is one", async () => {
  // The derivative is 1 on both sides of the cut of atan2, and there are zeros near ±3.
  const system = await load("var x\nx - atan2(x*1e-9, -1) = 0");
  const { uniqueness } = new ZeroProver(system);
  const box = Float64Array.of(-4, 4);
  expect(uniqueness.provesAtMostOne(box)).toBe(false);
  expect(uniqueness.bySlope(zeroIn(system, 3.1, 3.2), box)).toBeUndefined();
  expect(verify(system, [3], { radius: 7 }).status).not.toBe("unique");
});

it("a box that may hold several zeros is never called unique", async () => {
  const system = await load("var x\nx^3 - x = 0");
  const { uniqueness } = new ZeroProver(system);
  expect(uniqueness.provesAtMostOne(Float64Array.of(-2, 2))).toBe(false);
  expect(uniqueness.bySlope(zeroIn(system, 1, 1), Float64Array.of(-2, 2))).toBeUndefined();
  for (const way of WAYS)
    for (const [point, radius] of [
      [0, 2],
      [1, 1.5],
      [0.5, 0.5],
      [0, 1],
    ])
      expect(verify(system, [point], { ...way, radius }).status).not.toBe("unique");
});

it.each([
  "var x in [1 + 1e-30, 2]\nx = 1",
  "var x in [0, 1 - 1e-30]\nx = 1",
  "var x in [0, 2]\nx = 1\nx <= 1 - 1e-30",
  "var x in [0, 2]\n3*x = 1\n0*log(abs(3*x - 1)) <= 1",
])("a zero that is barely no solution is never claimed without its mark: %j", async (text) => {
  const system = await load(text);
  const verdicts = [...solve(system).solutions, verify(system, [1]), verify(system, [1], { radius: 0.9 })];
  expect(verdicts.filter(({ status, boundary }) => claims(status) && !boundary)).toEqual([]);
});

it("a zero just outside the given ball is not claimed for it", async () => {
  for (const text of ["x = 1 + 1e-30", "x^2 = 1 + 1e-30", "(x - 1 - 1e-30)^3 = 0"]) {
    const system = await load(`var x\n${text}`);
    for (const way of WAYS) expect(claims(verify(system, [0.5], { ...way, radius: 0.5 }).status)).toBe(false);
  }
});

it("compare builds nothing on a point where the equations are undefined", async () => {
  const system = await load("var x in [0, 2]\nx + 0*log(abs(x - 1)) = 0");
  const { defined, notes } = compare(system, { centre: [1] });
  expect(defined).toBe(false);
  expect(notes.join()).toMatch(/undefined at the centre/);
});

it("Kantorovich's constants are upper bounds of what their factors give", async () => {
  const system = await load("param a = 1, b = 1, c = 1\nvar x\na*x^2 + b*x + c = 0", {
    secondDerivatives: true,
  });
  const draw = new Draw(1);
  for (let trial = 0; trial < 400; trial++) {
    const parameters = { a: drawMixed(draw) / 16, b: drawMixed(draw), c: drawMixed(draw) / 4 };
    const { beta, chi, eta, h, gamma } = kantorovichTest(system.with(parameters), [[-1e6, 1e6]], {
      centre: [0],
    });
    expect(encloses([0, h], 0, [[beta, chi, eta].map(exactFraction).reduce((a, b) => a.mul(b))])).toBe(true);
    expect(gamma < Infinity).toBe(h <= 0.5);
    if (h > 0.5) continue;
    // γ ≥ 2η/(1 + √(1 − 2h)) says that 2η/γ − 1 ≤ √(1 − 2h).
    const root = exactFraction(2 * eta)
      .div(exactFraction(gamma))
      .sub(1);
    expect(root.lte(0) || root.mul(root).lte(exactFraction(-2 * h).add(1))).toBe(true);
  }
});

it.each(["newton", "krawczyk", "kn"] as const)("a step of %s does not deny a second zero", async (method) => {
  const system = await load("var x\nx^2 = 1");
  const operator = paperOperator(system.pattern, method);
  expect(new OperatorStepper(system).step(operator, Float64Array.of(-2, 3), "derivative").atMostOne).toBe(
    false,
  );
});

it("Kantorovich's test claims no uniqueness at h = 1/2, and needs f′ to be continuous", async () => {
  const test = async (formula: string, centre: number) =>
    kantorovichTest(await load(`var x\n${formula} = 0`, { secondDerivatives: true }), [[-9, 9]], {
      centre: [centre],
    });
  expect((await test("x^2", 1)).status).not.toBe("unique");
  // Each side of the kink is straight, and there is no zero.
  expect((await test("abs(x) + 1", 1)).status).toBe("unknown");
});

it("Kantorovich's Lipschitz constant is summed upward", async () => {
  const system = await load("var x, y\nx^2/2 + 2^-60*y^2 + x = 0\ny = 0", { secondDerivatives: true });
  const second = { ...system.derivative, jacobian: (_box, out) => (out.fill(2 ** -60).fill(1, 0, 2), true) };
  const exactly = Object.create(system, { derivative: { value: second } });
  expect(
    kantorovichTest(exactly, [
      [-1, 1],
      [-1, 1],
    ]).chi,
  ).toBeGreaterThan(1);
});

it("a zero outside a region does not show that the region has none", async () => {
  const system = await load("var x\nx^2 = 1");
  const prover = new NearbyProver(system, {});
  expect(prover.isolate(zeroIn(system, -1, -1), Float64Array.of(0.5, 2))).toBeUndefined();
});

it("a singular preconditioner proves no zero, though the box is its own image", async () => {
  const system = await load("var x\nx = 5");
  const form = new LinearForm(system);
  form.setCentre(Float64Array.of(0));
  form.cover(Float64Array.of(-1, 1), "derivative");
  expect([...form.offset]).toEqual([-1, 1]);
  // Rounding widens the image, so the box to map into is widened too.
  form.box.set([-2, 2]);
  const operator = new KrawczykOperator(system.pattern, () => Float64Array.of(0), createLinearGuesses());
  expect(operator.apply(form, new Float64Array(2))).toMatchObject({ exists: false });
});

it("compare's inner range takes no value from a point that may be undefined", async () => {
  const system = await load("var x in [1, 2]\nx + 0*sqrt(sin(x)^2 + cos(x)^2 - 1 - 1e-30) = 0");
  expect(innerRange(system, { box: system.box, centre: Float64Array.of(1) }, 1000)).toEqual([null]);
});

it("a point where the equations may be undefined is no solution, though their value there is 0", async () => {
  const system = await load("var x\nx - 1 + 0*sqrt(sin(x)^2 + cos(x)^2 - 1 - 1e-30) = 0");
  expect(claims(verify(system, [1], { radius: 0 }).status)).toBe(false);
});

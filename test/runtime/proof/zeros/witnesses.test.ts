import { load } from "eqnc";
import { expect, it } from "vitest";
import type { System } from "../../../../runtime/backends/system.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { AlgorithmA } from "../../../../runtime/papers/nonlinear/algorithm-a.js";
import { paperOperator } from "../../../../runtime/papers/nonlinear/operators.js";
import type { Claim, ProofListener, Reduction } from "../../../../runtime/proof/claim.js";
import { BallDecision } from "../../../../runtime/proof/zeros/decision.js";
import { InclusionRules } from "../../../../runtime/proof/zeros/inclusion.js";
import { KrawczykOperator } from "../../../../runtime/proof/zeros/operators/krawczyk.js";
import { OperatorStepper } from "../../../../runtime/proof/zeros/stepper.js";
import { BallStrategy } from "../../../../runtime/strategy/zeros/decide-ball.js";
import { solutionNear } from "../../../../runtime/strategy/zeros/near-guess.js";
import { mergeStored } from "../assumed.js";

/** Keeps each step with a copy made at once, to show that it is plain data, and that no rule changes it later. */
class Recorder implements ProofListener {
  readonly claims: Claim[] = [];
  readonly reductions: Reduction[] = [];
  private readonly copies = new Map<object, object>();

  claimed(claim: Claim): void {
    const premises = Object.values(claim.witness).flat();
    for (const premise of premises) if (premise?.status) expect(this.claims).toContain(premise);
    this.claims.push(claim);
    this.copies.set(claim, structuredClone(claim));
  }

  reduced(reduction: Reduction): void {
    this.reductions.push(reduction);
    this.copies.set(reduction, structuredClone(reduction));
  }

  rules(): string[] {
    for (const [step, copy] of this.copies) expect(step).toStrictEqual(copy);
    return [...this.claims, ...this.reductions].map(({ witness }) => witness.rule);
  }
}

function decide(system: System, listener: ProofListener, at: number, radius?: number) {
  const point = new Float64Array(system.pattern.columns).fill(at);
  if (radius === undefined) return solutionNear(system, point, { listener });
  const decision = new BallDecision(system, system, point, point.slice().fill(radius), undefined, listener);
  return new BallStrategy(system, decision, { listener }).decide(point);
}

it.each([
  { text: "var x, y; x^2 + y^2 = 1; y = x^2", at: 1, rules: ["operator inclusion", "placement"] },
  { text: "var x; x^2 = 0", at: 0, rules: ["exact zero"] },
  { text: "var x; (x - 0.3)^3 = 0", at: 0.3, rules: ["Miranda"] },
  { text: "param a in [1, 2]; var x; x^2 = a", at: 1, rules: ["remainders"] },
  { text: "param a in [0, 7]; var x; sin(x - a) = 0", at: 3.5, rules: ["remainders"] },
  { text: "var x; x^2 = 2", at: 1.5, radius: 0.5, rules: ["regular Jacobian", "decision"] },
  { text: "var x; x^2 = 2", at: 1.5, radius: 2, rules: ["regular slope"] },
  { text: "var x; x^2 = 2", at: 5, radius: 1, rules: ["range exclusion"] },
  { text: "var x; x^2 = 2; x <= 1.2", at: 1.4, radius: 0.5, rules: ["failed condition"] },
  { text: "var x; x^2 - 2*x + 1.5 = 0", at: 2, radius: 0.5, rules: ["operator step"] },
])("the listener gets the claim on $text, after its premises", async ({ text, at, radius, rules }) => {
  const recorder = new Recorder();
  const { claim } = decide(await load(text), recorder, at, radius);
  expect(recorder.claims).toContain(claim);
  expect(recorder.rules()).toEqual(expect.arrayContaining(rules));
});

it("stored solutions enter by readmission, and joining them is a reduction", async () => {
  const system = await load("var x in [0, 5]; x^2 = 1");
  const listener = new Recorder();
  const found = [
    [0.5, 1.25],
    [0.75, 1.5],
  ].map((side) => ({ status: "unique", box: [side], boundary: false }));
  expect(mergeStored(system, found, listener)).toMatchObject([{ status: "unique", box: [[0.75, 1.25]] }]);
  expect(listener.rules()).toEqual(["readmission", "readmission", "regular slope", "same zero", "same zero"]);
  expect(listener.reductions).toMatchObject([
    { before: Float64Array.of(0.5, 1.5), after: [Float64Array.of(0.75, 1.25)] },
  ]);
});

it("an inclusion can be done again from its witness alone", async () => {
  const system = await load("var x, y; x^2 + y^2 = 1; y = x^2");
  const listener = new Recorder();
  solutionNear(system, Float64Array.of(1, 1), {
    listener,
    operator: paperOperator(system.pattern, "krawczyk"),
  });
  const { status, box, witness } = structuredClone(listener.claims[0]);
  const operator = new KrawczykOperator(
    system.pattern,
    () => witness.operator.preconditioner,
    createLinearGuesses(),
  );
  const rules = new InclusionRules(system, operator);
  rules.setCentre(witness.centre);
  expect(rules.include(witness.candidate, witness.enclosure)).toMatchObject({ status, box });
});

it("a step reports the box that it narrows, cuts or discards", async () => {
  const system = await load("var x; x^2 = 4");
  const listener = new Recorder();
  const stepper = new OperatorStepper(system, listener);
  const newton = paperOperator(system.pattern, "newton");
  const box = Float64Array.of(1, 4);
  stepper.step(new AlgorithmA(system.pattern).schedule, box, "slope");
  stepper.step(newton, Float64Array.of(-3, 3), "derivative");
  stepper.step(newton, Float64Array.of(3, 4), "derivative");
  expect(listener.rules()).toHaveLength(3);
  expect(listener.reductions.map(({ after }) => after.length)).toEqual([1, 2, 0]);
  expect(listener.reductions[0]).toMatchObject({
    before: Float64Array.of(1, 4),
    after: [box],
    witness: { operators: [{ name: "kn" }], enclosure: "slope", centre: Float64Array.of(2.5) },
  });
});

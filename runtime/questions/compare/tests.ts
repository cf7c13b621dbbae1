// The existence tests about one centre, made once and run on many boxes.
import { unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import { createInverter } from "../../guess/linear/inverse.js";
import { expandPoint } from "../../matrix/pattern.js";
import { stepOnce } from "../../papers/nonlinear/iteration.js";
import { applyKantorovich } from "../../papers/nonlinear/kantorovich.js";
import { krawczykWith, paperOperator } from "../../papers/nonlinear/operators.js";
import { describeZeroFailure } from "../../papers/nonlinear/reasons.js";
import { type KantorovichProof, extendKantorovich } from "../../proof/zeros/kantorovich.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";
import type { Enclosure, PackedBox, Point } from "../../types.js";
import type { OperatorName, TestOutcome, PerTest, Preconditioning } from "./types.js";

/** Krawczyk's operator is dense, and a comparison takes many steps of it. */
const MOST_KRAWCZYK_UNKNOWNS = 1000;

export interface Trial {
  outcome: TestOutcome;
  /** How far from the centre the box would have to extend for this answer to be a proof. It only guides a scan. */
  needs: number;
}

/** Null stands for a test that the system is too large for. */
export type Test = ((box: PackedBox) => Trial) | null;

export function mapTests<From, To>(tests: PerTest<From>, change: (value: From) => To): PerTest<To> {
  const side = ({ newton, krawczyk, kn }: Record<OperatorName, From>): Record<OperatorName, To> => ({
    newton: change(newton),
    krawczyk: change(krawczyk),
    kn: change(kn),
  });
  return {
    derivative: side(tests.derivative),
    slope: side(tests.slope),
    ...(tests.kantorovich !== undefined && { kantorovich: change(tests.kantorovich) }),
  };
}

export function listTests<Value>({ derivative, slope, kantorovich }: PerTest<Value>): Value[] {
  const operators = [...Object.values(derivative), ...Object.values(slope)];
  return kantorovich === undefined ? operators : [...operators, kantorovich];
}

export function runTests(tests: PerTest<Test>, box: PackedBox): PerTest<TestOutcome> {
  const reason = `too large: Krawczyk's operator is compared on at most ${MOST_KRAWCZYK_UNKNOWNS} unknowns`;
  return mapTests(tests, (test) => test?.(box).outcome ?? { status: "unknown", image: null, reason });
}

export function createTests(
  system: System,
  centre: Point,
  preconditioning: Preconditioning = "centre",
): PerTest<Test> {
  const { pattern } = system;
  const newton = paperOperator(pattern, "newton");
  const kn = paperOperator(pattern, "kn");
  const krawczyk =
    pattern.rows <= MOST_KRAWCZYK_UNKNOWNS ? krawczykAt(system, centre, preconditioning) : null;

  const test =
    (operator: Operator, enclosure: Enclosure): Test =>
    (box) => {
      const { status, image, reason } = stepOnce(system, operator, unpack(box), { enclosure, centre });
      const needs = image?.reduce((most, [lo, hi], i) => Math.max(most, centre[i] - lo, hi - centre[i]), 0);
      return { outcome: { status, image, ...(reason && { reason }) }, needs: needs ?? Infinity };
    };
  const side = (enclosure: Enclosure): Record<OperatorName, Test> => ({
    newton: test(newton, enclosure),
    krawczyk: krawczyk && test(krawczyk, enclosure),
    kn: test(kn, enclosure),
  });
  const kantorovich: Test = (box) => {
    const proof = applyKantorovich(system, box, centre);
    const { h, eta, gamma } = proof.constants;
    const outcome = outcomeOnBox(proof);
    // γ reaches 2η at h = ½. Past that it does not exist, and anything that grows steeply with h will guide.
    return { outcome, needs: h <= 0.5 ? gamma : 8 * eta * h * h * h + eta };
  };
  return { derivative: side("derivative"), slope: side("slope"), ...(system.derivative && { kantorovich }) };
}

/** Kantorovich's theorem speaks of its ball, and an outcome of the whole box. */
function outcomeOnBox({ zero, failure }: KantorovichProof): TestOutcome {
  if (!zero) return { status: "unknown", image: null, reason: describeZeroFailure(failure) };
  const { status } = extendKantorovich(zero);
  const outcome = { status, image: unpack(zero.box) };
  return status === "unique"
    ? outcome
    : { ...outcome, reason: describeZeroFailure({ cause: "box too wide" }) };
}

/** Where f′ at the centre has no inverse, each enclosure's midpoint serves. */
function krawczykAt(system: System, centre: Point, preconditioning: Preconditioning): Operator {
  const { pattern } = system;
  if (preconditioning === "centre") {
    const entries = new Float64Array(pattern.column.length);
    const C = new Float64Array(pattern.rows * pattern.rows);
    system.approximateJacobian(centre, entries);
    expandPoint(pattern, entries, C);
    if (createInverter(pattern.rows)(C, C)) return krawczykWith(pattern, () => () => C);
  }
  return paperOperator(pattern, "krawczyk");
}

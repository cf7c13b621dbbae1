// What a listener is told is plain data, and enough to do the step again.
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { load } from "../../../../compiler/index.js";
import { centreOf } from "../../../../runtime/arithmetic/boxes.js";
import { packLcp } from "../../../../runtime/backends/complementarity/lcp.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { BOUND, EQUATION } from "../../../../runtime/proof/complementarity/linearised/problem.js";
import { splitSystem } from "../../../../runtime/proof/complementarity/operators/almost-linear.js";
import { GammaEnclosure } from "../../../../runtime/proof/complementarity/operators/gamma.js";
import { LcpSubject } from "../../../../runtime/proof/complementarity/subject.js";
import { solvedByStructure } from "../../../../runtime/questions/solve/question.js";
import { answerLcp } from "../../../../runtime/strategy/complementarity/answer.js";
import { solveByStructure } from "../../../../runtime/strategy/complementarity/structure.js";
import { Draw, exactFraction } from "../../../oracle/doubles.js";
import { commonZero, valueAt } from "../../questions/lcp/enumeration.js";
import { matrix, vector } from "../../questions/lcp/problems.js";

/** Keeps each step, and a copy of it as it was when told. A copy has no functions and no classes. */
function createListener() {
  const [steps, copies] = [[], []];
  const hear = (step) => {
    steps.push(step);
    copies.push(structuredClone(step));
  };
  const heard = () => {
    expect(steps).toStrictEqual(copies);
    return steps;
  };
  return { claimed: hear, reduced: hear, heard };
}

function answer(lcp, request = {}, listener?) {
  const subject = new LcpSubject(packLcp(lcp), createLinearGuesses(), listener);
  return answerLcp(subject, { mustStop: () => false, ...request });
}

function* smallProblems(count: number) {
  const draw = new Draw(1);
  for (let trial = 0; trial < count; trial++) {
    const n = 2 + (trial % 3);
    yield {
      M: matrix(n, () => draw.pick([-2, -1, 0, 0, 1, 2, 3])),
      q: vector(n, () => draw.pick([-2, -1, 0, 1])),
    };
  }
}

const dot = (a: Fraction[], b: Fraction[]) =>
  a.reduce((sum, each, i) => sum.add(each.mul(b[i])), new Fraction(0));

test("the listener hears the claim of every answer, and changes none", () => {
  const rules = new Set();
  for (const lcp of smallProblems(300)) {
    const start = Float64Array.from(lcp.q, Math.abs);
    const box = Float64Array.from(
      { length: 2 * start.length },
      (_, k) => start[k >> 1] + (k & 1 ? 0.75 : -0.75),
    );
    for (const request of [{}, { start, box }]) {
      const listener = createListener();
      const { claim, doubt, anywhere } = answer(lcp, request, listener);
      const silent = answer(lcp, request);
      expect([claim.status, claim.box, doubt]).toEqual([silent.claim.status, silent.claim.box, silent.doubt]);
      const steps = listener.heard();
      expect(steps).toContain(claim);
      if (anywhere) expect(steps).toContain(anywhere);
      for (const { witness, box, before } of steps) {
        expect(box ?? before).toHaveLength(2 * start.length);
        rules.add(witness.rule).add(witness.alone?.witness.rule ?? witness.rule);
      }
    }
  }
  expect([...rules].sort()).toEqual([
    "Farkas vector",
    "H-matrix Jacobian",
    "active set",
    "exact basis",
    "exact branching",
    "inclusion",
    "independent blocks",
    "only solution",
    "operator L",
    "positive definite",
    "regular active sets",
    "same solutions",
    "violated pair",
  ]);
});

test("a support, a centre and an H-matrix's vector prove the only solution anywhere", () => {
  const M = [
    [1, 3],
    [0.25, 1],
  ];
  const { box, witness } = answer({ M, q: [-2, 1] }).anywhere;
  expect([...box]).toEqual([-Infinity, Infinity, -Infinity, Infinity]);
  expect(witness.solution.witness).toMatchObject({
    centre: Float64Array.of(2, 0),
    roles: Uint8Array.of(EQUATION, BOUND),
  });
  const v = Array.from(witness.alone.witness.vector, exactFraction);
  const comparison = M.map((row, i) => row.map((entry, j) => exactFraction(i === j ? entry : -entry)));
  expect([...v, ...comparison.map((row) => dot(row, v))].every((value) => value.gt(0))).toBe(true);
});

test("a Farkas vector holds in rational numbers, also where it is no vector of doubles", () => {
  const M = [
    [0.1, -0.1, 0],
    [-0.7, 0.7, 0],
    [1, 1, 1],
  ];
  const kinds = new Set();
  for (const lcp of [{ M, q: [-1, 3, 1] }, ...smallProblems(100)]) {
    const { rule, multipliers } = answer(lcp).claim.witness;
    if (rule !== "Farkas vector") continue;
    kinds.add(typeof multipliers[0]);
    const y = Array.from(multipliers, (value) =>
      typeof value === "bigint" ? new Fraction(value) : exactFraction(value),
    );
    const columns = lcp.q.map((_, j) => lcp.M.map((row) => exactFraction(row[j])));
    expect(y.every((value) => value.gte(0)) && columns.every((column) => dot(column, y).lte(0))).toBe(true);
    expect(dot(lcp.q.map(exactFraction), y).lt(0)).toBe(true);
  }
  expect([...kinds].sort()).toEqual(["bigint", "number"]);
});

test("the exact search's tree refutes every branch, and is kept only for a listener", () => {
  let replayed = 0;
  for (const lcp of smallProblems(300)) {
    const { refutes, tree } = answer(lcp, {}, createListener()).claim.witness;
    if (refutes !== "all") continue;
    const n = lcp.q.length;
    const forms = [
      ...matrix(n + 1, (i, j) => Number(i === j)).slice(0, n),
      ...lcp.M.map((row, i) => [...row, lcp.q[i]]),
    ].map((form) => form.map(exactFraction));
    const refuted = (node, zeros: number[]): boolean => {
      if ("pair" in node)
        return (
          refuted(node.withoutX, [...zeros, node.pair]) && refuted(node.withoutW, [...zeros, n + node.pair])
        );
      /** The basic variable where one nonbasic one is 1, and the others are 0. */
      const basicAt = (raised: number) => {
        const tight = node.nonbasic.map((v) => forms[v].with(n, forms[v][n].sub(Number(v === raised))));
        return valueAt(forms[node.basic], commonZero(tight)!);
      };
      const value = basicAt(-1);
      const isWrong = value.lt(0) || (value.gt(0) && zeros.includes(node.basic));
      return (
        isWrong && node.nonbasic.every((v) => zeros.includes(v) || basicAt(v).sub(value).mul(value).gte(0))
      );
    };
    expect(refuted(tree, []), JSON.stringify(lcp)).toBe(true);
    expect(answer(lcp).claim.witness.tree).toBeUndefined();
    replayed++;
  }
  expect(replayed).toBeGreaterThan(5);
});

test("a system's witnesses are in its own rows and unknowns", async () => {
  const system = await load(
    "var x in [-50, 0]; var y in [0, 9]; y >= 0 perp y - 1 >= 0; -x >= 0 perp -x/100 - 3*x/(1 - x) >= 2.02",
  );
  const listener = createListener();
  solveByStructure(system, system, listener);
  const [zero, reduction] = listener.heard();
  const pairing = { rowOf: Int32Array.of(1, 0), sign: Float64Array.of(-1, 1) };
  expect(zero).toMatchObject({ status: "unique", witness: { rule: "active set", pairing } });
  expect(zero.witness.centre[0]).toBeCloseTo(-2);
  expect(reduction).toMatchObject({ before: system.box, after: [zero.box], witness: { solution: zero } });
  const { rule, cuts } = reduction.witness.alone.witness;
  expect([rule, cuts[0].length > 1, cuts[0].every((cut) => cut >= -50 && cut <= 0)]).toEqual([
    "H-matrix Jacobian",
    true,
    true,
  ]);
});

test("a search that the structure spares tells its listener too", async () => {
  const system = await load("var x in [0, 9]; x >= 0 perp x + x^3 - 2 >= 0");
  const listener = createListener();
  expect(solvedByStructure(system, system, listener)!.pending).toEqual([]);
  expect(listener.heard().map(({ witness }) => witness.rule)).toEqual([
    "active set",
    "only solution",
    "placement",
  ]);
});

test("Γ's reductions lead from its first claim to its last", async () => {
  const listener = createListener();
  const split = splitSystem(await load("var x; x >= 0 perp x + x^3 - 2 >= 0"))!;
  const enclosure = GammaEnclosure.begin(split, Infinity, createLinearGuesses(), listener) as GammaEnclosure;
  const delta = Float64Array.of(0.05);
  for (let step = 0; step < 3; step++)
    enclosure.step({ centre: centreOf(enclosure.box), chooseDelta: () => delta });
  enclosure.conclude();
  const steps = listener.heard();
  expect(steps.map(({ witness }) => witness.rule)).toEqual([
    "H-matrix bound",
    ...Array(3).fill("operator Γ"),
    "same solutions",
  ]);
  steps
    .slice(1)
    .forEach((step, k) => expect(step.before ?? step.box).toEqual(steps[k].box ?? steps[k].after[0]));
});

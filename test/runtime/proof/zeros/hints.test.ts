// A hint may be anything, and a premise may be beside the point. The worst that either can do is to make a rule fail.
import { load } from "eqnc";
import { describe, expect, it } from "vitest";
import type { System } from "../../../../runtime/backends/system.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { midpointInverse } from "../../../../runtime/guess/linear/midpoint-inverse.js";
import type { Claim, ProofListener } from "../../../../runtime/proof/claim.js";
import { createVerifiedSolver } from "../../../../runtime/proof/linear/verified-solver.js";
import { BallDecision } from "../../../../runtime/proof/zeros/decision.js";
import { proveExactZero } from "../../../../runtime/proof/zeros/exact-zero.js";
import { excludeByRange } from "../../../../runtime/proof/zeros/exclusion.js";
import { foundBoxOf } from "../../../../runtime/proof/zeros/found-box.js";
import { InclusionRules } from "../../../../runtime/proof/zeros/inclusion.js";
import { enlargeSolution, identifySolutions, settleBox } from "../../../../runtime/proof/zeros/joining.js";
import { extendKantorovich, proveByKantorovich } from "../../../../runtime/proof/zeros/kantorovich.js";
import { LinearForm } from "../../../../runtime/proof/zeros/linear-form.js";
import { proveByMiranda } from "../../../../runtime/proof/zeros/miranda.js";
import { NarrowedRegion } from "../../../../runtime/proof/zeros/narrowed-region.js";
import { KnOperator } from "../../../../runtime/proof/zeros/operators/kn.js";
import { KrawczykOperator } from "../../../../runtime/proof/zeros/operators/krawczyk.js";
import {
  EliminationNewtonOperator,
  NewtonOperator,
} from "../../../../runtime/proof/zeros/operators/newton.js";
import { coverParameters } from "../../../../runtime/proof/zeros/parameters.js";
import { excludeByConditions, placeZero } from "../../../../runtime/proof/zeros/placement.js";
import { ZeroProver } from "../../../../runtime/strategy/zeros/prover.js";
import { Draw } from "../../../oracle/doubles.js";
import { emptyStore, soleIn, solutionIn, zeroIn } from "../assumed.js";
import { inHand } from "../in-hand.js";

const side = (lower: number, upper: number) => Float64Array.of(lower, upper);

describe("with garbage for hints", () => {
  // The zeros are whole numbers, so comparing doubles judges each claim exactly.
  const TEXT = "var x, y\nx^2 + y^2 = 25\nx*y = 12";
  const ZEROS = [
    [3, 4],
    [4, 3],
    [-3, -4],
    [-4, -3],
  ];
  const ODD = [NaN, Infinity, -Infinity, 0, 1e308, -1e308, 5e-324];
  const holds = (box: Float64Array, zero: number[]) =>
    zero.every((x, j) => box[2 * j] <= x && x <= box[2 * j + 1]);

  function expectTrue({ status, box, witness }: Claim): void {
    const count = ZEROS.filter((zero) => holds(box, zero)).length;
    const isTrue = status === "exists" ? count > 0 : count === (status === "unique" ? 1 : 0);
    expect(isTrue, `${witness.rule} claims ${status} of ${box}`).toBe(true);
  }

  it("no rule claims what is false, and no step loses a zero", async () => {
    const system = await load(TEXT, { secondDerivatives: true });
    const { pattern } = system;
    const rules = new Set<string>();
    const listener: ProofListener = {
      claimed: (claim) => (rules.add(claim.witness.rule), expectTrue(claim)),
      reduced({ before, after, witness }) {
        rules.add(witness.rule);
        const lost = ZEROS.filter((zero) => holds(before, zero) && !after.some((box) => holds(box, zero)));
        expect(lost, `${witness.rule} on ${before}`).toEqual([]);
      },
    };
    const draw = new Draw(1);
    const spoil = (x: number) => (draw.unit() < 0.04 ? draw.pick(ODD) : x);
    const drawBox = (near: number[], size: number) =>
      Float64Array.from([0, 1, 2, 3], (k) =>
        spoil(near[k >> 1] + (k % 2 ? size : -size) * (1.2 * draw.unit() - 0.2)),
      );
    const drawMatrix = (length: number) => {
      const size = draw.pick([0, 1e-300, 1e-3, 0.3, 10]);
      return Float64Array.from({ length }, () => spoil(size * (2 * draw.unit() - 1)));
    };
    const guesses = createLinearGuesses();
    const solver = createVerifiedSolver(pattern, guesses);
    const { uniqueness } = new ZeroProver(system, { listener });

    for (let trial = 0; trial < 3000; trial++) {
      const near = draw.pick([...ZEROS, [0, 0], [3.5, 3.5]]);
      const size = draw.pick([0, 1e-9, 1e-3, 0.05, 1, 20]);
      const box = drawBox(near, size);
      const centre = Float64Array.from(near, (x) => spoil(x + size * (draw.unit() - 0.5)));
      const enclosure = draw.pick(["derivative", "slope"] as const);
      const operator = draw.pick([
        () => new NewtonOperator(solver),
        () => new EliminationNewtonOperator(pattern),
        () => new KrawczykOperator(pattern, midpointInverse(pattern), guesses),
        () => new KrawczykOperator(pattern, () => drawMatrix(draw.pick([4, 4, 4, 3])), guesses),
        () => new KnOperator(pattern, drawMatrix(draw.pick([4, 4, 4, 3]))),
        () => Object.assign(new KnOperator(pattern), { renews: draw.unit() < 0.8 }),
      ])();

      const inclusion = new InclusionRules(system, operator, listener);
      inclusion.setCentre(centre);
      inclusion.isolate(box);
      const zero = inclusion.include(box, enclosure);
      const region = new NarrowedRegion(system, box, listener);
      region.step(operator, enclosure, centre);
      region.claim();
      proveExactZero(system, centre, listener);
      proveByMiranda(system, box, listener);
      excludeByRange(system, box, listener);
      const ball = proveByKantorovich(system, box, centre, solver, listener).zero;
      if (ball) extendKantorovich(ball, listener);
      if ("cause" in zero) continue;

      const other = () => drawBox(draw.pick([near, near, ZEROS[0]]), draw.pick([1e-3, 0.1, 2]));
      inclusion.setCentre(other().slice(1, 3));
      inclusion.narrow(zero, enclosure);
      for (const sole of [uniqueness.byJacobian(zero, other()), uniqueness.bySlope(zero, other())])
        if (sole) settleBox(system, inHand(draw.pick([sole.box, other()]), listener), sole, zero);
    }
    expect([...rules].sort()).toEqual([
      "Kantorovich",
      "Miranda",
      "exact zero",
      "iteration",
      "operator inclusion",
      "operator narrowing",
      "operator step",
      "range exclusion",
      "regular Jacobian",
      "regular slope",
      "same zero",
    ]);
  });

  it("there is no linear form without a centre and a proper box, free of NaN", async () => {
    const form = new LinearForm(await load("var x\n2*x = 1"));
    // Before any centre is set, the form's value of 0 would pass for f(0).
    expect(form.cover(side(0, 1), "derivative")).toBe(false);
    expect([form.setCentre(Float64Array.of(0)), form.cover(side(0, 1), "derivative")]).toEqual([true, true]);
    for (const box of [side(NaN, 1), side(1, 0)]) expect(form.cover(box, "derivative")).toBe(false);
    expect([form.setCentre(Float64Array.of(NaN)), form.cover(side(0, 1), "derivative")]).toEqual([
      false,
      false,
    ]);
  });

  it("an inverted box passes no test", async () => {
    const system = await load("var x\nx = 1\nx <= 2");
    expect(proveByMiranda(system, side(0, 2)).zero).toBeDefined();
    expect(proveByMiranda(system, side(2, 0)).zero).toBeUndefined();
    expect(excludeByRange(system, side(NaN, NaN))).toBeUndefined();
    expect(excludeByConditions(system, side(NaN, NaN))).toBeUndefined();
    const solution = solutionIn(system, 1, 1);
    expect([...enlargeSolution(solution, side(NaN, 3)).box]).toEqual([1, 1]);
  });

  it("an unbounded box is interior to nothing, though it holds its image", async () => {
    const system = await load("var x\nexp(x) = 0");
    const operator = new KrawczykOperator(system.pattern, () => side(1, 1).slice(1), createLinearGuesses());
    const region = new NarrowedRegion(system, side(-Infinity, Infinity));
    expect(region.step(operator, "derivative", Float64Array.of(0)).exists).toBe(false);
    expect(region.claim()).toBeUndefined();
  });
});

describe("pieces of the parameters", () => {
  const TEXT = "param a in [1, 3], b in [0, 2]\nvar x\nx = a + b";
  const prove = (system: System, piece: number[]) =>
    new ZeroProver(system.with(Float64Array.from(piece))).proveNear(Float64Array.of(3)).zero!;
  const cover = (system: System, ...pieces: number[][]) =>
    coverParameters(
      system,
      pieces.map((piece) => prove(system, piece)),
    );

  it("that cover them give a claim for all, of existence alone if their boxes differ", async () => {
    const claim = cover(await load(TEXT), [2, 3, 0, 2], [1, 2, 1, 2], [1, 2, 0, 1])!;
    expect(claim.status).toBe("exists");
    expect(claim.box[0] <= 1 && claim.box[1] >= 5).toBe(true);
  });

  it.each([
    { fault: "are missing", pieces: [] },
    {
      fault: "leave a gap of one ulp",
      pieces: [
        [1, 2, 0, 2],
        [2 + 2 ** -51, 3, 0, 2],
      ],
    },
    {
      fault: "leave an end",
      pieces: [
        [1, 2, 0, 2],
        [2, 2.5, 0, 2],
      ],
    },
    {
      fault: "leave a corner of their hull",
      pieces: [
        [1, 2, 0, 2],
        [2, 3, 0, 1],
      ],
    },
  ])("that $fault give none", async ({ pieces }) => {
    expect(cover(await load(TEXT), ...pieces)).toBeUndefined();
  });

  it("are no premise for the whole", async () => {
    const system = await load(TEXT);
    const piece = prove(system, [1, 2, 0, 1]);
    const wide = side(-9, 9);
    const pieceSole = new ZeroProver(system.with(piece.parameters!)).uniqueness.bySlope(piece, wide)!;
    const inclusion = new InclusionRules(system, new EliminationNewtonOperator(system.pattern));
    inclusion.setCentre(Float64Array.of(3));
    const decision = new BallDecision(system, system, Float64Array.of(0), Float64Array.of(9));
    expect(inclusion.narrow(piece, "slope")).toBeUndefined();
    expect(new ZeroProver(system).uniqueness.bySlope(piece, wide)).toBeUndefined();
    expect(placeZero(system, system, piece).kind).toBe("undecided");
    expect(settleBox(system, inHand(wide), soleIn(system, -9, 9), piece)).toBeUndefined();
    expect(settleBox(system, inHand(wide), pieceSole, zeroIn(system, 1, 5))).toBeUndefined();
    expect(decision.region.confine(piece)).toBeUndefined();
    expect(decision.judge(piece)).toEqual({});
    expect(decision.judge(zeroIn(system, 1, 5), pieceSole).claim?.status).toBe("exists");
  });
});

describe.each([
  ["other equations of the same shape", () => load("param a in [1, 3]\nvar x\nx = 2*a")],
  ["a piece of the parameters", (system: System) => system.with({ a: 2 })],
])("claims about %s", async (_, otherOf) => {
  const system = await load("param a in [1, 3]\nvar x\nx = a");
  const other = await otherOf(system);
  const zero = new ZeroProver(other).proveNear(Float64Array.of(3)).zero!;
  const solution = placeZero(other, other, zero).claim;
  const sole = soleIn(system, -9, 9);

  it("are no premise, whether of zeros or of solutions", () => {
    for (const premise of [zero, solution, enlargeSolution(solution, side(0, 1))]) {
      expect(new ZeroProver(system).uniqueness.byJacobian(premise, side(-9, 9))).toBeUndefined();
      expect(placeZero(system, system, premise).kind).toBe("undecided");
      expect(settleBox(system, inHand([-9, 9]), sole, premise)).toBeUndefined();
    }
    expect(coverParameters(system, [zero])).toBeUndefined();
    expect(identifySolutions(system, sole, [solution])).toBeUndefined();
  });

  it("are not believed of a search", () => {
    const search = () => ({ found: [foundBoxOf(solution)], finished: true });
    const decision = new BallDecision(system, system, Float64Array.of(-5), Float64Array.of(1), search);
    expect(decision.judgeSearch().judgements).toEqual([]);
  });

  it("do not come out of the system's store as its own", () => {
    const store = emptyStore(system);
    store.remember(zero);
    store.add(foundBoxOf(solution));
    expect([store.recent, store.list()]).toEqual([[], [{ box: solution.box }]]);
  });
});

describe("true premises about other boxes", () => {
  const TEXT = "var x\nx^2 = 1";
  const solutionAt = (system: System, x: number) => solutionIn(system, x - 1.5, x + 1.5);

  it("settle no box", async () => {
    const system = await load(TEXT);
    expect(
      settleBox(system, inHand([0.5, 2]), soleIn(system, 0, 3), zeroIn(system, 1, 1))?.zero?.status,
    ).toBe("unique");
    expect(settleBox(system, inHand([2, 3]), soleIn(system, 0, 3), zeroIn(system, 1, 1))).toEqual({});
    expect(settleBox(system, inHand([-2, 2]), soleIn(system, 0, 3), zeroIn(system, 1, 1))).toBeUndefined();
    expect(settleBox(system, inHand([0.5, 2]), soleIn(system, 0, 3), zeroIn(system, -1, -1))).toBeUndefined();
  });

  it("do not make two solutions one", async () => {
    const system = await load(TEXT);
    expect(identifySolutions(system, soleIn(system, -0.5, 3), [solutionAt(system, 1)])?.status).toBe(
      "unique",
    );
    expect(
      identifySolutions(system, soleIn(system, -0.5, 3), [solutionAt(system, 1), solutionAt(system, -1)]),
    ).toBeUndefined();
    expect(identifySolutions(system, soleIn(system, -0.5, 3), [])).toBeUndefined();
  });

  it("do not decide a ball", async () => {
    const system = await load(TEXT);
    const ball = (centre: number, radius: number) =>
      new BallDecision(system, system, Float64Array.of(centre), Float64Array.of(radius));
    expect(ball(0, 2).judge(zeroIn(system, 1, 1), soleIn(system, 0, 3)).claim?.status).toBe("exists");
    expect(ball(1, 0.5).judge(zeroIn(system, -1, -1), soleIn(system, 0, 3))).toEqual({});
    expect(ball(1, 0).judge(zeroIn(system, -1, -1))).toEqual({});
    expect(ball(1, 0.5).exclude(excludeByRange(system, side(1.25, 2))!)).toEqual({});
    expect(ball(3, 1).region.confine(zeroIn(system, 1, 3))).toBeUndefined();
  });

  it("a search decides a ball only if it is finished and left nothing unknown", async () => {
    const system = await load(TEXT);
    const one = foundBoxOf(solutionIn(system, 1, 1));
    const statuses = (finished: boolean, ...found) =>
      new BallDecision(system, system, Float64Array.of(0), Float64Array.of(2), () => ({ found, finished }))
        .judgeSearch()
        .judgements.map(({ claim }) => claim?.status);
    expect(statuses(false)).toEqual([]);
    expect(statuses(false, one)).toEqual(["exists"]);
    expect(statuses(true, one, { box: side(-2, 0) })).toEqual(["exists"]);
  });
});

it("a regular slope about a point proves a zero, and not that it is the only one", async () => {
  // The zeros are 1, 2 and 3.
  const system = await load("var x\nx*((x - 3)^2 + 2) = 6");
  const operator = new KrawczykOperator(system.pattern, () => Float64Array.of(1 / 32), createLinearGuesses());
  const inclusion = new InclusionRules(system, operator);
  inclusion.setCentre(Float64Array.of(0));
  expect(inclusion.include(side(-4, 4), "slope")).toMatchObject({ status: "exists" });
  const region = new NarrowedRegion(system, side(-4, 4));
  expect(region.step(operator, "slope", Float64Array.of(0))).toMatchObject({
    regular: true,
    atMostOne: false,
  });
  expect(region.claim()?.status).toBe("exists");
});

it("a zero is placed against the region given: inside by its inner box, and outside by its outer one", async () => {
  const system = await load("var x in [5, 6]\nx = 1");
  const marks = (box: Float64Array, innerBox: Float64Array) =>
    placeZero(system, { box, innerBox }, zeroIn(system, 1, 1)).claim.marks;
  expect(marks(side(0, 2), side(0, 2))).toEqual({});
  expect(marks(side(1, 2), side(1 + 2 ** -52, 2))).toEqual({ boundary: true });
  expect(marks(system.box, system.innerBox)).toEqual({ boundary: true, outside: true });
});

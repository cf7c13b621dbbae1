import { load } from "eqnc";
import { gammaIteration, gammaOperator, solveLcp, testLcpBox } from "eqnc/runtime";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { fromSystem } from "../../../../runtime/backends/complementarity/from-system.js";
import { readGammaProblem } from "../../../../runtime/papers/complementarity/gamma-problem.js";
import { encloseForm } from "../../../../runtime/proof/complementarity/operators/forms.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { encloseSolution } from "../../../../runtime/proof/complementarity/active-set.js";
import { OPEN } from "../../../../runtime/proof/complementarity/linearised/problem.js";
import { rangeOver } from "../../../../runtime/proof/complementarity/linearised/range.js";
import { encloseStep } from "../../../../runtime/proof/complementarity/linearised/step.js";
import { fullPattern } from "../../../../runtime/matrix/pattern.js";
import { Draw, exactFraction } from "../../../oracle/doubles.js";
import {
  drawFull,
  drawMixed,
  drawMixedInterval,
  encloses,
  minus,
  plus,
  pointRange,
  rangeAt,
  times,
  total,
} from "../../../oracle/ranges.js";

const ZERO = new Fraction(0);
const DIAGONAL = { rows: 2, columns: 2, rowStart: Int32Array.of(0, 1, 2), column: Int32Array.of(0, 1) };
const writes = (values: number[]) => (_x, out: Float64Array) => (out.set(values), true);

it("the range of a linearisation rounds outward", () => {
  const draw = new Draw(1);
  for (let trial = 0; trial < 800; trial++) {
    const [jacobian, box] = [0, 1].map(() => Float64Array.from(drawMixedInterval(draw)));
    const atZ = Float64Array.from(draw.pick([[0, 0], drawMixedInterval(draw)]));
    const z = draw.pick([0, drawMixed(draw)]);
    const exact = plus(rangeAt(atZ), times(rangeAt(jacobian), minus(rangeAt(box), pointRange(z))));
    expect(encloses(rangeOver(fullPattern(1), jacobian, atZ, Float64Array.of(z), box), 0, exact)).toBe(true);
  }
});

it("a solution's box holds the base point plus the step, and the room holds the way to the bound", () => {
  const draw = new Draw(2);
  for (let trial = 0; trial < 50; trial++) {
    const [z, bound, step] = [Math.abs(drawFull(draw)), -Math.abs(drawFull(draw)), drawFull(draw, 1e-3)];
    const lower = Float64Array.of(bound, bound);
    const constant = () => Float64Array.of(1, 1);
    const problem = {
      pattern: fullPattern(1),
      lower,
      isLinear: true,
      residual: constant,
      jacobian: constant,
    };
    const { box } = encloseSolution(problem, Float64Array.of(z), ({ room }) => {
      expect(encloses(room, 0, minus(pointRange(bound), pointRange(z)))).toBe(true);
      return Float64Array.of(step, step);
    });
    expect(encloses(box as Float64Array, 0, plus(pointRange(z), pointRange(step)))).toBe(true);
  }
});

it("the bound that an affine left side sets is enclosed, for each slope that it may have", async () => {
  const system = await load("var x\n3*x >= 1 perp x >= -5");
  const draw = new Draw(3);
  for (let trial = 0; trial < 50; trial++) {
    const [a, atZero] = [Math.abs(drawFull(draw)), drawFull(draw)];
    const slopes = [a, a * (1 + 1e-12)];
    const left = { pattern: fullPattern(1), jacobian: writes(slopes), residual: writes([atZero, atZero]) };
    const { lower } = fromSystem(
      { pattern: system.pattern, complementarity: { ...system.complementarity, left } },
      new Float64Array(1),
    )!;
    expect(
      encloses(
        lower,
        0,
        slopes.map((slope) => exactFraction(-atZero).div(exactFraction(slope))),
      ),
    ).toBe(true);
  }
});

describe("Alefeld and Wang's method", () => {
  it("adds Mx and Φ outward", () => {
    const draw = new Draw(4);
    for (let trial = 0; trial < 50; trial++) {
      const [m, rest] = [drawFull(draw), drawFull(draw)];
      const phi = { pattern: fullPattern(1), residual: writes([rest, rest]), jacobian: writes([rest, rest]) };
      const { l } = readGammaProblem({ M: [[m]], phi });
      for (const sum of [l.residual(Float64Array.of(1)), l.jacobian(Float64Array.of(1, 1))])
        expect(encloses(sum, 0, plus(pointRange(m), pointRange(rest)))).toBe(true);
    }
  });

  it("has a Γ that holds the exact one", () => {
    const draw = new Draw(5);
    for (let trial = 0; trial < 2500; trial++) {
      const [value, slope] = [draw.pick([[0, 0], drawMixedInterval(draw)]), drawMixedInterval(draw)];
      const [coupling, delta] = [draw.pick([0, 0, drawMixed(draw)]), Math.abs(drawMixed(draw))];
      const z = draw.pick([0, Math.abs(drawMixed(draw))]);
      const side = [
        z - draw.pick([0, Math.abs(drawMixed(draw))]),
        z + draw.pick([0, Math.abs(drawMixed(draw))]),
      ];
      const reach = Math.abs(drawMixed(draw));
      const phi = {
        pattern: DIAGONAL,
        residual: writes([...value, 0, 0]),
        jacobian: writes([...slope, 1, 1]),
      };
      const M = [
        [0, coupling],
        [0, 0],
      ];
      const [image] = gammaOperator({ M, phi }, [side, [-reach, reach]], {
        centre: [z, 0],
        delta: [delta, 1],
      })!;
      const step = plus(rangeAt(value), times(pointRange(coupling), rangeAt([-reach, reach])));
      const contraction = minus(pointRange(1), times(pointRange(delta), rangeAt(slope)));
      const exact = total([
        pointRange(z),
        times(pointRange(-delta), step),
        times(contraction, minus(rangeAt(side), pointRange(z))),
      ]);
      expect(
        encloses(
          image,
          0,
          exact.map((end) => (end.gt(0) ? end : ZERO)),
        ),
      ).toBe(true);
    }
  });

  it("claims nothing where Φ may be undefined", async () => {
    const phi = await load("var x; x - 2 + 0*log(abs(x - 2)) = 0");
    expect(gammaIteration({ M: [[0.5]], phi }).status).toBe("unknown");
    expect(gammaOperator({ M: [[1]], phi }, [[0, 3]])).toBeNull();
    expect(readGammaProblem({ M: [[1]], phi }).l.residual(Float64Array.of(2))).toBeNull();
    expect(readGammaProblem({ M: [[1]], phi }).linearPart()).toEqual({ cause: "not increasing" });
    const { l } = readGammaProblem(await load("var x; x >= 0 perp x - 2 + 0*log(abs(x - 2)) >= 0"));
    expect([l.residual(Float64Array.of(2)), l.jacobian(Float64Array.of(0, 3))]).toEqual([null, null]);
  });

  it("refuses a centre outside the box", async () => {
    const system = await load("var x; x >= 0 perp x - 2 >= 0");
    expect(() => gammaOperator(system, [[0, 1]], { centre: [2] })).toThrow(/centre/);
  });
});

describe("the forms of Alefeld, Chen and Potra", () => {
  /** Row 1 is w = m·x + c·y + q, with x fixed at z and y in a range about 0. */
  function drawRow(draw: Draw, form: "pang" | "mangasarian") {
    const [m, c, q, z] = [0, 1, 2, 3].map(() => drawMixed(draw));
    const side = [-Math.abs(drawMixed(draw)), Math.abs(drawMixed(draw))];
    const problem = {
      pattern: fullPattern(2),
      values: Float64Array.of(m, c, 0, 1),
      q: Float64Array.of(q, 0),
    };
    const { matrix } = encloseForm(
      problem,
      form,
      "slope",
      Float64Array.of(z, 0),
      Float64Array.of(z, z, ...side),
    );
    const [M, C, Q, Z] = [m, c, q, z].map(exactFraction);
    const w = M.mul(Z).add(Q);
    return { matrix, M, C, Z, w, ends: side.map((y) => w.add(C.mul(exactFraction(y)))) };
  }

  it("hold the exact slopes of Pang's form", () => {
    const draw = new Draw(6);
    const negativePart = (h: Fraction) => (h.lt(0) ? h : ZERO);
    for (let trial = 0; trial < 3000; trial++) {
      const { matrix, M, C, Z, w, ends } = drawRow(draw, "pang");
      const weights = ends.map((end) =>
        negativePart(end.sub(Z))
          .sub(negativePart(w.sub(Z)))
          .div(end.sub(w)),
      );
      expect(
        encloses(
          matrix,
          0,
          weights.map((beta) => beta.mul(M.sub(1)).add(1)),
        ),
      ).toBe(true);
      expect(
        encloses(
          matrix,
          1,
          weights.map((beta) => beta.mul(C)),
        ),
      ).toBe(true);
    }
  });

  it("hold the exact derivatives of Mangasarian's form", () => {
    const draw = new Draw(8);
    for (let trial = 0; trial < 300; trial++) {
      const { matrix, M, C, Z, ends } = drawRow(draw, "mangasarian");
      for (const w of ends) {
        const [alpha, beta] = [Z.abs().add(w).sub(Z).mul(2), w.abs().add(Z).sub(w).mul(2)];
        expect(encloses(matrix, 0, [alpha.add(beta.mul(M))]) && encloses(matrix, 1, [beta.mul(C)])).toBe(
          true,
        );
      }
    }
  });

  it("have an image that holds a solution between doubles", () => {
    const draw = new Draw(7);
    for (let trial = 0; trial < 50; trial++) {
      const [m, q] = [Math.abs(drawFull(draw)), -Math.abs(drawFull(draw))];
      const { image } = testLcpBox({ M: [[m]], q: [q] }, [[(-q / m) * (1 - 1e-9), (-q / m) * (1 + 1e-9)]]);
      expect(encloses(image![0], 0, [exactFraction(-q).div(exactFraction(m))])).toBe(true);
    }
  });
});

it("a solution just outside the given box is not claimed for it", () => {
  // The solution is (1/3, 1/3), and the box ends at the double below 1/3.
  const { status } = solveLcp(
    {
      M: [
        [2, 1],
        [1, 2],
      ],
      q: [-1, -1],
    },
    { at: [0.25, 0.35], radius: 1 / 3 - 0.25 },
  );
  expect(["none", "unknown"]).toContain(status);
});

it.each(["jacobian", "residual"])("a left side sets no bound if its %s may be undefined", async (method) => {
  const { pattern, complementarity } = await load("var x\n3*x >= 1 perp x >= -5");
  const left = { pattern, jacobian: writes([3, 3]), residual: writes([-1, -1]) };
  const sound = left[method];
  left[method] = (...parts) => !sound(...parts);
  expect(
    fromSystem({ pattern, complementarity: { ...complementarity, left } }, new Float64Array(1)),
  ).toBeUndefined();
});

it("a step is bounded by the least eigenvalue of a definite matrix, not by its diagonal", () => {
  // J·(1, −1, 0) = 2⁻¹⁰·(1, −1, 0), so the step is (1024, −1024, 0).
  const jacobian = new Float64Array(18).map((_, k) => ((k >> 1) % 4 === 0 ? 1 : 1 - 2 ** -10));
  const [roles, room] = [new Uint8Array(3).fill(OPEN), new Float64Array(6).fill(-1e9)];
  const step = encloseStep(
    {
      pattern: fullPattern(3),
      jacobian,
      roles,
      room,
      residual: Float64Array.of(-1, -1, 1, 1, 0, 0),
    },
    createLinearGuesses(),
  );
  expect([1024, -1024, 0].every((x, i) => encloses(step as Float64Array, i, pointRange(x)))).toBe(true);
});

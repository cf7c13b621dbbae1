// Draws that leave one rounding to stand alone, and a preconditioner that is singular.
import { gammaOperator, testLcpBox } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { encloseForm } from "../../../../runtime/proof/complementarity/operators/forms.js";
import { OPEN } from "../../../../runtime/proof/complementarity/linearised/problem.js";
import { encloseStep } from "../../../../runtime/proof/complementarity/linearised/step.js";
import { invert } from "../../../../runtime/guess/linear/inverse.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { fullPattern } from "../../../../runtime/matrix/pattern.js";
import { Draw, stepped } from "../../../oracle/doubles.js";
import {
  drawFull,
  encloses,
  minus,
  plus,
  pointRange,
  rangeAt,
  times,
  total,
} from "../../../oracle/ranges.js";
import { exact, points, vector } from "../../../oracle/matrices.js";

const DIAGONAL = { rows: 2, columns: 2, rowStart: Int32Array.of(0, 1, 2), column: Int32Array.of(0, 1) };
const writes = (values: number[]) => (_x, out: Float64Array) => (out.set(values), true);
const positive = (draw: Draw, size = 1) => Math.abs(drawFull(draw, size));

it("a fixed point of x − C·f(x) is no solution if C is singular", () => {
  const draw = new Draw(1);
  let singular = 0;
  for (let trial = 0; trial < 200; trial++) {
    const [a, b] = [positive(draw), positive(draw)];
    const matrix = [
      [a, a],
      [b, stepped(b, 1)],
    ];
    const C = Float64Array.from(matrix.flat());
    if (!invert(2, C, C) || C[0] !== -C[2] || C[1] !== -C[3]) continue;
    singular++;
    // At the origin f = q, which is negative, and C·q = 0.
    const q = [-Math.abs(C[1]), -Math.abs(C[0])];
    const { status } = testLcpBox(
      {
        M: [
          [1, 0],
          [0, 1],
        ],
        q,
      },
      [0, 0],
      { matrix },
    );
    expect(status).not.toBe("exists");
  }
  expect(singular).toBeGreaterThan(0);
});

describe("Γ holds the exact one", () => {
  const CASES: Record<string, (draw: Draw) => object> = {
    "the reach below": (draw) => {
      const below = positive(draw);
      return { z: positive(draw, 1e-3), below, slope: 2, value: below };
    },
    "the reach above": (draw) => {
      const above = positive(draw);
      return { z: positive(draw, 1e-3), above, value: above };
    },
    "Δ·l′ near 1": (draw) => {
      const slope = positive(draw);
      return { below: 1, above: 1, slope, delta: (1 + drawFull(draw, 1e-3)) / slope };
    },
    "Δ·l′ above 2⁵³": (draw) => ({
      below: 1,
      slope: 2 ** 53 * (1 + draw.unit()),
      coupling: positive(draw, 100),
    }),
    "the product with the reach": (draw) => ({ above: positive(draw), slope: 0.25 }),
    "Δ·l(z)": (draw) => ({ value: -positive(draw), delta: positive(draw) }),
    "a coupling that underflows": (draw) => ({ delta: 1e-320, coupling: positive(draw) }),
  };

  it.each(Object.keys(CASES))("in %s", (name) => {
    const draw = new Draw(2);
    for (let trial = 0; trial < 100; trial++) {
      // A small coupling keeps the sums from gaining a whole ulp by the allowance for underflow.
      const plain = {
        z: 0,
        below: 0,
        above: 0,
        slope: 0,
        delta: 1,
        value: 0,
        coupling: positive(draw, 1e-6),
      };
      const { z, below, above, slope, delta, value, coupling } = { ...plain, ...CASES[name](draw) };
      const side = [z - below, z + above];
      const phi = {
        pattern: DIAGONAL,
        residual: writes([value, value, 0, 0]),
        jacobian: writes([slope, slope, 1, 1]),
      };
      const M = [
        [0, coupling],
        [0, 0],
      ];
      const [image] = gammaOperator({ M, phi }, [side, [-1, 1]], { centre: [z, 0], delta: [delta, 1] })!;
      const contraction = minus(pointRange(1), times(pointRange(delta), pointRange(slope)));
      const range = total([
        pointRange(z),
        times(pointRange(-delta), plus(pointRange(value), rangeAt([-coupling, coupling]))),
        times(contraction, minus(rangeAt(side), pointRange(z))),
      ]);
      expect(
        encloses(
          image,
          0,
          range.map((end) => (end.gt(0) ? end : exact(0))),
        ),
      ).toBe(true);
    }
  });
});

it("Pang's form holds a slope whose least weight is exact", () => {
  const draw = new Draw(5);
  for (let trial = 0; trial < 40; trial++) {
    // w − x = x − 3 runs from −3 to 1, so the least weight is 3/4.
    const c = drawFull(draw);
    const problem = {
      pattern: fullPattern(2),
      values: Float64Array.of(2, c, 0, 1),
      q: Float64Array.of(-3, 0),
    };
    const { matrix } = encloseForm(
      problem,
      "pang",
      "slope",
      new Float64Array(2),
      Float64Array.of(0, 4, 0, 0),
    );
    expect(encloses(matrix, 1, [exact(c).mul(3, 4), exact(c)])).toBe(true);
  }
});

it("Fischer and Burmeister's form holds its derivative where the root is an integer", () => {
  const draw = new Draw(6);
  for (let trial = 0; trial < 1500; trial++) {
    // With β just below 1 and β·m just above a power of 2, the step in β is at its least beside an ulp of the sum.
    const k = draw.integer(200, 2000);
    const [x, w, root] = [k * k - 1, 2 * k, k * k + 1];
    const m = draw.integer(1_060_000, 1_080_000);
    const problem = {
      pattern: fullPattern(1),
      values: Float64Array.of(m),
      q: Float64Array.of(w - m * x),
    };
    const { matrix } = encloseForm(problem, "fischer-burmeister", "slope", Float64Array.of(x), points([x]));
    expect(encloses(matrix, 0, [exact(root - x + (root - w) * m).div(root)])).toBe(true);
  }
});

describe("Mangasarian's form holds its derivatives at a point", () => {
  /** Row 1 is w = m·x + c·y + q, at (z, 0). */
  function holdsRow(m: number, c: number, q: number, z: number) {
    const problem = {
      pattern: fullPattern(2),
      values: Float64Array.of(m, c, 0, 1),
      q: Float64Array.of(q, 0),
    };
    const { matrix } = encloseForm(problem, "mangasarian", "slope", Float64Array.of(z, 0), points([z, 0]));
    const [M, C, Q, Z] = [m, c, q, z].map(exact);
    const w = M.mul(Z).add(Q);
    const [alpha, beta] = [Z.abs().add(w).sub(Z).mul(2), w.abs().add(Z).sub(w).mul(2)];
    return encloses(matrix, 0, [alpha.add(beta.mul(M))]) && encloses(matrix, 1, [beta.mul(C)]);
  }

  it("where w is exact", () => {
    const draw = new Draw(3);
    for (let trial = 0; trial < 60; trial++)
      expect(holdsRow(drawFull(draw, 0.01), drawFull(draw), draw.pick([-1, -3]), 0)).toBe(true);
  });

  it("where |w| − w overflows and the derivative does not", () => {
    expect(holdsRow(0, 1, -1e308, -1.7e308)).toBe(true);
  });
});

it("a definite matrix bounds the step by at least ‖ρ‖/λ", () => {
  const draw = new Draw(4);
  const [roles, room] = [new Uint8Array(3).fill(OPEN), new Float64Array(6).fill(-1e9)];
  for (let trial = 0; trial < 200; trial++) {
    // This is no H-matrix. Its least eigenvalue is d/4, so the first λ that is tried, d/16, is proved.
    const d = draw.pick([1, positive(draw)]);
    const jacobian = points(vector(9, (p) => (p % 4 === 0 ? d : 0.75 * d)));
    const rho = draw.pick([
      [1, 0, 0],
      [1, 1e-9, 0],
      [1e-200, 0, 0],
      [draw.integer(1, 99), draw.integer(1, 99), 0],
    ]);
    const step = encloseStep(
      { pattern: fullPattern(3), jacobian, roles, room, residual: points(rho) },
      createLinearGuesses(),
    );
    const square = rho.map(exact).reduce((sum, x) => sum.add(x.mul(x)), exact(0));
    const norm = exact((step as Float64Array)[1]).mul(exact(d / 16));
    expect(norm.mul(norm).gte(square)).toBe(true);
  }
});

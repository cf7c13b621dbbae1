import { PointProducts } from "../../../../runtime/matrix/interval-products.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { multiplyVector } from "../../../../runtime/arithmetic/dot-products.js";
import { intervalMatrix, intervalVector, iterateLinear, solveLinear } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { unpack } from "../../../../runtime/arithmetic/packed.js";
import { powerOfTwo } from "../../../../runtime/arithmetic/powers-of-two.js";
import { AccurateSum } from "../../../../runtime/arithmetic/accurate-sums.js";
import { centreMatrix } from "../../../../runtime/proof/linear/centred-matrix.js";
import { createComparisonSolver } from "../../../../runtime/proof/linear/comparison.js";
import { multiplyPointMatrixAccurately } from "../../../../runtime/matrix/accurate-product.js";
import { createElimination } from "../../../../runtime/proof/linear/elimination.js";
import { radiusUp, setWidened } from "../../../../runtime/arithmetic/error-bounds.js";
import { fullPattern } from "../../../../runtime/matrix/pattern.js";
import { encloseRefined } from "../../../../runtime/proof/linear/refinement.js";
import { scaleVector } from "../../../../runtime/matrix/scaling.js";
import { boundBySingularValue } from "../../../../runtime/proof/linear/singular-value.js";
import { createVerifiedSolver } from "../../../../runtime/proof/linear/verified-solver.js";
import { Draw, exactFraction } from "../../../oracle/doubles.js";
import {
  drawFull,
  drawInterval,
  drawPacked,
  encloses,
  minus,
  plus,
  pointRange,
  rangeAt,
  times,
  total,
} from "../../../oracle/ranges.js";

const indices = (n: number) => [...Array(n).keys()];

const multiplyPlainly = (products, c, a, out) => products.multiplyPointMatrix(c, a, out);

function repeat(trials: number, trial: (draw: Draw) => void) {
  const draw = new Draw(1);
  for (let k = 0; k < trials; k++) trial(draw);
}

it("interval vectors round outward, and their measures up", () => {
  repeat(300, (draw) => {
    const [a, b] = [drawPacked(draw, 1), drawPacked(draw, 1)];
    const [x, y, s, t] = [unpack(a), unpack(b), rangeAt(a), rangeAt(b)];
    expect(encloses(intervalVector.add(x, y)[0], 0, plus(s, t))).toBe(true);
    expect(encloses(intervalVector.sub(x, y)[0], 0, minus(s, t))).toBe(true);
    expect(encloses(intervalVector.dot(x, y), 0, times(s, t))).toBe(true);
    expect(encloses([0, intervalVector.width(x)[0]], 0, [s[1].sub(s[0])])).toBe(true);
    expect(
      encloses(
        [0, intervalVector.distance(x, y)[0]],
        0,
        s.map((end, k) => end.sub(t[k]).abs()),
      ),
    ).toBe(true);
    expect(encloses([0, intervalMatrix.norm([[a[0], b[0]]])], 0, [s[0].abs().add(t[0].abs())])).toBe(true);
  });
});

it("a radius covers its interval, and a margin is added outward", () => {
  repeat(200, (draw) => {
    const [lower, upper] = drawInterval(draw, 1, 20);
    const middle = (lower + upper) / 2;
    const radius = radiusUp(lower, upper, middle);
    expect(encloses([-radius, radius], 0, minus(rangeAt([lower, upper]), pointRange(middle)))).toBe(true);
    const out = new Float64Array(2);
    setWidened(out, 0, lower, upper, radius);
    expect(encloses(out, 0, plus(rangeAt([lower, upper]), rangeAt([-radius, radius])))).toBe(true);
  });
});

it("a radius that rounds to a tiny power of two still covers its interval", () => {
  const [lower, middle] = [-Number.MIN_VALUE, powerOfTwo(-1000)];
  expect(
    exactFraction(radiusUp(lower, middle, middle)).gte(exactFraction(middle).sub(exactFraction(lower))),
  ).toBe(true);
});

// Each later unknown adds a quarter of an ulp to the first, at a size where PHI times it underflows.
it.each([
  ["iga", 1],
  ["iga", -1],
  ["preconditioned-iga", 1],
  ["auto", 1],
  ["auto", -1],
] as const)("%s loses nothing from sums near %d·2⁻¹⁰⁰⁰", (method, sign) => {
  const n = 20;
  const first = sign * powerOfTwo(-1000);
  const rest = first * powerOfTwo(-54);
  // Wide entries make `auto` eliminate as well.
  const A = indices(n).map((i) => indices(n).map((j) => (i === j ? 1 : i === 0 ? [-1, -0.5] : 0)));
  const { box } = solveLinear({ A, b: indices(n).map((i) => (i === 0 ? first : rest)) }, { method });
  const farthest = exactFraction(first).add(exactFraction(rest).mul(n - 1));
  expect(encloses(box![0], 0, [farthest])).toBe(true);
});

it.each([1, 1e-150, 1e-162])(
  "an accurate sum of products of size %d holds what cancellation leaves",
  (size) => {
    repeat(size === 1 ? 300 : 30, (draw) => {
      const pairs = indices(draw.integer(1, 4)).map(() => [
        drawFull(draw, size, size < 1 ? 3 : 70),
        drawFull(draw, size),
      ]);
      if (draw.unit() < 0.7) pairs.push(...pairs.slice(1).map(([a, b]) => [-a, b]));
      const [sum, out] = [new AccurateSum(), new Float64Array(2)];
      for (const [a, b] of pairs) sum.addProduct(a, b);
      sum.enclose(out, 0);
      expect(encloses(out, 0, total(pairs.map(([a, b]) => times(pointRange(a), pointRange(b)))))).toBe(true);
    });
  },
);

describe.each([
  { name: "ordinary size", left: 1, right: 1, trials: 120 },
  { name: "a size far below 1", left: 1e-10, right: 1e-10, trials: 20 },
  { name: "a size that underflows", left: 1e-200, right: 1e-122, trials: 15 },
  { name: "a subnormal factor", left: 1e100, right: 1e-322, trials: 15 },
])("products of $name", ({ left, right, trials }) => {
  it("hold their exact ranges", () => {
    repeat(trials, (draw) => {
      const n = draw.integer(1, 3);
      const pattern = fullPattern(n);
      const c = Float64Array.from(indices(n * n), () => drawFull(draw, left));
      const [a, out] = [drawPacked(draw, n * n, right), new Float64Array(2 * n * n)];
      const entry = (p: number) =>
        total(indices(n).map((k) => times(pointRange(c[p - (p % n) + k]), rangeAt(a, k * n + (p % n)))));
      const exact = indices(n * n).map(entry);
      const products = new PointProducts(pattern);
      for (const multiply of [multiplyPlainly, multiplyPointMatrixAccurately]) {
        multiply(products, c, a, out);
        expect(exact.every((range, p) => encloses(out, p, range))).toBe(true);
      }
      products.identityMinusProduct(c, a, out);
      expect(
        exact.every((range, p) => encloses(out, p, minus(pointRange(+(p % (n + 1) === 0)), range))),
      ).toBe(true);
      const column = a.filter((_, k) => (k >> 1) % n === 0);
      products.multiplyPointVector(c, column, out);
      expect(indices(n).every((i) => encloses(out, i, exact[i * n]))).toBe(true);
      multiplyVector(pattern, Float64Array.from([...c].flatMap((x) => [x, x])), column, out);
      expect(indices(n).every((i) => encloses(out, i, exact[i * n]))).toBe(true);
    });
  });
});

it.each([1, 1e-320])("elimination holds the solution of a triangular system of size %d", (size) => {
  const elimination = createElimination(fullPattern(2));
  repeat(size === 1 ? 400 : 60, (draw) => {
    const [d, u, e] = [
      drawFull(draw),
      drawFull(draw, draw.pick([1, 1e-3, 1e3])),
      draw.pick([1, drawFull(draw)]),
    ];
    const b = Float64Array.from([drawFull(draw, size), drawFull(draw, size)].flatMap((x) => [x, x]));
    if (draw.unit() < 0.5) b.fill((u * b[2]) / e, 0, 2);
    const y = exactFraction(b[2]).div(exactFraction(e));
    const x = exactFraction(b[0])
      .sub(y.mul(exactFraction(u)))
      .div(exactFraction(d));
    expect(elimination.factorPoint(Float64Array.of(d, u, 0, e)) && elimination.solve(b, b)).toBe(true);
    expect(encloses(b, 0, [x]) && encloses(b, 1, [y])).toBe(true);
  });
});

it("the comparison bound lies above the exact solution, however near to singular the matrix is", () => {
  const solver = createComparisonSolver(fullPattern(2), createLinearGuesses());
  repeat(300, (draw) => {
    const [a, b, c, u, v] = indices(5).map(() => Math.abs(drawFull(draw)));
    const d = ((b * c) / a) * draw.pick([1 + 1e-12, 1 + 1e-6, 2, 1e6]);
    const out = new Float64Array(2);
    expect(solver.prove(Float64Array.from([a, b, c, d].flatMap((x) => [x, x])))).toBe(true);
    expect(solver.bound(Float64Array.of(u, v), out)).toBe(true);
    const [A, B, C, D, U, V] = [a, b, c, d, u, v].map(exactFraction);
    const solution = [D.mul(U).add(B.mul(V)), C.mul(U).add(A.mul(V))].map((x) =>
      x.div(A.mul(D).sub(B.mul(C))),
    );
    expect(solution.every((x, i) => exactFraction(out[i]).gte(x))).toBe(true);
  });
});

it("an accurate sum keeps what its low part loses", () => {
  repeat(200, (draw) => {
    const [high, low] = [draw.pick([0, drawFull(draw)]), drawFull(draw, 1e-20)];
    const terms = [1e30, high, low, drawFull(draw, 1e-20), drawFull(draw, 1e-60), -1e30];
    const [sum, out] = [new AccurateSum(), new Float64Array(2)];
    for (const term of terms) sum.add(term);
    sum.enclose(out, 0);
    expect(encloses(out, 0, total(terms.map(pointRange)))).toBe(true);
  });
});

it("the sums of a matrix's radii round up", () => {
  const n = 12;
  const ones = new Float64Array(n).fill(1);
  repeat(6, (draw) => {
    // Each small radius is lost when it is added to the first.
    const radii = indices(n * n).map((p) => (p === 0 ? 1 : 1e-16 * (0.9 + 0.1 * draw.unit())));
    const packed = Float64Array.from(radii.flatMap((r) => [-r, r]));
    const { rowRadius, columnRadius } = centreMatrix(fullPattern(n), packed, { row: ones, column: ones })!;
    expect(encloses([0, rowRadius[0]], 0, total(indices(n).map((j) => pointRange(radii[j]))))).toBe(true);
    expect(encloses([0, columnRadius[0]], 0, total(indices(n).map((i) => pointRange(radii[i * n]))))).toBe(
      true,
    );
  });
});

it("scaling rounds outward where it underflows", () => {
  repeat(40, (draw) => {
    const [x, out] = [drawPacked(draw, 1, 1e-300), new Float64Array(2)];
    scaleVector(x, Float64Array.of(2 ** -60), out);
    expect(encloses(out, 0, times(rangeAt(x), pointRange(2 ** -60)))).toBe(true);
  });
});

it.each([1, 1e-300])("the bound by a singular value is above the norm over it, at size %d", (size) => {
  repeat(40, (draw) => {
    const n = draw.pick([1, 200]);
    const u = Float64Array.from(indices(n), (i) => Math.abs(drawFull(draw, size)) * (i ? 1e-9 : 1));
    const [least, row] = [Math.abs(drawFull(draw)), 2 ** -draw.pick([0, 100])];
    const scaling = { row: u.map(() => row), column: u.map(() => 1 / row) };
    const square = [...u].map(exactFraction).reduce((sum, x) => sum.add(x.mul(x)), exactFraction(0));
    expect(boundBySingularValue({ scaling, least }, u)).toBe(true);
    expect(exactFraction(u[0]).mul(exactFraction(least)).pow(2).gte(square)).toBe(true);
  });
});

it("refinement and iteration hold the solution of one equation", () => {
  const pattern = fullPattern(1);
  const solver = createVerifiedSolver(pattern, createLinearGuesses());
  repeat(150, (draw) => {
    const [a, b] = [drawFull(draw, draw.pick([0.49, 1e-3, 1e-17])), drawFull(draw)];
    const packed = Float64Array.of(a, a);
    solver.prove(packed);
    const box = encloseRefined({ pattern, packed, isPoint: true }, solver, Float64Array.of(b, b))!;
    expect(encloses(box, 0, [exactFraction(b).div(exactFraction(a))])).toBe(true);
    const options = { maxSteps: draw.pick([0, 1, 100]), start: [draw.pick([b, drawFull(draw)])] };
    const [side] = iterateLinear({ A: [[a]], b: [b] }, options).box!;
    expect(encloses(side, 0, [exactFraction(b).div(exactFraction(-a).add(1))])).toBe(true);
  });
});

// The contractors' inner steps against exact rationals, where no later rounding hides their own.
import { load } from "eqnc";
import Fraction from "fraction.js";
import { expect, it } from "vitest";
import { fullPattern } from "../../../../runtime/matrix/pattern.js";
import { GaussSeidel } from "../../../../runtime/proof/narrowing/gauss-seidel.js";
import { Polynomials } from "../../../../runtime/proof/narrowing/polynomials.js";
import { Relaxation } from "../../../../runtime/proof/narrowing/relaxation.js";
import { Propagator } from "../../../../runtime/proof/narrowing/propagation/propagator.js";
import { Draw, exactFraction } from "../../../oracle/doubles.js";
import { drawFull, encloses, minus, narrowest, pointRange, rangeAt, total } from "../../../oracle/ranges.js";

const shapeOf = (n: number) => ({ pattern: fullPattern(n) });
const sum = (terms: Fraction[]) => terms.reduce((a, b) => a.add(b));

// Where the enclosures are symmetric, the radii are all that there is to round.
it.each([
  { name: "symmetric enclosures", trials: 60, inverse: 1, size: 1, reach: 1, isSymmetric: true },
  { name: "products that underflow", trials: 20, inverse: 1e-160, size: 1e-162, reach: 0 },
  { name: "underflows times a long reach", trials: 3, inverse: 1e-200, size: 1e-200, reach: 1e200 },
])(
  "a row of Gauss–Seidel holds the exact one, with $name",
  ({ trials, inverse, size, reach, isSymmetric }) => {
    const n = 8;
    const draw = new Draw(1);
    const proposer = { inverse: new Float64Array(n * n), invert: () => true };
    const step = new GaussSeidel(shapeOf(n), proposer, 0);
    const drawEnclosures = (count: number) =>
      Array.from({ length: count }, () => Math.abs(drawFull(draw, size))).flatMap((x) => [
        isSymmetric ? -x : x,
        x,
      ]);
    for (let trial = 0; trial < trials; trial++) {
      const [value, slope] = [drawEnclosures(n), drawEnclosures(n * n)];
      // The pivot and one other column are full, and the rest are 0.
      for (let r = 0; r < n; r++) slope.fill(0, 2 * (r * n + 2), 2 * (r + 1) * n);
      const C = Array.from({ length: n }, () => Math.abs(drawFull(draw, inverse)));
      for (const [name, enclosures] of Object.entries({ value, slope })) {
        step[name].set(enclosures);
        step["toMidpointRadius"](step[name]);
      }
      proposer.inverse.set(C);
      step["reach"][1] = reach;
      expect(step["formRow"](0)).toBe(true);

      const combine = (packed: number[], first: number, stride: number) =>
        total(C.map((c, r) => rangeAt(packed, first + r * stride).map((end) => end.mul(exactFraction(c)))));
      const other = combine(slope, 1, n)[1].mul(exactFraction(reach));
      expect(encloses(step["w"], 0, minus([other.neg(), other], combine(value, 0, 1)))).toBe(true);
      expect(encloses(step["w"], 1, combine(slope, 0, n))).toBe(true);
    }
  },
);

it("the relaxation's bound is below the exact one for its multipliers", () => {
  const n = 3;
  const draw = new Draw(2);
  const relaxation = new Relaxation(shapeOf(n));
  const rows = relaxation["rows"];
  rows.count = n;
  for (let trial = 0; trial < 20; trial++) {
    const drawMany = (length: number) => Array.from({ length }, () => drawFull(draw, 1 / (2 * n)));
    const [a, b, y] = [drawMany(n * n), drawMany(n), drawMany(n).map((x) => 100 * Math.abs(x))];
    rows.a.set(a);
    rows.b.set(b);
    const multipliers = { count: n, rows: Int32Array.of(0, 1, 2), weights: Float64Array.from(y) };
    const weigh = (entry: (k: number) => number) =>
      sum(y.map((weight, k) => exactFraction(weight).mul(exactFraction(entry(k)))));
    const combined = y.map((_, j) => weigh((k) => a[k * n + j]).add(j === 0 ? 1 : 0));
    const least = sum([weigh((k) => -b[k]), ...combined.filter((c) => c.lt(0))]);
    expect(exactFraction(relaxation["safeMinimum"](0, 1, multipliers)).lte(least)).toBe(true);
  }
});

it.each([
  { name: "a quotient", a: "3e30", b: "1", size: 1e-290 },
  { name: "the terms on one side", a: "3e-40", b: "7e-40", size: 1e-282 },
])("propagation through a sum keeps a solution where $name would underflow", async ({ a, b, size }) => {
  const draw = new Draw(3);
  const propagator = new Propagator((await load(`var x, y\n${a}*x - ${b}*y = 0`)).tape);
  const exactly = (text: string) => {
    const [digits, exponent = 0] = text.split("e");
    return new Fraction(10).pow(Number(exponent))!.mul(digits);
  };
  for (let trial = 0; trial < 40; trial++) {
    const y = drawFull(draw, size);
    const x = exactFraction(y).mul(exactly(b)).div(exactly(a));
    // One far end keeps the sum's size ordinary, and the other end is narrowed to the solution.
    const near = 4 * Math.abs(narrowest(x)[0]);
    const box = Float64Array.from(trial % 2 ? [-near, 1, y, y] : [-1, near, y, y]);
    expect(propagator.start(box)).toBe(true);
    propagator.readBox(box);
    expect(encloses(box, 0, [x])).toBe(true);
  }
});

it("a polynomial's expansion covers the whole side about its centre", async () => {
  const polynomials = new Polynomials(await load("var x\nx^2 = 2"));
  for (const side of [Float64Array.of(-1e-20, 1), Float64Array.of(-1, 1e-20)]) {
    polynomials.provesAtMostOne(side);
    expect(encloses(polynomials["w"], 0, minus(rangeAt(side), pointRange(polynomials["b"][0])))).toBe(true);
  }
});

it("a polynomial's coefficient holds a constant whose tail is subnormal", async () => {
  const polynomials = new Polynomials(await load("var x\n1e-300*(2^200*x + 1)^2 = 1"));
  const [head, tail, radius] = [...polynomials["rows"][0].polynomial.slice(-3)].map(exactFraction);
  const exact = new Fraction(2n ** 400n, 10n ** 300n);
  expect(exact.sub(head).sub(tail).abs().lte(radius)).toBe(true);
});

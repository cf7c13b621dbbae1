import { load } from "eqnc";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { fullPattern } from "../../../../runtime/matrix/pattern.js";
import { Polynomials } from "../../../../runtime/proof/narrowing/polynomials.js";
import { GraphRules } from "../../../../runtime/proof/narrowing/graph-rules.js";
import { SparseNewton } from "../../../../runtime/strategy/pruning/sparse-newton.js";
import { Draw, exactFraction, stepped } from "../../../oracle/doubles.js";
import { drawFull, encloses, narrowest } from "../../../oracle/ranges.js";
import { inHand } from "../in-hand.js";

const linearSystems = await Promise.all(
  [1, 2, 3].map((n) =>
    load(`const n = ${n}; ${Array.from({ length: n * n + n }, (_, k) => `param p${k} = 0`).join("; ")}; var x[1..n]
      ${Array.from({ length: n }, (_, i) => `${Array.from({ length: n }, (_, j) => `p${i * n + j}*x[${j + 1}]`).join(" + ")} = p${n * n + i}`).join("\n")}`),
  ),
);

/** The same equations as `tightSystem`, on a tape. */
function rulesFor(A: number[][], zero: Fraction[]) {
  const sums = A.map((row) =>
    row.reduce((sum, a, j) => sum.add(exactFraction(a).mul(zero[j])), new Fraction(0)),
  );
  const values = Float64Array.from([...A.flat().flatMap((a) => [a, a]), ...sums.flatMap(narrowest)]);
  return new GraphRules(linearSystems[A.length - 1].with(values).tape);
}

const relaxation = (A, zero) => ({ contract: (box) => rulesFor(A, zero).relax(box, 1) });
const CONTRACTORS = [
  {
    name: "Gauss–Seidel",
    create: (A, zero) => ({ contract: (box) => rulesFor(A, zero).stepNewton(box, 1) }),
  },
  { name: "the relaxation", create: relaxation },
  { name: "its projection", create: (A, zero) => ({ contract: (box) => rulesFor(A, zero).project(box) }) },
  { name: "sparse Newton", create: (A, zero) => new SparseNewton(tightSystem(A, zero)) },
];

/** A·(x − zero) with the narrowest enclosures that there are, so that no slack in them hides a contractor's rounding. */
function tightSystem(A: number[][], zero: Fraction[]) {
  const exact = A.map((row) => row.map(exactFraction));
  const at = (point: Float64Array, out: Float64Array) => {
    const offset = zero.map((x, j) => exactFraction(point[j]).sub(x));
    out.set(
      exact.flatMap((row) =>
        narrowest(row.reduce((sum, a, j) => sum.add(a.mul(offset[j])), new Fraction(0))),
      ),
    );
    return true;
  };
  return {
    pattern: fullPattern(A.length),
    box: new Float64Array(2 * A.length),
    operations: { value: 1, slope: 1 },
    residual: at,
    value: (box, out) =>
      at(
        box.filter((_, k) => k % 2 === 0),
        out,
      ),
    slope(_centre, _box, out) {
      out.set(A.flat().flatMap((a) => [a, a]));
      return true;
    },
  };
}

function keeps(contractor, box: Float64Array, zero: Fraction[]) {
  const hand = inHand(box);
  contractor.contract(hand);
  box.set(hand.bounds);
  return hand.isHeld && zero.every((x, j) => encloses(box, j, [x]));
}

/** Each end is the zero's own bound, a few ulps out, or far out. */
function boxAbout(draw: Draw, zero: Fraction[]) {
  const reach = draw.pick([1e-15, 1e-12, 1e-3, 1, 1e6]);
  return Float64Array.from(zero.flatMap(narrowest), (end, k) => {
    const sign = k % 2 ? 1 : -1;
    const far = end + sign * reach * Math.abs(end) * draw.unit();
    return draw.pick([end, stepped(end, 2 * sign), far, far, far]);
  });
}

describe.each(CONTRACTORS)("$name", ({ create }) => {
  it.each([
    { name: "ordinary", size: 1, scale: 1 },
    { name: "underflowing", size: 1e-200, scale: 1e-120 },
    { name: "subnormal", size: 1e-318, scale: 1e100 },
  ])("keeps a zero between doubles, with $name residuals", ({ size, scale }) => {
    const draw = new Draw(3);
    let narrowed = 0;
    for (let trial = 0; trial < (size === 1 ? 600 : 60); trial++) {
      const n = draw.integer(1, 3);
      const base = Array.from({ length: n }, () => drawFull(draw, scale));
      // Nearly equal rows make the preconditioned sums cancel.
      const difference = draw.pick([1, 1, 1e-4, 1e-9]);
      const A = base.map(() => base.map((a) => a + drawFull(draw, scale * difference)));
      const zero = base.map(() => exactFraction(drawFull(draw, size)).div(3));
      const box = boxAbout(draw, zero);
      const before = String(box);
      expect(keeps(create(A, zero), box, zero), `${A} in ${before}`).toBe(true);
      narrowed += Number(String(box) !== before);
    }
    if (size === 1) expect(narrowed).toBeGreaterThan(200);
  });
});

it("sparse Newton does not use an enclosure that comes with false", () => {
  const zero = [new Fraction(1, 3)];
  const misleading = tightSystem([[1]], [new Fraction(5)]);
  const slope = (...parts) => !misleading.slope(...parts);
  expect(keeps(new SparseNewton({ ...misleading, slope }), Float64Array.of(0, 1), zero)).toBe(true);
});

describe.each([
  { name: "ordinary terms", size: 1, scale: 0 },
  { name: "subnormal unknowns", size: 1e-315, scale: 250 },
  { name: "tiny terms", size: 1e-310, scale: 0 },
])("propagation through sums of $name", ({ size, scale }) => {
  it("keeps a solution in a corner of the box, where the terms cancel", async () => {
    const draw = new Draw(11);
    for (let trial = 0; trial < 25; trial++) {
      const n = draw.pick([2, 3, 12]);
      const coefficients = Array.from({ length: n }, () =>
        new Fraction(draw.pick([-1, 1]) * draw.integer(1, 99), 7).mul(10n ** BigInt(scale)),
      );
      const sum = coefficients.map((c, j) => `(${c.toFraction()})*x[${j + 1}]`).join(" + ");
      // The second form reaches the sum from above and below, through a node that is not a sum.
      const text = `var x[1..${n}]\n${draw.pick([sum, `min(${sum}, 1e290)`])} = 0`;
      const rules = new GraphRules((await load(text)).tape);
      for (let point = 0; point < 8; point++) {
        const zero = coefficients.slice(1).map(() => exactFraction(drawFull(draw, size)));
        zero.push(
          zero
            .reduce((rest, x, j) => rest.sub(x.mul(coefficients[j])), new Fraction(0))
            .div(coefficients[n - 1]),
        );
        const box = Float64Array.from(zero.flatMap(narrowest));
        const free = draw.integer(0, 2 * n - 1);
        box[free] += (free % 2 ? 1 : -1) * draw.pick([0, size, 1e-3 * size, Infinity]);
        expect(keeps({ contract: (hand) => rules.propagate(hand) }, box, zero), text).toBe(true);
      }
    }
  });
});

it("the relaxation keeps a zero that is tiny beside its box", () => {
  const draw = new Draw(7);
  for (let trial = 0; trial < 300; trial++) {
    const n = draw.integer(1, 3);
    const A = Array.from({ length: n }, () => Array.from({ length: n }, () => drawFull(draw)));
    const zero = A.map(() => exactFraction(drawFull(draw, 1e-20)));
    const box = Float64Array.from(
      { length: 2 * n },
      (_, k) => (k % 2 ? 1 : -1) * Math.abs(drawFull(draw, 1, 20)),
    );
    expect(keeps(relaxation(A, zero), box, zero)).toBe(true);
  }
});

it("Taylor coefficients keep a root that lies between doubles", async () => {
  const draw = new Draw(9);
  for (let trial = 0; trial < 20; trial++) {
    const root = new Fraction(draw.integer(-999, 999), 7);
    const polynomials = new Polynomials(await load(`var x\n(x - (${root.toFraction()}))*(x^2 + 1) = 0`));
    for (let start = 0; start < 5; start++) {
      const box = inHand(boxAbout(draw, [root]));
      for (let step = 0; step < 12; step++)
        expect(polynomials.narrow(box, 0) && encloses(box.bounds, 0, [root])).toBe(true);
    }
  }
});

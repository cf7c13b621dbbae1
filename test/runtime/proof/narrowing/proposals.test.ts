// Whatever is proposed, a rule keeps every solution.
import { load } from "eqnc";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import type { BoxInHand } from "../../../../runtime/proof/box-in-hand.js";
import { cutBox } from "../../../../runtime/proof/narrowing/cut.js";
import { GaussSeidel } from "../../../../runtime/proof/narrowing/gauss-seidel.js";
import { Propagation } from "../../../../runtime/proof/narrowing/propagation/propagation.js";
import { Relaxation } from "../../../../runtime/proof/narrowing/relaxation.js";
import { Draw, exactFraction } from "../../../oracle/doubles.js";
import { encloses } from "../../../oracle/ranges.js";
import { inHand } from "../in-hand.js";

const ZERO = [new Fraction(1, 3), new Fraction(-2, 7), new Fraction(5, 3)];
const system = await load(`var x, y, z
  9*x^2 + 7*y + z = 2/3
  x*z - y = 5/9 + 2/7
  x + 7*y*z + z^3 = 125/27 - 3
  x + y <= 1`);
const ODD = [NaN, Infinity, -Infinity, 0, -0, 1e308, -1e308, 1e160, -1e160, 1e-320, -1, 0.5, 3, 1e9];

const anyNumber = (draw: Draw) => (draw.unit() < 0.15 ? draw.pick(ODD) : 4 * draw.unit() - 2);
const anyIndex = (draw: Draw, count: number) =>
  draw.unit() < 0.15 ? draw.pick(ODD) : draw.integer(0, count - 1);
const holdsZero = (bounds: Float64Array) => ZERO.every((x, j) => encloses(bounds, j, [x]));

function boundsAbout(draw: Draw, point = ZERO.map(Number)): number[] {
  const reach = draw.pick([1e-9, 1e-2, 1, 10]);
  return point.flatMap((x) => [x - reach * (0.01 + draw.unit()), x + reach * (0.01 + draw.unit())]);
}

function keepsZero({ isHeld, bounds, gap }: BoxInHand): boolean {
  const x = ZERO[gap.unknown];
  return isHeld && holdsZero(bounds) && !(x?.gt(exactFraction(gap.below)) && x.lt(exactFraction(gap.above)));
}

/** Proposes for many boxes about the zero, and sees that the rule had some effect. */
function tryProposals(propose: (box: BoxInHand, draw: Draw) => void): void {
  const draw = new Draw(4);
  let narrowed = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const bounds = boundsAbout(draw);
    const box = inHand(bounds);
    propose(box, draw);
    expect(keepsZero(box), `trial ${trial}`).toBe(true);
    narrowed += Number(String(box.bounds) !== String(bounds));
  }
  expect(narrowed).toBeGreaterThan(30);
}

describe("the zero stays", () => {
  it("for any preconditioner", () => {
    tryProposals((box, draw) => {
      const inverse = Float64Array.from({ length: draw.pick([9, 9, 9, 4]) }, () => anyNumber(draw));
      new GaussSeidel(system, { inverse, invert: (values) => !!values.fill(7) }, anyNumber(draw)).narrow(box);
    });
  });

  it("for any corner, objective and multipliers, and whatever becomes of the copied rows", () => {
    const rule = new Relaxation(system);
    const [a, b] = [new Float64Array(3 * rule.mostRows), new Float64Array(rule.mostRows)];
    tryProposals((box, draw) => {
      rule.relax(
        box,
        Uint8Array.from({ length: draw.pick([3, 3, 1]) }, () => draw.pick([0, 1, 2, 255])),
        a,
        b,
      );
      b.fill(-1);
      for (let call = 0; call < 30 && box.isHeld; call++) {
        const rows = Int32Array.from({ length: 4 }, () => anyIndex(draw, rule.mostRows));
        const weights = Float64Array.from(rows, () => anyNumber(draw));
        const sign = draw.pick([1, -1, 1, -1, 0, anyNumber(draw)]);
        rule.narrow(box, anyIndex(draw, 3), sign, { count: anyIndex(draw, 5), rows, weights });
      }
    });
  });

  it("for any slices", () => {
    const rule = new Propagation(system.tape);
    tryProposals((box, draw) => {
      const unknown = anyIndex(draw, 3);
      const cuts = Float64Array.from({ length: draw.integer(0, 5) }, () => anyNumber(draw));
      rule.shave(box, unknown, draw.unit() < 0.7 ? cuts.sort() : cuts);
    });
  });

  it("for any cut, also beside a gap", () => {
    const draw = new Draw(5);
    let [cuts, gaps] = [0, 0];
    for (let trial = 0; trial < 3000; trial++) {
      const box = inHand(boundsAbout(draw));
      const inverse = Float64Array.from({ length: 9 }, () => draw.unit() - 0.5);
      new GaussSeidel(system, { inverse, invert: () => true }, 0).narrow(box);
      const at = draw.pick([anyNumber(draw), box.gap.below]);
      const parts: Float64Array[] = [];
      const proposal = { unknown: anyIndex(draw, 3), at, lowerFirst: draw.unit() < 0.5 };
      cutBox(box, proposal, { add: (part) => parts.push(part.slice()) });
      expect(parts.length).toBe(box.isHeld ? 0 : 2);
      expect(box.isHeld ? keepsZero(box) : parts.some(holdsZero)).toBe(true);
      cuts += parts.length / 2;
      gaps += Number(parts.length > 0 && proposal.unknown === box.gap.unknown && at === box.gap.below);
    }
    expect(cuts).toBeGreaterThan(200);
    expect(gaps).toBeGreaterThan(0);
  });
});

it("a gap in one unknown takes nothing from a cut across another", async () => {
  const box = inHand([-2, 2, -2, 2]);
  const proposer = { inverse: Float64Array.of(1, 0, 0, 0), invert: () => true };
  new GaussSeidel(await load("var x, y; x^2 = 1; y = 0.1"), proposer, 0).narrow(box);
  expect(box.gap).toMatchObject({ unknown: 0, below: expect.closeTo(-0.5), above: expect.closeTo(0.5) });
  const parts: number[][] = [];
  cutBox(box, { unknown: 1, at: 0.25, lowerFirst: true }, { add: (part) => parts.push([...part]) });
  expect(parts).toEqual([
    [-2, 2, -2, 0.25],
    [-2, 2, 0.25, 2],
  ]);
});

describe.each([
  {
    name: "the next in the same hand",
    next(box: BoxInHand) {
      box.handTo({ add() {} });
      box.takeFrom({ remove: (into) => into.set([-2, 0]) });
      return box;
    },
  },
  { name: "one in another hand", next: () => inHand([-2, 0]) },
])("what is learnt of one box is not used on $name", async ({ next }) => {
  const square = await load("var x; x^2 = 1");
  const holdsMinusOne = ({ isHeld, bounds }: BoxInHand) => isHeld && bounds[0] <= -1 && -1 <= bounds[1];

  it("by the relaxation", () => {
    const rule = new Relaxation(square);
    const first = inHand([0, 2]);
    const count = rule.relax(first, new Uint8Array(1), new Float64Array(4), new Float64Array(4));
    const box = next(first);
    for (let row = 0; row < count && box.isHeld; row++)
      rule.narrow(box, 0, 1, { count: 1, rows: Int32Array.of(row), weights: Float64Array.of(1) });
    expect([count > 0, holdsMinusOne(box)]).toEqual([true, true]);
  });

  it("by propagation and shaving", () => {
    const rule = new Propagation(square.tape);
    const first = inHand([0, 2]);
    rule.narrow(first);
    const box = next(first);
    expect(rule.shave(box, 0, Float64Array.of(-0.5)) && rule.narrow(box) && holdsMinusOne(box)).toBe(true);
  });
});

it("a box cannot be dropped, nor a discarded one brought back", () => {
  const box = inHand([5, 6, 5, 6, 5, 6]);
  expect(() => box.takeFrom({ remove() {} })).toThrow(/neither settled nor handed on/);
  expect(new Propagation(system.tape).narrow(box)).toBe(false);
  expect(() => box.handTo({ add() {} })).toThrow(/no box in hand/);
  expect(() => cutBox(box, { unknown: 0, at: 5.5, lowerFirst: true }, { add() {} })).toThrow(
    /no box in hand/,
  );
});

it("a gap that reaches out of the narrowed box is not cut out", async () => {
  const box = inHand([-2, 2]);
  const proposer = { inverse: Float64Array.of(1), invert: () => true };
  new GaussSeidel(await load("var x; x^2 = 1"), proposer, 0).narrow(box);
  new Propagation((await load("var x; x^2 = 1; x >= 0")).tape).narrow(box);
  expect(box.gap.unknown).toBe(0);
  cutBox(box, { unknown: 0, at: 0, lowerFirst: true }, { add() {} });
  expect(box.isHeld).toBe(true);
});

it("the relaxation's witness lists only the multipliers that were used", () => {
  const witnesses = [];
  const listener = { claimed() {}, reduced: ({ witness }) => witnesses.push(witness) };
  const box = inHand(
    ZERO.map(Number).flatMap((x) => [x - 1, x + 1]),
    listener,
  );
  const rule = new Relaxation(system);
  rule.relax(box, new Uint8Array(3), new Float64Array(3 * rule.mostRows), new Float64Array(rule.mostRows));
  rule.narrow(box, 0, 1, { count: 3, rows: Int32Array.of(0, 1, -1), weights: Float64Array.of(2, -1, 1) });
  expect(witnesses).toMatchObject([{ multipliers: [{ weight: 2 }] }]);
});

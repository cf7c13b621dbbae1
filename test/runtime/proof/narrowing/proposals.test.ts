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

describe("what a rule has learnt of one box is not used on", () => {
  const elsewhere = [0.4, 0.5, -0.3, -0.2, 1.6, 1.7];
  const aboutZero = [0, 1, -1, 0, 1, 2];
  const takeNext = (box: BoxInHand) => {
    if (box.isHeld) box.handTo({ add() {} });
    box.takeFrom({ remove: (into) => into.set(aboutZero) });
    return box;
  };

  it.each([
    ["the next in the same hand", takeNext],
    ["one in another hand", () => inHand(aboutZero)],
  ])("%s", (_, next) => {
    const relaxation = new Relaxation(system);
    const relaxed = inHand(elsewhere);
    const count = relaxation.relax(relaxed, new Uint8Array(3), new Float64Array(99), new Float64Array(99));
    const box = next(relaxed);
    for (let row = 0; row < count && box.isHeld; row++)
      relaxation.narrow(box, 0, 0, { count: 1, rows: Int32Array.of(row), weights: Float64Array.of(1) });
    expect(keepsZero(box)).toBe(true);

    const propagation = new Propagation(system.tape);
    const propagated = inHand(elsewhere);
    propagation.narrow(propagated);
    const other = next(propagated);
    propagation.shave(other, 0, Float64Array.of(0.5));
    expect(keepsZero(other)).toBe(true);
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

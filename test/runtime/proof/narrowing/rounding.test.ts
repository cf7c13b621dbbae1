// The contractors' inner steps against exact rationals, where no later rounding hides their own.
import { load } from "eqnc";
import Fraction from "fraction.js";
import { expect, it } from "vitest";
import { GraphRules } from "../../../../runtime/proof/narrowing/graph-rules.js";
import { Polynomials } from "../../../../runtime/proof/narrowing/polynomials.js";
import { Draw, exactFraction } from "../../../oracle/doubles.js";
import { drawFull, encloses, minus, narrowest, pointRange, rangeAt } from "../../../oracle/ranges.js";
import { inHand } from "../in-hand.js";

it.each([
  { name: "a quotient", a: "3e30", b: "1", size: 1e-290 },
  { name: "the terms on one side", a: "3e-40", b: "7e-40", size: 1e-282 },
])("propagation through a sum keeps a solution where $name would underflow", async ({ a, b, size }) => {
  const draw = new Draw(3);
  const rules = new GraphRules((await load(`var x, y\n${a}*x - ${b}*y = 0`)).tape);
  const exactly = (text: string) => {
    const [digits, exponent = 0] = text.split("e");
    return new Fraction(10).pow(Number(exponent))!.mul(digits);
  };
  for (let trial = 0; trial < 40; trial++) {
    const y = drawFull(draw, size);
    const x = exactFraction(y).mul(exactly(b)).div(exactly(a));
    // One far end keeps the sum's size ordinary, and the other end is narrowed to the solution.
    const near = 4 * Math.abs(narrowest(x)[0]);
    const box = inHand(trial % 2 ? [-near, 1, y, y] : [-1, near, y, y]);
    expect(rules.propagate(box) && encloses(box.bounds, 0, [x])).toBe(true);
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

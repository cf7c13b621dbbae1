// The slopes' building blocks, given exact values, so that no slack of a kernel hides their own rounding.
import Fraction from "fraction.js";
import { expect, it } from "vitest";
import { mix, rampSlope } from "../../../runtime/elementary/slopes/kinks.js";
import { divideToPair } from "../../../runtime/interval/arithmetic.js";
import { Draw, exactFraction } from "../../oracle/doubles.js";
import { drawFull, encloses } from "../../oracle/ranges.js";

it("the ramp's slope holds its quotient where that is subnormal", () => {
  const draw = new Draw(1);
  for (let trial = 0; trial < 200; trial++) {
    const [left, right] = [-Math.abs(drawFull(draw, 8e307, 0)), draw.pick([0.9, 1, 1.1])];
    const w = Float64Array.of(0, 0, left, left, right, right);
    rampSlope(w, 0, 2, 4);
    expect(encloses(w, 0, [exactFraction(right).div(exactFraction(right).sub(exactFraction(left)))])).toBe(
      true,
    );
  }
});

it("a mixture of subnormal numbers is enclosed", () => {
  const draw = new Draw(2);
  for (let trial = 0; trial < 50; trial++) {
    const [t, a, b] = [draw.unit(), drawFull(draw, 1e-320), drawFull(draw, 1e-320)];
    const w = Float64Array.of(0, 0, t, t, a, a, b, b);
    mix(w, 0, 2, 4, 6);
    const [T, A, B] = [t, a, b].map(exactFraction);
    expect(encloses(w, 0, [T.mul(A).add(new Fraction(1).sub(T).mul(B))])).toBe(true);
  }
});

it("both pieces of an extended quotient hold their ends", () => {
  const draw = new Draw(3);
  for (let trial = 0; trial < 50; trial++) {
    const [a, below, above] = [drawFull(draw), -Math.abs(drawFull(draw)), Math.abs(drawFull(draw))];
    const w = Float64Array.of(a, a, below, above, 0, 0, 0, 0);
    expect(divideToPair(w, 4, 0, 2)).toBe(2);
    const ends = (a > 0 ? [below, above] : [above, below]).map((b) => exactFraction(a).div(exactFraction(b)));
    expect(ends.every((end, piece) => encloses(w, 2 + piece, [end]))).toBe(true);
  }
});

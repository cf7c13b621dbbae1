// The slopes' building blocks, given exact values, so that no slack of a kernel hides their own rounding.
import Fraction from "fraction.js";
import { expect, it } from "vitest";
import { expAt } from "../../../runtime/operations/exp.js";
import { mix } from "../../../runtime/operations/mix.js";
import { powAt } from "../../../runtime/operations/pow.js";
import { rampSlope } from "../../../runtime/operations/ramp.js";
import { setTurnAtZero, sharpenAcrossInflection } from "../../../runtime/operations/shared/inflection.js";
import { QUOTIENT, SPARE, TURN, VALUES } from "../../../runtime/operations/shared/layout.js";
import { extendedLogAt } from "../../../runtime/operations/shared/logarithm.js";
import { endQuotient } from "../../../runtime/operations/shared/quotients.js";
import { reduceByHalfPi } from "../../../runtime/operations/shared/reduction.js";
import { image, operands, remainder, work } from "../../../runtime/operations/shared/workspace.js";
import { divideToPair } from "../../../runtime/arithmetic/intervals.js";
import { Draw, exactFraction } from "../../oracle/doubles.js";
import { drawFull, encloses, rangeAt } from "../../oracle/ranges.js";

it("the ramp's slope holds its quotient where that is subnormal", () => {
  const draw = new Draw(1);
  for (let trial = 0; trial < 200; trial++) {
    const [left, right] = [-Math.abs(drawFull(draw, 8e307, 0)), draw.pick([0.9, 1, 1.1])];
    const w = Float64Array.of(0, 0, left, left, right, right);
    rampSlope.enclose(w, 0, 2, 4);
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
    mix.enclose(w, 0, 2, 4, 6);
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

it.each([1, 1e-320])("a difference quotient of exact values of size %d is enclosed", (size) => {
  const draw = new Draw(4);
  for (let trial = 0; trial < 50; trial++) {
    const numbers = [drawFull(draw), drawFull(draw), drawFull(draw, size), drawFull(draw, size)];
    const [x, z, atX, atZ] = numbers.map(exactFraction);
    work.set(numbers.slice(0, 2));
    work.set(
      numbers.slice(2).flatMap((value) => [value, value]),
      VALUES,
    );
    endQuotient(0, 1);
    expect(encloses(work, QUOTIENT / 2, [atX.sub(atZ).div(x.sub(z))])).toBe(true);
  }
});

it("the extended logarithm is within 0.003 of a rounding error", () => {
  const draw = new Draw(5);
  for (let trial = 0; trial < 100; trial++) {
    // The series is longest just below √2. Its terms are summed in units of 2⁻²⁰⁰.
    const x = 1.41 - 0.05 * draw.unit();
    const { n, d } = exactFraction(x);
    let sum = 0n;
    for (let k = 1n, power = ((n - d) << 201n) / (n + d); power > 0n; k += 2n) {
      sum += power / k;
      power = (power * (n - d) ** 2n) / (n + d) ** 2n;
    }
    extendedLogAt(Float64Array.of(x), 0);
    const ratio = exactFraction(image[0])
      .add(exactFraction(image[1]))
      .div(new Fraction(sum, 1n << 200n));
    expect(Math.abs(Number(ratio.sub(1)))).toBeLessThan(0.003 * 2 ** -53);
  }
});

it("the remainder of a large argument by π/2 is within 1.1 rounding errors", () => {
  // Machin's formula, in units of 2⁻⁴⁰⁰.
  const arccot = (m: bigint) => {
    let sum = 0n;
    for (let k = 1n, power = (1n << 400n) / m; power !== 0n; k += 2n, power /= -m * m) sum += power / k;
    return sum;
  };
  const halfPi = 8n * arccot(5n) - 2n * arccot(239n);
  const inUnits = (x: number) => BigInt(x * 2 ** 400);
  const draw = new Draw(6);
  for (let trial = 0; trial < 300; trial++) {
    const x = Math.abs(drawFull(draw, 1e30, 70));
    const exact = ((inUnits(x) + halfPi / 2n) % halfPi) - halfPi / 2n;
    reduceByHalfPi(Float64Array.of(x), 0);
    expect(Math.abs(Number(inUnits(remainder[0]) - exact) / Number(exact))).toBeLessThan(1.1 * 2 ** -53);
  }
});

it("the weight of the part beyond an inflection point is not overstated", () => {
  const draw = new Draw(7);
  const line = { at: (w, at) => image.fill(w[at]), derivative: (algebra) => algebra.integer(1) };
  for (let trial = 0; trial < 30; trial++) {
    const [y, c] = [-draw.unit(), 1 + draw.unit()];
    work.set([y, y, c, c]);
    work.set([0, 0], TURN);
    setTurnAtZero(0);
    sharpenAcrossInflection(line, true);
    const weight = exactFraction(c).div(exactFraction(c).sub(exactFraction(y)));
    expect(work[SPARE]).toBeCloseTo(Number(weight), 12);
    expect(exactFraction(work[SPARE]).lte(weight)).toBe(true);
  }
});

it("a subnormal power holds the whole enclosure of exp(head), times 1 + tail", () => {
  const draw = new Draw(8);
  for (let trial = 0; trial < 20; trial++) {
    const x = 2 + draw.unit();
    const y = (-715 - 20 * draw.unit()) / Math.log(x);
    extendedLogAt(Float64Array.of(x), 0);
    const head = y * image[0];
    const exponent = exactFraction(image[0]).add(exactFraction(image[1])).mul(exactFraction(y));
    expAt(Float64Array.of(head), 0);
    const scaled = rangeAt(image).map((end) => end.mul(exponent.sub(exactFraction(head)).add(1)));
    operands.set([x, y]);
    powAt();
    expect(encloses(image, 0, scaled)).toBe(true);
  }
});

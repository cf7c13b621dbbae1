import { compile, load } from "eqnc";
import Fraction from "fraction.js";
import { expect, it } from "vitest";
import { Draw, exactFraction } from "../../oracle/doubles.js";
import { drawInterval, encloses, type Range, rangeAt, times, total } from "../../oracle/ranges.js";

const COEFFICIENTS = ["1", "-1", "1/3", "-7/10", "1000003/7"];
const sumOf = (factor: string) =>
  COEFFICIENTS.map((c, k) => `${factor}*${c}*x[${2 * k}]*x[${2 * k + 1}]`).join(" + ");
const model = (factor = "1") => `var x[0..10]\n${sumOf(factor)} - ${factor}*x[10]/3 = 0`;

function exactRange(box: Float64Array, factor: Fraction): Range {
  const scaled = (c: string, range: Range) => times([factor.mul(c), factor.mul(c)], range);
  const products = COEFFICIENTS.map((c, k) => scaled(c, times(rangeAt(box, 2 * k), rangeAt(box, 2 * k + 1))));
  return total([...products, scaled("-1/3", rangeAt(box, 10))]);
}

it("serves a sum of products, unless many sums share them", () => {
  expect(compile(model()).javascript).toContain("$productSums");
  const shared = "var x[1..6]\nfor i in 1..6 { sum(j in 1..5, (i + j)*x[j]*x[j + 1]) = 1 }";
  expect(compile(shared).javascript).not.toContain("$productSums");
});

it.each([
  [1, 3, 0n],
  [1, 60, 0n],
  [1e-160, 3, 70n],
  [1e-100, 3, -70n],
  [1e153, 3, 0n],
])("holds the exact range sharply, at size %d, spread %i and scale 10^%i", async (size, spread, power) => {
  const system = await load(model(`1e${power}`));
  const factor = power < 0n ? new Fraction(1n, 10n ** -power) : new Fraction(10n ** power);
  const draw = new Draw(spread);
  const out = new Float64Array(2);
  for (let trial = 0; trial < (size === 1 ? 150 : 20); trial++) {
    const sides = Array.from({ length: 11 }, (_, k) =>
      drawInterval(draw, k < 10 || size > 1 ? size : size * size, spread),
    );
    const box = Float64Array.from(sides.flatMap(([lower, upper]) => [lower, trial % 2 ? lower : upper]));
    expect(system.value(box, out)).toBe(true);
    const exact = exactRange(box, factor);
    expect(encloses(out, 0, exact), String(box)).toBe(true);
    if (size !== 1) continue;
    exact.forEach((bound, k) =>
      expect(exactFraction(out[k]).sub(bound).abs().lte(bound.abs().div(1e8))).toBe(true),
    );
  }
});

it("keeps zeros, infinities and undefined factors", async () => {
  const system = await load("var a, b, c, d\na*b + b*c + c*d + a*sqrt(d) = 0");
  const valueOn = (...box: number[]) => {
    const out = new Float64Array(2);
    return [system.value(Float64Array.from(box), out), ...out];
  };
  expect(valueOn(0, 0, -Infinity, Infinity, 0, 0, 1, 2)).toEqual([true, 0, 0]);
  expect(valueOn(0, Infinity, 0, 1, 0, 1, 0, 1)).toEqual([true, 0, Infinity]);
  expect(valueOn(1, 2, 1, 2, 1, 2, -2, -1)).toEqual([false, NaN, NaN]);
});

it("follows a loop, in plain floating point too", async () => {
  const text =
    "var x[0..203], y\nfor i in 0..199 { sum(j in 0..3, (j + 1)*x[i + j]*(y + j + i)) + x[i]*y = i }";
  const system = await load(text);
  const point = Float64Array.from({ length: 205 }, (_, k) => (k % 7) - 2);
  const [plain, enclosed] = [new Float64Array(200), new Float64Array(400)];
  system.approximate(point, plain);
  system.value(Float64Array.from([...point].flatMap((x) => [x, x])), enclosed);
  plain.forEach((value, i) => {
    const y = point[204];
    expect(value).toBe(
      [0, 1, 2, 3].reduce((sum, j) => sum + (j + 1) * point[i + j] * (y + j + i), point[i] * y - i) + 0,
    );
    expect(encloses(enclosed, i, [new Fraction(value)])).toBe(true);
  });
});

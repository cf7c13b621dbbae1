import { load } from "eqnc";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { addProduct, ballToInterval, intervalToBall, setTail } from "../../../runtime/arithmetic/ball.js";
import { sums } from "../../../runtime/backends/long-sums.js";
import { Draw, exactFraction } from "../../oracle/doubles.js";
import {
  drawFull,
  drawPacked,
  encloses,
  pointRange,
  rangeAt,
  times,
  total,
  plus,
  type Range,
} from "../../oracle/ranges.js";

const ballRange = (b: Float64Array, at: number): Range =>
  total([pointRange(b[at]), pointRange(b[at + 1]), rangeAt([-b[at + 2], b[at + 2]])]);
const covers = (outer: Range, inner: Range) => outer[0].lte(inner[0]) && outer[1].gte(inner[1]);

function drawBall(draw: Draw, size: number) {
  const small = () => draw.pick([0, drawFull(draw, size * 2 ** -54, 60), drawFull(draw, size * 2 ** -54)]);
  return [
    draw.pick([0, size, drawFull(draw, size), drawFull(draw, size)]),
    small(),
    draw.pick([0, Math.abs(small())]),
  ];
}

describe("a ball", () => {
  it.each([1, 1e-150])("holds a sum of products of size %d", (size) => {
    const draw = new Draw(1);
    for (let trial = 0; trial < (size === 1 ? 1000 : 60); trial++) {
      const b = Float64Array.from([size * size, size, size].flatMap((scale) => drawBall(draw, scale)));
      const exact = plus(ballRange(b, 0), times(ballRange(b, 3), ballRange(b, 6)));
      addProduct(b, 0, 3, 6);
      expect(covers(ballRange(b, 0), exact), String(b)).toBe(true);
    }
  });

  it("covers the interval that it is made from, and the other way round", () => {
    const draw = new Draw(2);
    for (let trial = 0; trial < 300; trial++) {
      const w = drawPacked(draw, 1, 1, 30);
      const [b, tail] = [new Float64Array(3), new Float64Array(3)];
      intervalToBall(b, 0, w.slice(), 0);
      setTail(tail, 0, w, 0);
      for (const ball of [b, tail]) expect(covers(ballRange(ball, 0), rangeAt(w))).toBe(true);
      b.set(drawBall(draw, 1));
      ballToInterval(w, 0, b, 0);
      expect(encloses(w, 0, ballRange(b, 0))).toBe(true);
    }
  });
});

it("a long sum holds its exact value", () => {
  const draw = new Draw(3);
  const terms = 10;
  const table = Int32Array.of(2, terms, ...Array.from({ length: 2 * terms }, (_, k) => 4 + 2 * k));
  for (let trial = 0; trial < 50; trial++) {
    const numbers = Array.from({ length: 2 * terms }, () => drawFull(draw));
    const w = Float64Array.from([0, 0, ...numbers].flatMap((x) => [x, x]));
    sums(w, table, 0, 1);
    const products = numbers.flatMap((x, k) =>
      k % 2 ? [exactFraction(x).mul(exactFraction(numbers[k - 1]))] : [],
    );
    expect(encloses(w, 1, [products.reduce((a, b) => a.add(b))])).toBe(true);
  }
});

it("a residual holds a constant whose tail is subnormal", async () => {
  const system = await load("var x, y\n1e-300*x = y\ny = 0");
  const [x, y] = [2 ** 900, 1e-300 * 2 ** 900];
  const out = new Float64Array(4);
  expect(system.residual(Float64Array.of(x, y), out)).toBe(true);
  expect(encloses(out, 0, [new Fraction(2n ** 900n, 10n ** 300n).sub(exactFraction(y))])).toBe(true);
});

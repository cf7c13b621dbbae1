// Interval arithmetic with no rounding at all, and draws that leave a rounded result no room for a missing ulp.
import type Fraction from "fraction.js";
import { type Draw, exactFraction, holdsFraction, stepped } from "./doubles.js";

export type Range = [Fraction, Fraction];
type Bounds = ArrayLike<number>;

export const rangeAt = (packed: Bounds, i = 0): Range => [
  exactFraction(packed[2 * i]),
  exactFraction(packed[2 * i + 1]),
];
export const pointRange = (x: number) => rangeAt([x, x]);
export const plus = (a: Range, b: Range): Range => [a[0].add(b[0]), a[1].add(b[1])];
export const minus = (a: Range, b: Range): Range => [a[0].sub(b[1]), a[1].sub(b[0])];
export const total = (ranges: Range[]) => ranges.reduce(plus, pointRange(0));

export function times(a: Range, b: Range): Range {
  const products = a.flatMap((x) => b.map((y) => x.mul(y))).sort((x, y) => x.compare(y));
  return [products[0], products[3]];
}

/** Whether interval i of a packed array holds all the values. */
export function encloses(packed: Bounds, i: number, values: Fraction[]): boolean {
  return values.every((value) => holdsFraction([packed[2 * i], packed[2 * i + 1]], value));
}

/** The narrowest interval of doubles about a value within their range. */
export function narrowest(value: Fraction): [number, number] {
  const shift = value.d.toString(2).length - value.n.toString(2).length + 64;
  const leading = Number(value.s * (((value.n << 2000n) / value.d) << BigInt(shift - 2000)));
  let lower = leading * 2 ** -(shift >> 1) * 2 ** -((shift + 1) >> 1);
  while (exactFraction(lower).lt(value)) lower = stepped(lower, 1);
  while (exactFraction(lower).gt(value)) lower = stepped(lower, -1);
  return [lower, exactFraction(lower).equals(value) ? lower : stepped(lower, 1)];
}

/** A double with a full significand, of about the given size or up to 2^spread less. */
export function drawFull(draw: Draw, size = 1, spread = 3): number {
  return draw.pick([-size, size]) * (1 + draw.unit()) * 2 ** -draw.integer(0, spread);
}

/** A point, an interval of a few ulps, or a wide one. */
export function drawInterval(draw: Draw, size = 1, spread = 3): [number, number] {
  const x = drawFull(draw, size, spread);
  const y = draw.pick([x, stepped(x, draw.integer(1, 3)), drawFull(draw, size, spread)]);
  return [Math.min(x, y), Math.max(x, y)];
}

export const drawPacked = (draw: Draw, count: number, size = 1, spread = 3) =>
  Float64Array.from(Array.from({ length: count }, () => drawInterval(draw, size, spread)).flat());

/** Often so short that operations on it are exact, which leaves the rounding of some other operation to stand alone. */
export function drawMixed(draw: Draw): number {
  return draw.unit() < 0.55 ? draw.pick([-2, -1, -0.5, 0.5, 1, 2, 4]) : drawFull(draw, 2, draw.pick([2, 8]));
}

export function drawMixedInterval(draw: Draw): [number, number] {
  const x = drawMixed(draw);
  const y = draw.unit() < 0.3 ? x : drawMixed(draw);
  return [Math.min(x, y), Math.max(x, y)];
}

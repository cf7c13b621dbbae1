// Between exact ratios of integers and doubles. A denominator is positive.
import type { Interval } from "../types.js";
import { BALL, setBall } from "./ball.js";
import { UNIT } from "./constants.js";
import { down, productErrorInRange, up } from "./rounding.js";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function bitLength(n: bigint): number {
  const digits = n.toString(16);
  return 4 * digits.length - (Math.clz32(parseInt(digits[0], 16)) - 28);
}

/** The exact value of a finite double. The denominator is a power of two. */
export function ratioOfDouble(x: number): [numerator: bigint, denominator: bigint] {
  let shift = 0n;
  // Only a double below 2⁵² has a fraction, so no step overflows or rounds.
  for (; !Number.isInteger(x); x *= 65536) shift += 16n;
  return [BigInt(x), 1n << shift];
}

/** The narrowest interval of doubles that holds n/d. */
export function encloseRatio(n: bigint, d: bigint): Interval {
  if (n === 0n || (d === 1n && n <= SAFE && n >= -SAFE)) return [Number(n), Number(n)];
  if (n > 0n) return enclosePositive(n, d);
  const [lower, upper] = enclosePositive(-n, d);
  return [-upper, 0 - lower];
}

/** The floor and the ceiling of n/d in units of its last place have at most 53 bits, so scaling them back is exact. */
function enclosePositive(n: bigint, d: bigint): Interval {
  let exponent = bitLength(n) - bitLength(d);
  if (exponent >= 0 ? n < d << BigInt(exponent) : n << BigInt(-exponent) < d) exponent--;
  if (exponent > 1023) return [Number.MAX_VALUE, Infinity];
  exponent = Math.max(exponent, -1022);
  const shift = BigInt(52 - exponent);
  const [top, bottom] = shift >= 0n ? [n << shift, d] : [n, d << -shift];
  const floor = top / bottom;
  const half = shift >> 1n;
  const scaled = (units: bigint): number =>
    shift >= 0n ? Number(units) / Number(1n << half) / Number(1n << (shift - half)) : Number(units << -shift);
  return [scaled(floor), scaled(floor * bottom === top ? floor : floor + 1n)];
}

/** The doubles that stand for one ratio: its narrowest interval, and then a ball. */
export const RATIO = 2 + BALL;

export function setRatio(out: Float64Array, at: number, n: bigint, d: bigint): void {
  const [lower, upper] = encloseRatio(n, d);
  out[at] = lower;
  out[at + 1] = upper;
  if (!Number.isFinite(upper - lower)) return setBall(out, at + 2, 0, 0, Infinity);
  const [top, bottom] = ratioOfDouble(lower);
  const [least, greatest] = encloseRatio(n * bottom - top * d, d * bottom);
  // The difference of neighbouring doubles is exact.
  setBall(out, at + 2, lower, least, greatest - least);
}

/**
 * The same for safe integers. The remainder n − qd of a rounded quotient q is a double, and here nothing underflows. So
 * it is computed exactly, its sign tells on which side of q the ratio lies, and over d it is the tail, within one rounding.
 */
export function setSafeRatio(out: Float64Array, at: number, n: number, d: number): void {
  const quotient = n / d + 0;
  const product = quotient * d;
  const tail = (n - product - productErrorInRange(quotient, d, product)) / d + 0;
  out[at] = tail < 0 ? down(quotient) : quotient;
  out[at + 1] = tail > 0 ? up(quotient) : quotient;
  setBall(out, at + 2, quotient, tail, UNIT * Math.abs(tail));
}

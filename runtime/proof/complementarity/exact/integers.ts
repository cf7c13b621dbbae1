import { exponentOf, powerOfTwo } from "../../../arithmetic/powers-of-two.js";
import { MAX } from "../../../arithmetic/constants.js";

/** x·2^exponent, for an exponent from −2044 to 2046. Exact if the result is a double. */
function shifted(x: number, exponent: number): number {
  const half = exponent >> 1;
  return x * powerOfTwo(half) * powerOfTwo(exponent - half);
}

/** A double as an odd integer and a power of two. */
function dyadic(x: number): [integer: number, exponent: number] {
  let exponent = Math.max(exponentOf(x), -1022) - 52;
  let integer = shifted(x, -exponent);
  for (; integer % 2 === 0; integer /= 2) exponent++;
  return [integer, exponent];
}

/** The doubles times one power of two, which makes them all integers. */
export function toIntegers(values: ArrayLike<number>): bigint[] {
  const parts = Array.from(values, (x) => (x === 0 ? null : dyadic(x)));
  const least = parts.reduce((exponent, part) => Math.min(exponent, part?.[1] ?? Infinity), Infinity);
  return parts.map((part) => (part ? BigInt(part[0]) << BigInt(part[1] - least) : 0n));
}

export function bitLength(positive: bigint): number {
  const digits = positive.toString(16);
  return 4 * digits.length + 28 - Math.clz32(parseInt(digits[0], 16));
}

/** The doubles next to numerator / denominator ≥ 0; one double twice if the quotient is one. */
export function encloseQuotient(numerator: bigint, denominator: bigint): [number, number] {
  if (numerator === 0n) return [0, 0];
  for (let exponent = Math.max(bitLength(numerator) - bitLength(denominator) - 53, -1074); ; exponent++) {
    if (exponent > 971) return [MAX, Infinity];
    const top = numerator << BigInt(Math.max(-exponent, 0));
    const bottom = denominator << BigInt(Math.max(exponent, 0));
    const floor = top / bottom;
    if (floor >> 53n) continue;
    return [
      shifted(Number(floor), exponent),
      shifted(Number(floor) + Number(floor * bottom !== top), exponent),
    ];
  }
}

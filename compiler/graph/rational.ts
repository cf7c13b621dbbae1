import Fraction from "fraction.js";
import type { Interval } from "../../runtime/types.js";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const WORD = 1n << 64n;
const bits = new DataView(new ArrayBuffer(8));

export function bitLength(n: bigint): number {
  const digits = n.toString(16);
  return 4 * digits.length - (Math.clz32(parseInt(digits[0], 16)) - 28);
}

/** The length of a long rational in 64-bit words, and 0 for a short one. */
export function wordsOf({ n, d }: Fraction): number {
  return n < WORD && d < WORD ? 0 : (bitLength(n) + bitLength(d)) >> 6;
}

/** The exact value of a finite double. */
export function fromDouble(x: number): Fraction {
  if (Number.isInteger(x)) return new Fraction(BigInt(x), 1n);
  bits.setFloat64(0, x);
  const word = bits.getBigUint64(0);
  const exponent = (word >> 52n) & 0x7ffn;
  const significand = (word & ((1n << 52n) - 1n)) | (exponent ? 1n << 52n : 0n);
  return new Fraction(x < 0 ? -significand : significand, 1n << (1075n - (exponent || 1n)));
}

/** The narrowest interval of doubles that holds the value. */
export function encloseRational({ s, n, d }: Fraction): Interval {
  if (d === 1n && n <= SAFE) return [Number(s * n), Number(s * n)];
  const [lower, upper] = enclosePositive(n, d);
  return s < 0n ? [-upper, 0 - lower] : [lower, upper];
}

/** Doubles are ordered like their bit patterns, so the floor of n/d in units of its last place gives both neighbours. */
function enclosePositive(n: bigint, d: bigint): Interval {
  let exponent = bitLength(n) - bitLength(d);
  if (exponent >= 0 ? n < d << BigInt(exponent) : n << BigInt(-exponent) < d) exponent--;
  if (exponent > 1023) return [Number.MAX_VALUE, Infinity];
  exponent = Math.max(exponent, -1022);
  const shift = BigInt(52 - exponent);
  const [top, bottom] = shift >= 0n ? [n << shift, d] : [n, d << -shift];
  const pattern = (BigInt(exponent + 1022) << 52n) + top / bottom;
  return [fromPattern(pattern), fromPattern(top % bottom === 0n ? pattern : pattern + 1n)];
}

function fromPattern(pattern: bigint): number {
  bits.setBigUint64(0, pattern);
  return bits.getFloat64(0);
}

export function isOne({ s, n, d }: Fraction): boolean {
  return n === d && s > 0n;
}

// Fraction's own sum and product take the gcd of the whole result, which is slow for long numbers.
// Knuth's forms take gcds of the parts, which is cheap when one operand is short.

export function times(a: Fraction, b: Fraction): Fraction {
  if (isOne(a) || isOne(b)) return isOne(a) ? b : a;
  const g = gcd(a.n, b.d);
  const h = gcd(b.n, a.d);
  return inLowestTerms(a.s * b.s * (a.n / g) * (b.n / h), (a.d / h) * (b.d / g));
}

export function plus(a: Fraction, b: Fraction): Fraction {
  if (a.n === 0n || b.n === 0n) return a.n === 0n ? b : a;
  const g = gcd(a.d, b.d);
  const top = a.s * a.n * (b.d / g) + b.s * b.n * (a.d / g);
  const h = gcd(top < 0n ? -top : top, g);
  return inLowestTerms(top / h, (a.d / g) * (b.d / h));
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

function inLowestTerms(n: bigint, d: bigint): Fraction {
  const result = new Fraction();
  result.s = n < 0n ? -1n : 1n;
  result.n = n < 0n ? -n : n;
  result.d = n === 0n ? 1n : d;
  return result;
}

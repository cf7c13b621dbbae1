import Fraction from "fraction.js";
import { bitLength, encloseRatio, ratioOfDouble } from "../../runtime/arithmetic/rationals.js";
import type { Interval } from "../../runtime/types.js";

export const ZERO = new Fraction(0);
export const ONE = new Fraction(1);
export const MINUS_ONE = new Fraction(-1);

const WORD = 1n << 64n;

/** The length of a long rational in 64-bit words, and 0 for a short one. */
export function wordsOf({ n, d }: Fraction): number {
  return n < WORD && d < WORD ? 0 : (bitLength(n) + bitLength(d)) >> 6;
}

/** The exact value of a finite double. */
export function fromDouble(x: number): Fraction {
  return new Fraction(...ratioOfDouble(x));
}

/** The narrowest interval of doubles that holds the value. */
export function encloseRational({ s, n, d }: Fraction): Interval {
  return encloseRatio(s * n, d);
}

export function isOne({ s, n, d }: Fraction): boolean {
  return n === d && s > 0n;
}

// Fraction's own sum and product take the gcd of the whole result, which is slow for long numbers.
// Knuth's forms take gcds of the parts, which is cheap when one operand is short.

export function times(a: Fraction, b: Fraction): Fraction {
  if (isOne(a) || isOne(b)) return isOne(a) ? b : a;
  if (a.n === a.d) return inLowestTerms(-b.s * b.n, b.d);
  if (b.n === b.d) return inLowestTerms(-a.s * a.n, a.d);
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
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

function inLowestTerms(n: bigint, d: bigint): Fraction {
  const result = new Fraction();
  result.s = n < 0n ? -1n : 1n;
  result.n = n < 0n ? -n : n;
  result.d = n === 0n ? 1n : d;
  return result;
}

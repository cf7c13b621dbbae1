// Exact counts of a polynomial's real roots. Coefficients are integers, the leading one first.
import type Fraction from "fraction.js";

export type Polynomial = bigint[];
/** A rational, or ±Infinity. */
export type End = Fraction | number;

const abs = (a: bigint) => (a < 0n ? -a : a);

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}
const signOf = (a: bigint) => Number(a > 0n) - Number(a < 0n);

export function multiply(p: Polynomial, q: Polynomial): Polynomial {
  const product = new Array<bigint>(p.length + q.length - 1).fill(0n);
  p.forEach((a, i) => q.forEach((b, j) => (product[i + j] += a * b)));
  return product;
}

function primitive(p: Polynomial): Polynomial {
  const content = p.reduce(gcd, 0n);
  return content === 0n ? [] : p.slice(p.findIndex(Boolean)).map((c) => c / content);
}

/** Positive multiples of the quotient and the remainder. */
function divide(p: Polynomial, q: Polynomial): [Polynomial, Polynomial] {
  const steps = p.length - q.length + 1;
  const rest = p.map((c) => c * abs(q[0]) ** BigInt(steps));
  const quotient = Array.from({ length: steps }, (_, i) => {
    const factor = rest[i] / q[0];
    q.forEach((c, j) => (rest[i + j] -= factor * c));
    return factor;
  });
  return [primitive(quotient), primitive(rest)];
}

function sturmSequence(p: Polynomial): Polynomial[] {
  const sequence = [p];
  let next = primitive(p.slice(0, -1).map((c, k) => c * BigInt(p.length - 1 - k)));
  while (next.length) {
    sequence.push(next);
    next = divide(sequence.at(-2)!, next)[1].map((c) => -c);
  }
  return sequence;
}

function signAt(p: Polynomial, x: End): number {
  if (typeof x === "number") return signOf(p[0]) * Math.sign(x) ** (p.length - 1);
  return signOf(p.reduce((sum, c, k) => sum * x.s * x.n + c * x.d ** BigInt(k), 0n));
}

/** Counts the distinct roots in a closed interval, whose ends are in order. */
export function rootCounter(p: Polynomial): (lower: End, upper: End) => number {
  const [squareFree] = divide(p, sturmSequence(p).at(-1)!);
  const sequence = sturmSequence(squareFree);
  const changes = (x: End) => {
    const signs = sequence.map((member) => signAt(member, x)).filter(Boolean);
    return signs.filter((sign, k) => sign === -signs[k - 1]).length;
  };
  return (lower, upper) => changes(lower) - changes(upper) + Number(signAt(squareFree, lower) === 0);
}

import { exponentOf, powerOfTwo } from "../../arithmetic/powers-of-two.js";
import type { Pattern } from "../../types.js";
import { gather } from "../parts.js";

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

/** The rows of a matrix in the given columns, each times a power of two that makes it whole. */
export function integerRows(
  { pattern, values }: { pattern: Pattern; values: Float64Array },
  kept: Int32Array,
): bigint[][] {
  const { rows, columns, rowStart, column } = pattern;
  return Array.from({ length: rows }, (_, i) => {
    const dense = new Float64Array(columns);
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) dense[column[k]] = values[k];
    return toIntegers(gather(dense, kept));
  });
}

// Parts of arrays, each from an even offset and of an even length.
import {
  both,
  type Int,
  left,
  loadPair,
  most,
  plus,
  right,
  sizes,
  storePair,
  times,
} from "../../arithmetic/lanes.js";

/** @inline */
export function evenUp(length: Int): Int {
  return (length + 1) & ~1;
}

/** @inline */
export function setZero(array: Float64Array, at: Int, length: Int): void {
  for (const end = at + length; at < end; at += 2) storePair(array, at, both(0));
}

/** @inline */
export function setMultiple(
  to: Float64Array,
  at: Int,
  factor: number,
  from: Float64Array,
  source: Int,
  length: Int,
): void {
  const factors = both(factor);
  for (const end = at + length; at < end; at += 2, source += 2)
    storePair(to, at, times(factors, loadPair(from, source)));
}

/** @inline */
export function addMultiple(
  to: Float64Array,
  at: Int,
  factor: number,
  from: Float64Array,
  source: Int,
  length: Int,
): void {
  const factors = both(factor);
  const end = at + length;
  for (; at + 2 < end; at += 4, source += 4) {
    storePair(to, at, plus(loadPair(to, at), times(factors, loadPair(from, source))));
    storePair(to, at + 2, plus(loadPair(to, at + 2), times(factors, loadPair(from, source + 2))));
  }
  if (at < end) storePair(to, at, plus(loadPair(to, at), times(factors, loadPair(from, source))));
}

/** @inline */
export function dot(a: Float64Array, at: Int, b: Float64Array, source: Int, length: Int): number {
  let total = both(0);
  for (let k = 0; k < length; k += 2)
    total = plus(total, times(loadPair(a, at + k), loadPair(b, source + k)));
  return left(total) + right(total);
}

/** @inline */
export function greatestSize(a: Float64Array, at: Int, length: Int): number {
  let greatest = both(0);
  for (const end = at + length; at < end; at += 2) greatest = most(greatest, sizes(loadPair(a, at)));
  return left(greatest) > right(greatest) ? left(greatest) : right(greatest);
}

/** Σ |a[at + k]|·weights[k], for k from `from` up to `to`. @inline */
export function weightedSize(a: Float64Array, at: Int, weights: Float64Array, from: Int, to: Int): number {
  let total = both(0);
  for (let k = from; k < to; k += 2)
    total = plus(total, times(sizes(loadPair(a, at + k)), loadPair(weights, k)));
  return left(total) + right(total);
}

// Directed rounding from round-to-nearest, in two grades: `down` and `up` always step outward,
// while `addDown`, `mulUp` and the like keep an exact result exact.
import { ETA, GREATEST_SPLIT_PRODUCT, LEAST_SPLIT_PRODUCT, PHI, SPLITTER } from "./constants.js";

/** A double below every real that rounds to c. */
export function down(c: number): number {
  return c === Infinity ? Number.MAX_VALUE : c - (PHI * Math.abs(c) + ETA);
}

/** A double above every real that rounds to c. */
export function up(c: number): number {
  return c === -Infinity ? -Number.MAX_VALUE : c + (PHI * Math.abs(c) + ETA);
}

/** a + b − sum exactly, where sum is the rounded a + b (Knuth's TwoSum); NaN after an overflow. */
export function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/**
 * a·b − product exactly, where product is the rounded a·b (Dekker's TwoProduct).
 * The caller sees to it that |a|, |b| < 1e299 and that the product is exactly 0 or of a size that splits.
 */
export function productErrorInRange(a: number, b: number, product: number): number {
  const aSplit = SPLITTER * a;
  const bSplit = SPLITTER * b;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** a·b − product exactly, where product is the rounded a·b; NaN where overflow or underflow may spoil that. */
export function productError(a: number, b: number, product: number): number {
  const size = Math.abs(product);
  // A factor too large to split gives NaN by itself.
  if (size > LEAST_SPLIT_PRODUCT && size < GREATEST_SPLIT_PRODUCT) return productErrorInRange(a, b, product);
  return size === 0 && (a === 0 || b === 0) ? 0 : Number.NaN;
}

// Below, an error of NaN fails each comparison, and so the result steps outward.

export function addDown(a: number, b: number): number {
  const sum = a + b;
  return sumError(a, b, sum) >= 0 ? sum : down(sum);
}

export function addUp(a: number, b: number): number {
  const sum = a + b;
  return sumError(a, b, sum) <= 0 ? sum : up(sum);
}

export function subDown(a: number, b: number): number {
  return addDown(a, -b);
}

export function subUp(a: number, b: number): number {
  return addUp(a, -b);
}

/** As for bounds of intervals, 0·∞ is 0. */
export function mulDown(a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  const product = a * b;
  if (product === 0) return a > 0 === b > 0 ? 0 : -Number.MIN_VALUE;
  return productError(a, b, product) >= 0 ? product : down(product);
}

export function mulUp(a: number, b: number): number {
  return 0 - mulDown(-a, b);
}

/** For b ≠ 0. As for bounds of intervals, a finite a over ±∞ is 0. */
export function divDown(a: number, b: number): number {
  const quotient = a / b;
  if (quotient === 0) return a === 0 || Math.abs(b) === Infinity || a > 0 === b > 0 ? 0 : -Number.MIN_VALUE;
  const product = quotient * b;
  // a − product is exact (Sterbenz), so this has the sign of a − quotient·b.
  const remainder = a - product - productError(quotient, b, product);
  return (b > 0 ? remainder >= 0 : remainder <= 0) ? quotient : down(quotient);
}

export function divUp(a: number, b: number): number {
  return 0 - divDown(-a, b);
}

/** Has the sign of a − root², or is NaN. */
function rootRemainder(a: number, root: number): number {
  const square = root * root;
  return a - square - productError(root, root, square);
}

/** For a ≥ 0. */
export function sqrtDown(a: number): number {
  const root = Math.sqrt(a);
  return rootRemainder(a, root) >= 0 ? root : down(root);
}

/** For a ≥ 0. */
export function sqrtUp(a: number): number {
  const root = Math.sqrt(a);
  return rootRemainder(a, root) <= 0 ? root : up(root);
}

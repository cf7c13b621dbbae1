import type { PackedBox, PackedEntries, Pattern, Point } from "../types.js";
import { ETA, PHI } from "./constants.js";
import { addDown, addUp, productError, sumError } from "./rounding.js";

/**
 * A sum of numbers and products in twice the working precision, by error-free transformations.
 * The exact sum is within the sum of the `lost` terms of high + low, so a sum that loses nothing is enclosed exactly.
 */
export class AccurateSum {
  private high = 0;
  private low = 0;
  private lost = 0;

  reset(): void {
    this.high = this.low = this.lost = 0;
  }

  add(term: number): void {
    const high = this.high + term;
    this.addLow(sumError(this.high, term, high));
    this.high = high;
  }

  addProduct(a: number, b: number): void {
    const product = a * b;
    const error = productError(a, b, product);
    this.add(product);
    if (error !== error) this.lost += PHI * Math.abs(product) + ETA;
    else if (error !== 0) this.addLow(error);
  }

  /** The sum, rounded about once. */
  value(): number {
    return this.high + this.low;
  }

  /** Writes interval i of a packed vector: the whole line after an overflow or a NaN. */
  enclose(out: PackedBox, i: number): void {
    // Each of under 2⁵⁰ roundings took a share of at most u from the sum of the lost terms, so over half of it is left.
    const lost = 2 * this.lost;
    const bounded = Math.abs(this.value()) + lost < Infinity;
    out[2 * i] = bounded ? addDown(this.high, addDown(this.low, -lost)) : -Infinity;
    out[2 * i + 1] = bounded ? addUp(this.high, addUp(this.low, lost)) : Infinity;
  }

  private addLow(term: number): void {
    const low = this.low + term;
    this.lost += Math.abs(sumError(this.low, term, low));
    this.low = low;
  }
}

/** Encloses A·x + q for point data. */
export function affineEnclosure(
  { rows, rowStart, column }: Pattern,
  values: Float64Array,
  x: Point,
  q: Point,
  out: PackedBox,
): void {
  const sum = new AccurateSum();
  for (let i = 0; i < rows; i++) {
    sum.reset();
    sum.add(q[i]);
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) sum.addProduct(values[p], x[column[p]]);
    sum.enclose(out, i);
  }
}

/** Encloses the range of b − A·x for interval A and b and a point x. Each bound is a sum over the ends that attain it. */
export function residualEnclosure(
  { rows, rowStart, column }: Pattern,
  packed: PackedEntries,
  x: Point,
  b: PackedBox,
  out: PackedBox,
): void {
  const sum = new AccurateSum();
  const encloseEnd = (i: number, end: 0 | 1): void => {
    sum.reset();
    sum.add(b[2 * i + end]);
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const factor = x[column[p]];
      sum.addProduct(packed[2 * p + (factor > 0 ? 1 - end : end)], -factor);
    }
    sum.enclose(out, i);
  };
  for (let i = 0; i < rows; i++) {
    let isPoint = b[2 * i] === b[2 * i + 1];
    for (let p = rowStart[i]; isPoint && p < rowStart[i + 1]; p++)
      isPoint = packed[2 * p] === packed[2 * p + 1];
    encloseEnd(i, 0);
    if (isPoint) continue;
    const lower = out[2 * i];
    encloseEnd(i, 1);
    out[2 * i] = lower;
  }
}

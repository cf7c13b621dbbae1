// Scaling by powers of two, which is exact short of underflow and overflow.
import { ETA, LEAST_NORMAL } from "../arithmetic/constants.js";
import { exponentOf, scaleFactor } from "../arithmetic/powers-of-two.js";
import type { PackedBox, PackedEntries, Pattern } from "../types.js";

/** Factors for the rows and the columns: the scaled matrix is diag(row)·A·diag(column). */
export interface Scaling {
  readonly row: Float64Array;
  readonly column: Float64Array;
}

export function createScaling(n: number): Scaling {
  return { row: new Float64Array(n), column: new Float64Array(n) };
}

/** Whether these are n and n of the powers of two that `scaleFactor` gives, as the bounds here assume. */
export function isExactScaling({ row, column }: Scaling, n: number): boolean {
  const isFactor = (factor: number): boolean => factor === scaleFactor(exponentOf(factor));
  return row.length === n && column.length === n && row.every(isFactor) && column.every(isFactor);
}

/** Given the columns' factors, brings the greatest entry of each row near to 1. */
export function scaleRows({ rows, rowStart, column }: Pattern, values: Float64Array, out: Scaling): void {
  for (let i = 0; i < rows; i++) {
    let most = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      most = Math.max(most, Math.abs(values[p]) * out.column[column[p]]);
    }
    out.row[i] = scaleFactor(-exponentOf(most));
  }
}

/** Brings the greatest entry of each row, and then of each column, near to 1. */
export function equilibrate(pattern: Pattern, values: Float64Array, out: Scaling): void {
  const { rows, rowStart, column } = pattern;
  out.column.fill(1);
  scaleRows(pattern, values, out);
  const most = out.column.fill(0);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      most[column[p]] = Math.max(most[column[p]], Math.abs(values[p]) * out.row[i]);
    }
  }
  for (let j = 0; j < rows; j++) out.column[j] = scaleFactor(-exponentOf(most[j]));
}

function scaleInterval(packed: Float64Array, i: number, factor: number, out: Float64Array): void {
  const lower = packed[2 * i];
  const upper = packed[2 * i + 1];
  out[2 * i] = lower * factor - (lower !== 0 && Math.abs(lower * factor) <= LEAST_NORMAL ? ETA : 0);
  out[2 * i + 1] = upper * factor + (upper !== 0 && Math.abs(upper * factor) <= LEAST_NORMAL ? ETA : 0);
}

/** Outward where it underflows. The caller rejects a result that is not finite. */
export function scaleVector(packed: PackedBox, factors: Float64Array, out: PackedBox): void {
  for (let i = 0; i < factors.length; i++) scaleInterval(packed, i, factors[i], out);
}

/** Outward where it underflows. The caller rejects a result that is not finite. */
export function scaleMatrix(
  pattern: Pattern,
  packed: PackedEntries,
  scaling: Scaling,
  out: PackedEntries,
): void {
  const { rows, rowStart, column } = pattern;
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      scaleInterval(packed, p, scaling.row[i] * scaling.column[column[p]], out);
    }
  }
}

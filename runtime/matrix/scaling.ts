// Scaling by powers of two, which is exact short of underflow and overflow.
import { ETA, LEAST_NORMAL } from "../arithmetic/constants.js";
import type { Pattern } from "../types.js";

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Scale factors stay within 2^±511, so that the product of two is exact. */
const EXPONENT_LIMIT = 511;

/** ⌊log₂|x|⌋, but −1023 for 0 and for subnormal numbers. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  return ((bits.getUint32(0) >>> 20) & 0x7ff) - 1023;
}

/** For an integer exponent from −1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** 2^exponent, with the exponent rounded and clamped. */
export function scaleFactor(exponent: number): number {
  return powerOfTwo(Math.max(-EXPONENT_LIMIT, Math.min(EXPONENT_LIMIT, Math.round(exponent))));
}

/** Factors for the rows and the columns: the scaled matrix is diag(row)·A·diag(column). */
export interface Scaling {
  readonly row: Float64Array;
  readonly column: Float64Array;
}

export function createScaling(n: number): Scaling {
  return { row: new Float64Array(n), column: new Float64Array(n) };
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
export function scaleVector(packed: Float64Array, factors: Float64Array, out: Float64Array): void {
  for (let i = 0; i < factors.length; i++) scaleInterval(packed, i, factors[i], out);
}

/** Outward where it underflows. The caller rejects a result that is not finite. */
export function scaleMatrix(
  pattern: Pattern,
  packed: Float64Array,
  scaling: Scaling,
  out: Float64Array,
): void {
  const { rows, rowStart, column } = pattern;
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      scaleInterval(packed, p, scaling.row[i] * scaling.column[column[p]], out);
    }
  }
}

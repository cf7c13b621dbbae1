// The kernel that all long sums share. Its table has the row (result, length) for each sum, and then the row
// (coefficient, term) for each term. A coefficient is at most one ulp wide, and far from overflow and underflow.
import { UNIT } from "../arithmetic/constants.js";
import { add, mul } from "../arithmetic/intervals.js";
import { copy, negate } from "../arithmetic/slots.js";

/**
 * With u = 2⁻⁵³, each product p is off by at most 3u|p| (2u from its coefficient), and each partial sum s by u|s|.
 * The last subtraction adds u|s| once more. When the bound is of moderate size, nothing overflowed, and its
 * slack covers any underflow. Otherwise, and where the bound would blur a sign, the sum is done again step by step.
 */
export function sums(w: Float64Array, table: Int32Array, from: number, to: number): boolean {
  for (let row = 2 * from; row < 2 * to;) {
    const out = table[row];
    const first = row + 2;
    const end = first + 2 * table[row + 1];
    let lower = 0;
    let upper = 0;
    let lowerError = 0;
    let upperError = 0;
    for (row = first; row < end; row += 2) {
      const coefficient = w[table[row]];
      const term = table[row + 1];
      const flip = coefficient < 0 ? 1 : 0;
      const least = coefficient * w[term + flip];
      const greatest = coefficient * w[term + 1 - flip];
      lower += least;
      upper += greatest;
      lowerError += Math.abs(lower) + 3 * Math.abs(least);
      upperError += Math.abs(upper) + 3 * Math.abs(greatest);
    }
    lowerError = (lowerError + Math.abs(lower)) * UNIT;
    upperError = (upperError + Math.abs(upper)) * UNIT;
    w[out] = lower - lowerError;
    w[out + 1] = upper + upperError;
    const isModerate = lowerError > 1e-286 && upperError > 1e-286 && lowerError + upperError < 1e284;
    if (!(isModerate && Math.abs(lower) > lowerError && Math.abs(upper) > upperError)) {
      sumStepwise(w, out, 0, table, first, end, 1);
    }
  }
  return true;
}

/** Coefficient and term stand in turn from `table[first]` on, and times `stride` they are offsets. `term` is scratch space. */
export function sumStepwise(
  w: Float64Array,
  out: number,
  term: number,
  table: Int32Array,
  first: number,
  end: number,
  stride: number,
): void {
  for (let row = first; row < end; row += 2) {
    const coefficient = stride * table[row];
    const factor = stride * table[row + 1];
    if (w[coefficient] === 1 && w[coefficient + 1] === 1) copy(w, term, w, factor);
    else if (w[coefficient] === -1 && w[coefficient + 1] === -1) negate(w, term, w, factor);
    else mul(w, term, coefficient, factor);
    if (row === first) copy(w, out, w, term);
    else add(w, out, out, term);
  }
}

export function approximateSums(w: Float64Array, table: Int32Array, from: number, to: number): void {
  for (let row = 2 * from; row < 2 * to;) {
    const out = table[row];
    const end = row + 2 + 2 * table[row + 1];
    let sum = 0;
    for (row += 2; row < end; row += 2) sum += w[table[row]] * w[table[row + 1]];
    w[out] = sum;
  }
}

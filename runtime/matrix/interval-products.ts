// Interval products from plain floating-point ones with a-priori error bounds (Rump 2012).
// An entry that meets a NaN, an infinity or an overflow becomes the whole line.
import { DOT_PRODUCT_ETA, SUM_PHI } from "../arithmetic/constants.js";
import { radiusUp, relativeSumError, setWidened } from "../arithmetic/error-bounds.js";
import { down, up } from "../arithmetic/rounding.js";
import type { PackedBox, PackedEntries, Pattern } from "../types.js";
import { multiplySquare } from "./dense/multiply.js";
import { boundFlatProduct } from "./dense/product-bound.js";
import { expandPoint } from "./pattern.js";

/** Among factors and spreads above this, the room left in a spread covers any underflow. */
const SAFE_FACTOR = 1e-140;

/**
 * Splits intervals into m and s = r + γ|m|, where r is the radius and γ bounds the error of a sum of so many terms.
 * Then c·[x] is within the computed |c|·s of the computed c·m, but for underflow: s is enlarged to pay for its own sum.
 */
function splitIntervals(
  packed: Float64Array,
  count: number,
  terms: number,
  middle: Float64Array,
  spread: Float64Array,
): void {
  const gamma = relativeSumError(terms);
  const enlarge = 1 + 2 * gamma;
  for (let p = 0; p < count; p++) {
    const lower = packed[2 * p];
    const upper = packed[2 * p + 1];
    const m = 0.5 * lower + 0.5 * upper;
    middle[p] = m;
    spread[p] =
      lower === 0 && upper === 0
        ? 0
        : (radiusUp(lower, upper, m) + gamma * Math.abs(m)) * enlarge + DOT_PRODUCT_ETA;
  }
}

function asDense(pattern: Pattern, values: Float64Array): Float64Array {
  const size = pattern.rows * pattern.columns;
  if (pattern.column.length === size) return values;
  const dense = new Float64Array(size);
  expandPoint(pattern, values, dense);
  return dense;
}

function suitsBlockedProduct({ rows, columns, column }: Pattern): boolean {
  return rows === columns && rows > 24 && 12 * column.length > rows * rows;
}

function isPointMatrix(packed: Float64Array, count: number): boolean {
  for (let p = 0; p < count; p++) if (packed[2 * p] !== packed[2 * p + 1]) return false;
  return true;
}

function hasTinyEntry(values: Float64Array, count: number): boolean {
  for (let p = 0; p < count; p++) if (values[p] !== 0 && Math.abs(values[p]) < SAFE_FACTOR) return true;
  return false;
}

/** Writes intervals from midpoints and radii. Without a floor for underflow, an exact zero stays exact. */
function joinIntervals(
  middle: Float64Array,
  spread: Float64Array,
  count: number,
  floor: number,
  out: Float64Array,
  to: number,
): void {
  for (let p = 0, at = 2 * to; p < count; p++, at += 2) {
    const radius = spread[p] + floor;
    const lower = middle[p] - radius;
    const upper = middle[p] + radius;
    const bounded = upper - lower < Infinity;
    out[at] = bounded ? lower - SUM_PHI * Math.abs(lower) : -Infinity;
    out[at + 1] = bounded ? upper + SUM_PHI * Math.abs(upper) : Infinity;
  }
}

/** Products of a dense square point matrix C with interval matrices on one pattern, and with interval vectors. */
export class PointProducts {
  private readonly middle: Float64Array;
  private readonly spread: Float64Array;
  private readonly rowMiddle: Float64Array;
  private readonly rowSpread: Float64Array;

  constructor(readonly pattern: Pattern) {
    this.middle = new Float64Array(Math.max(pattern.column.length, pattern.rows));
    this.spread = new Float64Array(this.middle.length);
    this.rowMiddle = new Float64Array(suitsBlockedProduct(pattern) ? 0 : pattern.columns);
    this.rowSpread = new Float64Array(this.rowMiddle.length);
  }

  /** Encloses C·A. The result is dense. */
  multiplyPointMatrix(c: Float64Array, packed: PackedEntries, out: PackedEntries): void {
    const { pattern, middle, spread, rowMiddle, rowSpread } = this;
    const { rows: n, columns, rowStart, column } = pattern;
    const count = column.length;
    splitIntervals(packed, count, n, middle, spread);
    // Subnormal radii in place of zeros would slow down everything that uses the product.
    const floor = hasTinyEntry(c, n * n) || hasTinyEntry(spread, count) ? DOT_PRODUCT_ETA : 0;

    if (suitsBlockedProduct(pattern)) {
      // It borrows the second half of `out`: interval p is written no further on than where its midpoint was.
      const productMiddle = out.subarray(n * n, 2 * n * n);
      const productSpread = new Float64Array(n * n);
      const denseMiddle = asDense(pattern, middle);
      const denseSpread = asDense(pattern, spread);
      multiplySquare(n, c, denseMiddle, productMiddle);
      const sizes = denseMiddle;
      for (let p = 0; p < n * n; p++) sizes[p] = Math.abs(c[p]);
      // For a point matrix the spread is only the allowance for rounding, and a cheaper bound of it does no harm.
      if (!isPointMatrix(packed, count) || !boundFlatProduct(n, sizes, denseSpread, productSpread)) {
        multiplySquare(n, sizes, denseSpread, productSpread);
      }
      joinIntervals(productMiddle, productSpread, n * n, floor, out, 0);
      return;
    }

    for (let i = 0; i < n; i++) {
      for (let j = 0; j < columns; j++) rowMiddle[j] = rowSpread[j] = 0;
      for (let k = 0; k < n; k++) {
        const factor = c[i * n + k];
        const size = Math.abs(factor);
        for (let p = rowStart[k]; p < rowStart[k + 1]; p++) {
          rowMiddle[column[p]] += factor * middle[p];
          rowSpread[column[p]] += size * spread[p];
        }
      }
      joinIntervals(rowMiddle, rowSpread, columns, floor, out, i * columns);
    }
  }

  /** Encloses I − C·A. The result is dense. */
  identityMinusProduct(c: Float64Array, packed: PackedEntries, out: PackedEntries): void {
    const n = this.pattern.rows;
    this.multiplyPointMatrix(c, packed, out);
    for (let at = 0; at < 2 * n * n; at += 2) {
      const lower = out[at];
      out[at] = 0 - out[at + 1];
      out[at + 1] = 0 - lower;
    }
    for (let at = 0; at < 2 * n * n; at += 2 * n + 2) {
      out[at] = down(1 + out[at]);
      out[at + 1] = up(1 + out[at + 1]);
    }
  }

  /** Encloses C·x. `out` may be `x`. */
  multiplyPointVector(c: Float64Array, x: PackedBox, out: PackedBox): void {
    const { middle, spread } = this;
    const n = this.pattern.rows;
    splitIntervals(x, n, n, middle, spread);
    for (let i = 0; i < n; i++) {
      let centre = 0;
      let radius = 0;
      for (let j = 0; j < n; j++) {
        centre += c[i * n + j] * middle[j];
        radius += Math.abs(c[i * n + j]) * spread[j];
      }
      setWidened(out, i, centre, centre, radius + DOT_PRODUCT_ETA);
    }
  }
}

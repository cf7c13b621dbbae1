import { exponentOf, powerOfTwo } from "../arithmetic/powers-of-two.js";
import { addDown, addUp } from "../arithmetic/rounding.js";
import type { PackedEntries } from "../types.js";
import { multiplySquare } from "./dense/multiply.js";
import type { PointProducts } from "./interval-products.js";
import { expandPoint } from "./pattern.js";

/** Lines whose greatest entry is beyond 2^±this have no head, so that no product of heads underflows or overflows. */
const SPLIT_EXPONENT_LIMIT = 400;

/** The number cut towards zero to a multiple of 2^−bits of the power of two above `most`. */
function cutHead(value: number, most: number, bits: number): number {
  const exponent = exponentOf(most) + 1;
  if (Math.abs(exponent) > SPLIT_EXPONENT_LIMIT) return 0;
  const unit = powerOfTwo(exponent - bits);
  return Math.trunc(value / unit) * unit;
}

/**
 * Encloses C·A with some 20 more bits than `multiplyPointMatrix`, in five products (after Ozaki et al. 2012).
 * The heads C₁ and A₁ are so short that C₁A₁ is exact, and the tails in C·A = C₁A₁ + C₁(A − A₁) + (C − C₁)A are small.
 */
export function multiplyPointMatrixAccurately(
  products: PointProducts,
  c: Float64Array,
  packed: PackedEntries,
  out: PackedEntries,
): void {
  const { pattern } = products;
  const { rows: n, column } = pattern;
  // A sum of n products of two integers below 2^bits stays below 2⁵³.
  const bits = (52 - exponentOf(n)) >> 1;
  const cHead = new Float64Array(n * n);
  const cTail = new Float64Array(n * n);
  for (let row = 0; row < n * n; row += n) {
    let most = 0;
    for (let p = row; p < row + n; p++) most = Math.max(most, Math.abs(c[p]));
    for (let p = row; p < row + n; p++) cTail[p] = c[p] - (cHead[p] = cutHead(c[p], most, bits));
  }
  const columnMost = new Float64Array(n);
  column.forEach((j, p) => (columnMost[j] = Math.max(columnMost[j], Math.abs(packed[2 * p]))));
  const aHead = new Float64Array(column.length);
  const aTail = new Float64Array(2 * column.length);
  column.forEach((j, p) => {
    aHead[p] = cutHead(packed[2 * p], columnMost[j], bits);
    aTail[2 * p] = addDown(packed[2 * p], -aHead[p]);
    aTail[2 * p + 1] = addUp(packed[2 * p + 1], -aHead[p]);
  });

  const rest = new Float64Array(2 * n * n);
  products.multiplyPointMatrix(cHead, aTail, out);
  products.multiplyPointMatrix(cTail, packed, rest);
  const denseHead = cTail;
  const exact = new Float64Array(n * n);
  expandPoint(pattern, aHead, denseHead);
  multiplySquare(n, cHead, denseHead, exact);
  for (let p = 0; p < n * n; p++) {
    out[2 * p] = addDown(exact[p], addDown(out[2 * p], rest[2 * p]));
    out[2 * p + 1] = addUp(exact[p], addUp(out[2 * p + 1], rest[2 * p + 1]));
  }
}

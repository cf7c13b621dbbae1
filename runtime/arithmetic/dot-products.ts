// Interval dot products from plain floating-point ones, with one a-priori bound for the whole sum.
// An entry that meets a NaN, an infinity or an overflow becomes the whole line.
import type { PackedBox, PackedEntries, Pattern, Point } from "../types.js";
import { setWidened, sumErrorUp } from "./error-bounds.js";
import { addDown, addUp, down, up } from "./rounding.js";

/** Encloses entry i of A·x. It adds the ends of the products, as midpoint and radius would overestimate by up to a half. */
function multiplyRow(
  { rowStart, column }: Pattern,
  packed: PackedEntries,
  x: PackedBox,
  i: number,
  out: PackedBox,
): void {
  let lower = 0;
  let upper = 0;
  let size = 0;
  for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
    const al = packed[2 * p];
    const ah = packed[2 * p + 1];
    const xl = x[2 * column[p]];
    const xh = x[2 * column[p] + 1];
    const least = Math.min(al * xl, al * xh, ah * xl, ah * xh);
    const most = Math.max(al * xl, al * xh, ah * xl, ah * xh);
    lower += least;
    upper += most;
    size += Math.max(-least, most);
  }
  setWidened(out, i, lower, upper, sumErrorUp(size, rowStart[i + 1] - rowStart[i]));
}

/** Encloses A·x. */
export function multiplyVector(pattern: Pattern, packed: PackedEntries, x: PackedBox, out: PackedBox): void {
  for (let i = 0; i < pattern.rows; i++) multiplyRow(pattern, packed, x, i, out);
}

/** Encloses A·x + b. If `out` is `x`, each row uses the results of those before it, as in the Gauss–Seidel order. */
export function affineImage(
  pattern: Pattern,
  packed: PackedEntries,
  x: PackedBox,
  b: PackedBox,
  out: PackedBox,
): void {
  for (let i = 0; i < pattern.rows; i++) {
    multiplyRow(pattern, packed, x, i, out);
    out[2 * i] = addDown(out[2 * i], b[2 * i]);
    out[2 * i + 1] = addUp(out[2 * i + 1], b[2 * i + 1]);
  }
}

/** Writes an upper bound of |b − A·x| for all A and b, or a number that is not finite. */
export function residualSizeUp(
  { rows, rowStart, column }: Pattern,
  packed: PackedEntries,
  x: Point,
  b: PackedBox,
  out: Point,
): void {
  for (let i = 0; i < rows; i++) {
    let lower = 0;
    let upper = 0;
    let size = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const least = Math.min(packed[2 * p] * x[column[p]], packed[2 * p + 1] * x[column[p]]);
      const most = Math.max(packed[2 * p] * x[column[p]], packed[2 * p + 1] * x[column[p]]);
      lower += least;
      upper += most;
      size += Math.max(-least, most);
    }
    const error = sumErrorUp(size, rowStart[i + 1] - rowStart[i]);
    out[i] = up(Math.max(b[2 * i + 1] - down(lower - error), up(upper + error) - b[2 * i]));
  }
}

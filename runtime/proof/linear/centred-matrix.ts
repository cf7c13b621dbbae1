import { isBounded } from "../../arithmetic/boxes.js";
import { radiusUp, sumErrorUp } from "../../arithmetic/error-bounds.js";
import { midpoints } from "../../matrix/pattern.js";
import { type Scaling, scaleMatrix } from "../../matrix/scaling.js";
import type { PackedEntries, Pattern } from "../../types.js";

/** A scaled interval matrix as its midpoint and upper bounds of the sums of its radii. */
interface CentredMatrix {
  readonly middle: Float64Array;
  readonly rowRadius: Float64Array;
  readonly columnRadius: Float64Array;
}

/** Null if the scaled matrix is not finite. */
export function centreMatrix(
  pattern: Pattern,
  packed: PackedEntries,
  scaling: Scaling,
): CentredMatrix | null {
  const { rows, rowStart, column } = pattern;
  const scaled = new Float64Array(2 * column.length);
  const middle = new Float64Array(column.length);
  scaleMatrix(pattern, packed, scaling, scaled);
  if (!isBounded(scaled)) return null;
  midpoints(scaled, middle);
  const rowRadius = new Float64Array(rows);
  const columnRadius = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const radius = radiusUp(scaled[2 * p], scaled[2 * p + 1], middle[p]);
      rowRadius[i] += radius;
      columnRadius[column[p]] += radius;
    }
  }
  for (let i = 0; i < rows; i++) {
    rowRadius[i] += sumErrorUp(rowRadius[i], rows);
    columnRadius[i] += sumErrorUp(columnRadius[i], rows);
  }
  return { middle, rowRadius, columnRadius };
}

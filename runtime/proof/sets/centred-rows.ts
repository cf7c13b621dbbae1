import { centreOf, isBounded } from "../../arithmetic/boxes.js";
import { pointBox } from "../../arithmetic/packed.js";
import { down, up } from "../../arithmetic/rounding.js";
import type { Equations } from "../../backends/system.js";
import type { PackedBox, PackedEntries, Point } from "../../types.js";

/** The slope form g(x) ∈ g(c) + S·(x − c) of each row on a box. Its excess is of second order, where a plain enclosure's is of first. */
export class CentredRows {
  private readonly centre: Point;
  private readonly atCentre: PackedBox;
  private readonly value: PackedBox;
  private readonly slope: PackedEntries;
  /** For each unknown of the row in hand, a lower bound of its term. */
  private readonly least: Float64Array;

  constructor(private readonly functions: Equations) {
    const { rows, columns, column } = functions.pattern;
    this.centre = new Float64Array(columns);
    this.atCentre = new Float64Array(2 * columns);
    this.value = new Float64Array(2 * rows);
    this.slope = new Float64Array(2 * column.length);
    this.least = new Float64Array(columns);
  }

  /** If this is true, `narrow` may be given any part of the box. */
  linearise(box: PackedBox): boolean {
    const { functions, atCentre } = this;
    if (!isBounded(box)) return false;
    pointBox(centreOf(box, this.centre), atCentre);
    return functions.value(atCentre, this.value) && functions.slope(atCentre, box, this.slope);
  }

  /** Removes only points at which sign·g > 0, for every value of the parameters. False if that leaves none. */
  narrow(part: PackedBox, row: number, sign: 1 | -1): boolean {
    const { centre, slope, least } = this;
    const { rowStart, column } = this.functions.pattern;
    const low = sign > 0 ? 0 : 1;
    let total = sign * this.value[2 * row + low];
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      const j = column[p];
      const a = sign * slope[2 * p + low];
      const b = sign * slope[2 * p + 1 - low];
      const from = down(part[2 * j] - centre[j]);
      const to = up(part[2 * j + 1] - centre[j]);
      least[j] = down(Math.min(a * from, a * to, b * from, b * to));
      total = down(total + least[j]);
    }
    if (total > 0) return false;
    if (!(total > -Infinity)) return true;
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      const j = column[p];
      const a = sign * slope[2 * p + low];
      const b = sign * slope[2 * p + 1 - low];
      // The other terms add up to at least total − least. So a point that stays has s·(x − c) ≤ room, for some s in [a, b].
      const room = up(least[j] - total);
      if (a > 0) {
        const end = up(centre[j] + up(room / (room > 0 ? a : b)));
        if (end < part[2 * j + 1]) part[2 * j + 1] = end;
      } else if (b < 0) {
        const end = down(centre[j] + down(room / (room > 0 ? b : a)));
        if (end > part[2 * j]) part[2 * j] = end;
      }
      if (part[2 * j] > part[2 * j + 1]) return false;
    }
    return true;
  }
}

import { hull, isBounded, subtractBoxes } from "../../arithmetic/boxes.js";
import { pointBox } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import type { Enclosure, PackedBox, PackedEntries, Pattern, Point } from "../../types.js";
import { isProperBox } from "./claims.js";

/** f(x) ∈ f(z) + M·(x − z) for every x in a box X: all that an operator knows of f. */
export class LinearForm {
  readonly pattern: Pattern;
  /** z, as a box. */
  readonly centre: PackedBox;
  /** f(z). */
  readonly value: PackedBox;
  /** X. */
  readonly box: PackedBox;
  /** X − z. */
  readonly offset: PackedBox;
  /** M: the Jacobian or slope enclosure. */
  readonly matrix: PackedEntries;
  private hasCentre = false;

  constructor(private readonly equations: Equations) {
    const { rows, columns, column } = (this.pattern = equations.pattern);
    this.centre = new Float64Array(2 * columns);
    this.value = new Float64Array(2 * rows);
    this.box = new Float64Array(2 * columns);
    this.offset = new Float64Array(2 * columns);
    this.matrix = new Float64Array(2 * column.length);
  }

  /** False if f may be undefined at the point. */
  setCentre(point: Point): boolean {
    pointBox(point, this.centre);
    return (this.hasCentre = isBounded(point) && this.equations.residual(point, this.value));
  }

  /** False if f may be undefined or discontinuous. M covers the centre too, even where that lies outside the box. */
  cover(box: PackedBox, enclosure: Enclosure): boolean {
    if (!this.hasCentre || !isProperBox(box)) return false;
    this.box.set(box);
    // The hull borrows the place of the offset.
    const region = hull(box, this.centre, this.offset);
    const isContinuous =
      enclosure === "slope"
        ? this.equations.slope(this.centre, region, this.matrix)
        : this.equations.jacobian(region, this.matrix);
    subtractBoxes(box, this.centre, this.offset);
    return isContinuous;
  }
}

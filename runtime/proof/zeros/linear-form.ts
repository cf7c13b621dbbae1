import {
  addBoxes,
  centreOf,
  hull,
  intersect,
  isBounded,
  isSubset,
  subtractBoxes,
} from "../../arithmetic/boxes.js";
import { multiplyVector } from "../../arithmetic/dot-products.js";
import { pointBox } from "../../arithmetic/packed.js";
import { preciseFunctions } from "../../backends/precise-functions.js";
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
  /** M: the Jacobian or slope enclosure. */
  readonly matrix: PackedEntries;
  private hasCentre = false;
  /** Room for X − z, and before that for the hull of X and z. Newton's operator about a centre in X needs neither. */
  private spare: PackedBox | undefined;
  private hasOffset = false;

  constructor(private readonly equations: Equations) {
    const { rows, columns, column } = (this.pattern = equations.pattern);
    this.centre = new Float64Array(2 * columns);
    this.value = new Float64Array(2 * rows);
    this.box = new Float64Array(2 * columns);
    this.matrix = new Float64Array(2 * column.length);
  }

  /** X − z. */
  get offset(): PackedBox {
    const offset = (this.spare ??= new Float64Array(this.box.length));
    if (!this.hasOffset) subtractBoxes(this.box, this.centre, offset);
    this.hasOffset = true;
    return offset;
  }

  /** False if f may be undefined at the point. */
  setCentre(point: Point): boolean {
    pointBox(point, this.centre);
    return (this.hasCentre = isBounded(point) && this.equations.residual(point, this.value));
  }

  /** Narrows f(z) by elementary functions in twice the precision. True if that at least halves some row. */
  sharpenValue(): boolean {
    const { value } = this;
    const sharper = new Float64Array(value.length);
    if (!this.hasCentre || !this.equations.residual(centreOf(this.centre), sharper, preciseFunctions))
      return false;
    let gains = false;
    for (let k = 0; k < value.length; k += 2)
      gains ||= 2 * (sharper[k + 1] - sharper[k]) < value[k + 1] - value[k];
    intersect(value, sharper);
    return gains;
  }

  /** False if f may be undefined or discontinuous. M covers the centre too, even where that lies outside the box. */
  cover(box: PackedBox, enclosure: Enclosure): boolean {
    if (!this.hasCentre || !isProperBox(box)) return false;
    this.box.set(box);
    this.hasOffset = false;
    const { centre, matrix } = this;
    const region = isSubset(centre, box)
      ? box
      : hull(box, centre, (this.spare ??= new Float64Array(box.length)));
    return enclosure === "slope"
      ? this.equations.slope(centre, region, matrix)
      : this.equations.jacobian(region, matrix);
  }

  /** The centred form f(z) + M·(X − z), which encloses the range of f on the box just covered. */
  range(): PackedBox {
    const range = new Float64Array(this.value.length);
    multiplyVector(this.pattern, this.matrix, this.offset, range);
    addBoxes(this.value, range, range);
    return range;
  }
}

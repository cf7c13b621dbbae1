import { pointBox } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import type { Enclosure, Pattern } from "../../types.js";
import { hull, subtractBoxes } from "../../arithmetic/boxes.js";

/** f(x) ∈ f(z) + M·(x − z) for every x in a box X: all that an operator knows of f. */
export class LinearForm {
  readonly pattern: Pattern;
  /** z, as a box. */
  readonly centre: Float64Array;
  /** f(z). */
  readonly value: Float64Array;
  /** X. */
  readonly box: Float64Array;
  /** X − z. */
  readonly offset: Float64Array;
  /** M: the Jacobian or slope enclosure. */
  readonly matrix: Float64Array;
  private readonly equations: Equations;
  private readonly region: Float64Array;

  constructor(equations: Equations) {
    const { rows, columns, column } = (this.pattern = equations.pattern);
    this.equations = equations;
    this.centre = new Float64Array(2 * columns);
    this.value = new Float64Array(2 * rows);
    this.box = new Float64Array(2 * columns);
    this.offset = new Float64Array(2 * columns);
    this.region = new Float64Array(2 * columns);
    this.matrix = new Float64Array(2 * column.length);
  }

  /** False if f may be undefined at the point. */
  setCentre(point: Float64Array): boolean {
    pointBox(point, this.centre);
    return this.equations.residual(point, this.value);
  }

  /** False if f may be undefined or discontinuous. M covers the centre too, even where that lies outside the box. */
  cover(box: Float64Array, enclosure: Enclosure): boolean {
    this.box.set(box);
    subtractBoxes(box, this.centre, this.offset);
    hull(box, this.centre, this.region);
    return enclosure === "slope"
      ? this.equations.slope(this.centre, this.region, this.matrix)
      : this.equations.jacobian(this.region, this.matrix);
  }
}

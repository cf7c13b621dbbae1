import { lowerBounds, subtractBoxes, widthRatio } from "../../../arithmetic/boxes.js";
import { multiplyVector } from "../../../arithmetic/dot-products.js";
import { pointBox } from "../../../arithmetic/packed.js";
import { expandPacked, fullPattern, midpoints } from "../../../matrix/pattern.js";
import type { PackedBox, PackedEntries, Pattern } from "../../../types.js";
import { type Elimination, createElimination } from "../../linear/elimination.js";
import type { ZeroFailure } from "../failure.js";
import type { LinearForm } from "../linear-form.js";
import { type Effect, type OperatorHint, mapsIntoBox } from "./effect.js";

/**
 * kn(X, A) = z − IGA(A, f(z) − (A − M)(X − z)), of Alefeld and Platzöder 1983. It contains Krawczyk's K(X) with C = A⁻¹,
 * and so proves the same: a zero if it lies in X, and M regular if it is narrower than X. The factors keep the band of A.
 */
export class KnOperator {
  /** Whether each application first sets A to mid M. Otherwise the last A serves again. */
  renews = true;
  private readonly pattern: Pattern;
  private readonly elimination: Elimination;
  private readonly A: PackedEntries;
  private readonly difference: PackedEntries;
  /** Unless A is proved nonsingular. */
  private failure: ZeroFailure | undefined = { cause: "singular midpoint" };

  /** `dense` is a fixed A, row by row. */
  constructor(pattern: Pattern, dense?: Float64Array) {
    this.pattern = dense ? fullPattern(pattern.rows) : pattern;
    this.elimination = createElimination(this.pattern);
    this.A = new Float64Array(2 * this.pattern.column.length);
    this.difference = new Float64Array(this.A.length);
    if (!dense) return;
    this.renews = false;
    if (2 * dense.length === this.A.length) this.factor(dense);
  }

  apply(form: LinearForm, image: PackedBox): Effect | ZeroFailure {
    const { pattern, difference } = this;
    const isExpanded = form.matrix.length !== difference.length;
    if (this.renews && !isExpanded) {
      const middle = difference.subarray(0, pattern.column.length);
      midpoints(form.matrix, middle);
      this.factor(middle);
    }
    if (this.failure) return this.failure;
    if (isExpanded) expandPacked(form.pattern, form.matrix, difference);
    subtractBoxes(
      this.A as Float64Array,
      (isExpanded ? difference : form.matrix) as Float64Array,
      difference as Float64Array,
    );
    multiplyVector(pattern, difference, form.offset, image);
    subtractBoxes(form.value, image, image);
    if (!this.elimination.solve(image, image)) return { cause: "overflow" };
    const regular = widthRatio(image, form.offset) < 1;
    subtractBoxes(form.centre, image, image);
    return { exists: mapsIntoBox(form, image), regular, ratio: widthRatio(image, form.box) };
  }

  hint(): OperatorHint {
    return { name: "kn", matrix: lowerBounds(this.A) };
  }

  private factor(values: Float64Array): void {
    pointBox(values, this.A as Float64Array);
    const { elimination } = this;
    this.failure = elimination.factorPoint(values)
      ? undefined
      : { cause: "linear", failure: elimination.failure };
  }
}

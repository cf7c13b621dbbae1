import { addBoxes, isBounded, subtractBoxes, widthRatio } from "../../../arithmetic/boxes.js";
import { multiplyVector } from "../../../arithmetic/dot-products.js";
import { pointBox } from "../../../arithmetic/packed.js";
import { PointProducts } from "../../../matrix/interval-products.js";
import { fullPattern, midpoints } from "../../../matrix/pattern.js";
import type { PackedBox, PackedEntries, Pattern } from "../../../types.js";
import type { LinearGuesses } from "../../linear/guesses.js";
import { createVerifiedSolver } from "../../linear/verified-solver.js";
import type { ZeroFailure } from "../failure.js";
import type { LinearForm } from "../linear-form.js";
import { type Effect, type OperatorHint, mapsIntoBox } from "./effect.js";

/** Proposes the dense matrix C, given the entries of mid M. Null if it finds none. */
export type InverseProposer = (middle: Float64Array) => Float64Array | null;

/**
 * K(X) = z − C·f(z) + (I − C·M)(X − z). With C nonsingular, K(X) ⊆ X proves a zero (Brouwer).
 * As d(K) ≥ |I − C·M|·d(X), an image narrower than X gives ρ(|I − C·M|) < 1, so that C and all of M are nonsingular.
 */
export class KrawczykOperator {
  private readonly full: Pattern;
  private readonly products: PointProducts;
  private readonly contraction: PackedEntries;
  private readonly step: PackedBox;
  private readonly middle: Float64Array;
  private C: Float64Array = new Float64Array(0);

  constructor(
    pattern: Pattern,
    private readonly propose: InverseProposer,
    private readonly guesses: LinearGuesses,
  ) {
    const n = pattern.rows;
    this.full = fullPattern(n);
    this.products = new PointProducts(pattern);
    this.contraction = new Float64Array(2 * n * n);
    this.step = new Float64Array(2 * n);
    this.middle = new Float64Array(pattern.column.length);
  }

  apply(form: LinearForm, image: PackedBox): Effect | ZeroFailure {
    const { full, products, contraction, step, middle } = this;
    midpoints(form.matrix, middle);
    const C = this.propose(middle);
    if (C?.length !== full.column.length || !isBounded(C)) return { cause: "singular midpoint" };
    this.C = C;
    products.identityMinusProduct(C, form.matrix, contraction);
    multiplyVector(full, contraction, form.offset, image);
    const regular = widthRatio(image, form.offset) < 1;
    products.multiplyPointVector(C, form.value, step);
    subtractBoxes(image, step, image);
    addBoxes(form.centre, image, image);
    return { exists: mapsIntoBox(form, image) && (regular || this.isNonsingular(C)), regular };
  }

  hint(): OperatorHint {
    return { name: "krawczyk", preconditioner: this.C.slice() };
  }

  private isNonsingular(C: Float64Array): boolean {
    pointBox(C, this.contraction as Float64Array);
    return createVerifiedSolver(this.full, this.guesses).prove(this.contraction);
  }
}

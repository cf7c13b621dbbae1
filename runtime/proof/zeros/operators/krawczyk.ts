import { PointProducts } from "../../../matrix/interval-products.js";
import { createLinearGuesses } from "../../../guess/linear/linear-guesses.js";
import { multiplyVector } from "../../../arithmetic/dot-products.js";
import { pointBox } from "../../../arithmetic/packed.js";
import { InputError } from "../../../input-error.js";
import { createInverter } from "../../../guess/linear/inverse.js";
import { DENSE_ORDER_LIMIT, expandPoint, fullPattern, midpoints } from "../../../matrix/pattern.js";
import { createVerifiedSolver } from "../../linear/verified-solver.js";
import type { Pattern } from "../../../types.js";
import { addBoxes, subtractBoxes, widthRatio } from "../../../arithmetic/boxes.js";
import type { LinearForm } from "../linear-form.js";
import { REASONS } from "../../../papers/nonlinear/reasons.js";
import { type Operator, mapsIntoBox } from "./operator.js";

/** Chooses the dense matrix C for a step, or returns null if it finds none. */
export type Preconditioner = (form: LinearForm) => Float64Array | null;

/**
 * K(X) = z − C·f(z) + (I − C·M)(X − z). With C nonsingular, K(X) ⊆ X proves a zero (Brouwer).
 * As d(K) ≥ |I − C·M|·d(X), an image narrower than X gives ρ(|I − C·M|) < 1, so that C and all of M are nonsingular.
 */
export function krawczykOperator(pattern: Pattern, choose: Preconditioner): Operator {
  const n = denseOrder(pattern);
  const full = fullPattern(n);
  const contraction = new Float64Array(2 * n * n);
  const products = new PointProducts(pattern);
  const step = new Float64Array(2 * n);

  const isNonsingular = (C: Float64Array): boolean => {
    pointBox(C, contraction);
    return createVerifiedSolver(full, createLinearGuesses()).prove(contraction);
  };

  return (form, image) => {
    const C = choose(form);
    if (!C) return REASONS.singularMidpoint;
    products.identityMinusProduct(C, form.matrix, contraction);
    multiplyVector(full, contraction, form.offset, image);
    const regular = widthRatio(image, form.offset) < 1;
    products.multiplyPointVector(C, form.value, step);
    subtractBoxes(image, step, image);
    addBoxes(form.centre, image, image);
    return { exists: mapsIntoBox(form, image) && (regular || isNonsingular(C)), regular };
  };
}

/** C ≈ (mid M)⁻¹, renewed at each step. Where that is singular, a `shift` is added to its diagonal. */
export function midpointInverse(pattern: Pattern, shift = 0): Preconditioner {
  const n = denseOrder(pattern);
  const middle = new Float64Array(pattern.column.length);
  const invert = createInverter(n);
  const A = new Float64Array(n * n);
  const C = new Float64Array(n * n);
  return (form) => {
    midpoints(form.matrix, middle);
    expandPoint(pattern, middle, A);
    if (invert(A, C)) return C;
    if (shift === 0) return null;
    for (let i = 0; i < n; i++) A[i * n + i] += shift;
    return invert(A, C) ? C : null;
  };
}

/** Keeps the first C that `choose` finds. */
export function fixed(choose: Preconditioner): Preconditioner {
  let C: Float64Array | null = null;
  return (form) => (C ??= choose(form));
}

function denseOrder({ rows }: Pattern): number {
  if (rows <= DENSE_ORDER_LIMIT) return rows;
  throw new InputError(
    `Krawczyk's operator is dense and takes at most ${DENSE_ORDER_LIMIT} unknowns, but there are ${rows}; kn and newton keep the band`,
  );
}

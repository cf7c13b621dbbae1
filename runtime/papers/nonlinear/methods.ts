// The papers' methods. They speak of the zeros of f, and know neither the declared box nor the side conditions.
import { InputError } from "../../input-error.js";
import { createInverter } from "../../guess/linear/inverse.js";
import type { Equations } from "../../backends/system.js";
import type { IntervalLike } from "../../types.js";
import { orderOf, readPointMatrix } from "./input.js";
import {
  type IterationOptions,
  type OperatorIteration,
  type OperatorStep,
  type StepOptions,
  iterate,
  stepOnce,
} from "./iteration.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { midpointInverse } from "../../guess/linear/midpoint-inverse.js";
import { KnOperator } from "../../proof/zeros/operators/kn.js";
import { EliminationNewtonOperator } from "../../proof/zeros/operators/newton.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";
import { AlgorithmA, type AlgorithmASettings } from "./algorithm-a.js";
import { krawczykWith, paperOperator } from "./operators.js";

type BoxLike = readonly IntervalLike[];
type Rows = readonly ArrayLike<number>[];

export interface NewtonOptions {
  /** Multiply by the inverse of the midpoint matrix before eliminating. That is dense. */
  preconditioned?: boolean;
}

export interface KrawczykOptions {
  /** C, or else the inverse of the midpoint matrix: `renewed` at each step (the default), or `fixed` at the first. */
  preconditioner?: Rows | "renewed" | "fixed";
}

export interface PointMatrixOptions {
  /** The point matrix A. It defaults to the midpoint of the enclosure. */
  matrix?: Rows;
}

export interface KnIteration extends OperatorIteration {
  /** The α of the paper; NaN if the first step failed. */
  alpha: number;
  /** The case of Algorithm A in each step after the first. */
  branches: ("*" | "**")[];
}

/** Added to the diagonal of a singular midpoint matrix, as in Alefeld, Chen and Potra 1999. */
const SINGULAR_SHIFT = 1e-6;

function newton(system: Equations, { preconditioned }: NewtonOptions): Operator {
  orderOf(system);
  return new EliminationNewtonOperator(
    system.pattern,
    preconditioned === true ? createLinearGuesses() : undefined,
  );
}

function krawczyk(system: Equations, { preconditioner = "renewed" }: KrawczykOptions): Operator {
  const n = orderOf(system);
  const { pattern } = system;
  if (preconditioner === "renewed") return paperOperator(pattern, "krawczyk");
  let C = preconditioner === "fixed" ? null : readPointMatrix(preconditioner, "preconditioner", n);
  return krawczykWith(pattern, () => {
    if (C) return () => C;
    const invert = midpointInverse(pattern);
    return (middle) => (C ??= invert(middle));
  });
}

/** L holds for any C in place of A⁻¹, so an approximate inverse serves. */
function nonsmooth(system: Equations, { matrix }: PointMatrixOptions): Operator {
  const n = orderOf(system);
  const { pattern } = system;
  if (!matrix) return krawczykWith(pattern, () => midpointInverse(pattern, SINGULAR_SHIFT));
  const C = readPointMatrix(matrix, "matrix", n);
  return krawczykWith(pattern, () => {
    const isInverted = createInverter(n)(C, C);
    return () => (isInverted ? C : null);
  });
}

/** N(X) = z − IGA(M, f(z)), with extended division if there is one unknown. */
export function newtonStep(
  system: Equations,
  box: BoxLike,
  options: StepOptions & NewtonOptions = {},
): OperatorStep {
  return stepOnce(system, newton(system, options), box, options);
}

/** X ← N(X) ∩ X. It stops where extended division would split X. */
export function newtonIteration(
  system: Equations,
  box: BoxLike,
  options: IterationOptions & NewtonOptions = {},
): OperatorIteration {
  return iterate(system, newton(system, options), box, options);
}

/** K(X) = z − C·f(z) + (I − C·M)(X − z). */
export function krawczykStep(
  system: Equations,
  box: BoxLike,
  options: StepOptions & KrawczykOptions = {},
): OperatorStep {
  return stepOnce(system, krawczyk(system, options), box, options);
}

/** X ← K(X) ∩ X. */
export function krawczykIteration(
  system: Equations,
  box: BoxLike,
  options: IterationOptions & KrawczykOptions = {},
): OperatorIteration {
  return iterate(system, krawczyk(system, options), box, options);
}

/** L(z, A, X) = z − A⁻¹f(z) + (I − A⁻¹S)(X − z), for any continuous f. The enclosure defaults to `slope`. */
export function nonsmoothStep(
  system: Equations,
  box: BoxLike,
  options: StepOptions & PointMatrixOptions = {},
): OperatorStep {
  return stepOnce(system, nonsmooth(system, options), box, {
    ...options,
    enclosure: options.enclosure ?? "slope",
  });
}

/** X ← L(z, A, X) ∩ X. The enclosure defaults to `slope`. */
export function nonsmoothIteration(
  system: Equations,
  box: BoxLike,
  options: IterationOptions & PointMatrixOptions = {},
): OperatorIteration {
  return iterate(system, nonsmooth(system, options), box, {
    ...options,
    enclosure: options.enclosure ?? "slope",
  });
}

/** kn(X, A) = z − IGA(A, f(z) − (A − M)(X − z)). */
export function knStep(
  system: Equations,
  box: BoxLike,
  options: StepOptions & PointMatrixOptions = {},
): OperatorStep {
  const n = orderOf(system);
  const A = options.matrix ? readPointMatrix(options.matrix, "matrix", n) : undefined;
  return stepOnce(system, new KnOperator(system.pattern, A), box, options);
}

/** Alefeld and Platzöder's Algorithm A. It ends after the first step if that fails the α condition. */
export function knIteration(
  system: Equations,
  box: BoxLike,
  options: IterationOptions & AlgorithmASettings = {},
): KnIteration {
  orderOf(system);
  if (options.alpha !== undefined && !(options.alpha >= 0 && options.alpha < 1)) {
    throw new InputError(`alpha: expected a number from 0 to below 1, but got ${options.alpha}`);
  }
  const algorithm = new AlgorithmA(system.pattern, options);
  const result = iterate(system, algorithm.schedule, box, options, () => algorithm.started);
  return { ...result, alpha: algorithm.alpha, branches: algorithm.branches };
}

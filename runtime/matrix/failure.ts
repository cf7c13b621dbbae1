import { DENSE_ORDER_LIMIT } from "./pattern.js";

/** Why a factorisation, or a proof about a linear system, failed. */
export type LinearFailure =
  | { readonly kind: keyof typeof SENTENCES }
  | { readonly kind: "too-large-for-dense"; readonly order: number };

const SENTENCES = {
  singular: "the matrix is singular, or too near to singular for double precision",
  "may-be-singular":
    "the matrix could not be proved nonsingular: it is singular, too ill-conditioned, or its intervals are too wide",
  "not-finite": "the matrix has an entry that is unbounded or undefined",
  "no-pivot": "every pivot candidate holds zero: the matrix may be singular",
  "elimination-overflow": "the elimination overflows",
  "unbounded-solution": "the right-hand side is unbounded, or the solution overflows",
  "no-contraction": "the spectral radius of |A| could not be proved to be below 1",
  "too-much-fill": "the matrix is too large: its sparse factors would pass the limit of 40 million entries",
} as const;

export const SINGULAR: LinearFailure = { kind: "singular" };
export const MAY_BE_SINGULAR: LinearFailure = { kind: "may-be-singular" };
export const NOT_FINITE: LinearFailure = { kind: "not-finite" };
export const NO_PIVOT: LinearFailure = { kind: "no-pivot" };
export const ELIMINATION_OVERFLOW: LinearFailure = { kind: "elimination-overflow" };
export const UNBOUNDED_SOLUTION: LinearFailure = { kind: "unbounded-solution" };
export const NO_CONTRACTION: LinearFailure = { kind: "no-contraction" };
export const TOO_MUCH_FILL: LinearFailure = { kind: "too-much-fill" };

export function tooLargeForDense(order: number): LinearFailure {
  return { kind: "too-large-for-dense", order };
}

/** Whether the size is to blame, so that other values on the same pattern would fare no better. */
export function isTooLarge({ kind }: LinearFailure): boolean {
  return kind === "too-much-fill" || kind === "too-large-for-dense";
}

/** The words that reach a verdict. */
export function describeLinearFailure(failure: LinearFailure): string {
  return failure.kind === "too-large-for-dense"
    ? `the matrix is too large for a dense method: its order is ${failure.order}, and the limit is ${DENSE_ORDER_LIMIT}`
    : SENTENCES[failure.kind];
}

import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { midpointInverse } from "../../guess/linear/midpoint-inverse.js";
import { InputError } from "../../input-error.js";
import { DENSE_ORDER_LIMIT } from "../../matrix/pattern.js";
import { KnOperator } from "../../proof/zeros/operators/kn.js";
import { type InverseProposer, KrawczykOperator } from "../../proof/zeros/operators/krawczyk.js";
import { EliminationNewtonOperator } from "../../proof/zeros/operators/newton.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";
import type { Pattern } from "../../types.js";

export type PaperMethod = "newton" | "krawczyk" | "kn";

/** A method's operator as its paper has it, with the point matrix renewed at each step. */
export function paperOperator(pattern: Pattern, method: PaperMethod): Operator {
  if (method === "newton") return new EliminationNewtonOperator(pattern);
  return method === "kn" ? new KnOperator(pattern) : krawczykWith(pattern, () => midpointInverse(pattern));
}

/** The proposer of C is made only once the order is known to fit a dense matrix. */
export function krawczykWith(pattern: Pattern, createProposer: () => InverseProposer): Operator {
  if (pattern.rows <= DENSE_ORDER_LIMIT)
    return new KrawczykOperator(pattern, createProposer(), createLinearGuesses());
  throw new InputError(
    `Krawczyk's operator is dense and takes at most ${DENSE_ORDER_LIMIT} unknowns, but there are ${pattern.rows}; kn and newton keep the band`,
  );
}

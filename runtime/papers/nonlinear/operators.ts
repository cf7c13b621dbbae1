import type { Pattern } from "../../types.js";
import { knOperator } from "../../proof/zeros/operators/kn.js";
import { krawczykOperator, midpointInverse } from "../../proof/zeros/operators/krawczyk.js";
import { eliminationNewtonOperator } from "../../proof/zeros/operators/newton.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";

export type PaperMethod = "newton" | "krawczyk" | "kn";

/** A method's operator as its paper has it, with the point matrix renewed at each step. */
export function paperOperator(pattern: Pattern, method: PaperMethod): Operator {
  if (method === "newton") return eliminationNewtonOperator(pattern, false);
  return method === "kn" ? knOperator(pattern) : krawczykOperator(pattern, midpointInverse(pattern));
}

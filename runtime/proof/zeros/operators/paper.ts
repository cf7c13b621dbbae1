import type { Pattern } from "../../../types.js";
import { knOperator } from "./kn.js";
import { krawczykOperator, midpointInverse } from "./krawczyk.js";
import { eliminationNewtonOperator } from "./newton.js";
import type { Operator } from "./operator.js";

export type PaperMethod = "newton" | "krawczyk" | "kn";

/** A method's operator as its paper has it, with the point matrix renewed at each step. */
export function paperOperator(pattern: Pattern, method: PaperMethod): Operator {
  if (method === "newton") return eliminationNewtonOperator(pattern, false);
  return method === "kn" ? knOperator(pattern) : krawczykOperator(pattern, midpointInverse(pattern));
}

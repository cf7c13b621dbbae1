import type { LinearFailure } from "../../../matrix/failure.js";
import { createLinearGuesses } from "../../../guess/linear/linear-guesses.js";
import { divideToPair } from "../../../arithmetic/intervals.js";
import { createElimination } from "../../linear/elimination.js";
import { createPreconditionedElimination } from "../../linear/preconditioned-elimination.js";
import type { VerifiedSolver } from "../../linear/verified-solver.js";
import type { Pattern } from "../../../types.js";
import { subtractBoxes } from "../../../arithmetic/boxes.js";
import type { LinearForm } from "../linear-form.js";
import { REASONS, linearReason } from "../../../papers/nonlinear/reasons.js";
import { type Effect, type Operator, mapsIntoBox } from "./operator.js";

/**
 * N(X) = z − M⁻¹f(z), by any solver that proves M regular. N(X) ⊆ X proves a zero, for slopes too: the map that takes
 * S ∈ M to the slopes of f between z and z − S⁻¹f(z) has a fixed point (Kakutani), and that point is a zero.
 */
export function newtonOperator(solver: Pick<VerifiedSolver, "prove" | "enclose" | "failure">): Operator {
  return (form, image) => {
    if (!solver.prove(form.matrix)) return linearReason(solver.failure);
    if (!solver.enclose(form.value, image)) return REASONS.overflow;
    subtractBoxes(form.centre, image, image);
    return { exists: mapsIntoBox(form, image), regular: true };
  };
}

/** N(X) = z − IGA(M, f(z)) as in Alefeld 2009, with extended division for one unknown. */
export function eliminationNewtonOperator(pattern: Pattern, preconditioned: boolean): Operator {
  const elimination = preconditioned
    ? createPreconditionedElimination(pattern, createLinearGuesses())
    : createElimination(pattern);
  const regular = newtonOperator({
    prove: (matrix) => elimination.factor(matrix),
    enclose: (b, out) => elimination.solve(b, out),
    get failure(): LinearFailure {
      return elimination.failure;
    },
  });
  if (pattern.rows !== 1) return regular;
  return (form, image) => (form.matrix[0] > 0 || form.matrix[1] < 0 ? regular : divide)(form, image);
}

/** Each zero x has s·(z − x) = f(z) for some s in M, which may be 0. */
function divide({ centre, value, matrix }: LinearForm, image: Float64Array): Effect | string {
  // An equation without the unknown has no entry.
  const w = Float64Array.of(value[0], value[1], matrix[0] ?? 0, matrix[1] ?? 0, 0, 0, 0, 0);
  if (w.some(Number.isNaN)) return REASONS.overflow;
  const count = divideToPair(w, 4, 0, 2);
  const first = w.subarray(4, 6);
  const second = w.subarray(6, 8);
  subtractBoxes(centre, first, first);
  subtractBoxes(centre, second, second);
  image.set(count === 0 ? [Infinity, -Infinity] : count === 1 ? first : [second[0], first[1]]);
  const splits = count === 2 && second[1] <= first[0];
  return { exists: false, regular: false, gap: splits ? [second[1], first[0]] : undefined };
}

import { subtractBoxes } from "../../../arithmetic/boxes.js";
import { divideToPair } from "../../../arithmetic/intervals.js";
import type { PackedBox, Pattern } from "../../../types.js";
import { type Elimination, createElimination } from "../../linear/elimination.js";
import type { LinearGuesses } from "../../linear/guesses.js";
import { createPreconditionedElimination } from "../../linear/preconditioned-elimination.js";
import type { VerifiedSolver } from "../../linear/verified-solver.js";
import type { ZeroFailure } from "../failure.js";
import type { LinearForm } from "../linear-form.js";
import { type Effect, type OperatorHint, mapsIntoBox } from "./effect.js";

/** N(X) = z − M⁻¹f(z), by the verified solver that suits M. */
export class NewtonOperator {
  constructor(private readonly solver: VerifiedSolver) {}

  apply(form: LinearForm, image: PackedBox): Effect | ZeroFailure {
    const { solver } = this;
    if (!solver.prove(form.matrix)) return { cause: "linear", failure: solver.failure };
    return solver.enclose(form.value, image) ? takeStep(form, image) : { cause: "overflow" };
  }

  hint(): OperatorHint {
    return { name: "newton", solver: this.solver.method };
  }
}

/** N(X) = z − IGA(M, f(z)) as in Alefeld 2009, with extended division for one unknown. */
export class EliminationNewtonOperator {
  private readonly elimination: Omit<Elimination, "factorPoint">;
  private readonly solver: string;

  /** With `guesses`, the system is first multiplied by an approximate inverse of mid M. */
  constructor(pattern: Pattern, guesses?: LinearGuesses) {
    this.elimination = guesses
      ? createPreconditionedElimination(pattern, guesses)
      : createElimination(pattern);
    this.solver = guesses ? "preconditioned elimination" : "elimination";
  }

  apply(form: LinearForm, image: PackedBox): Effect | ZeroFailure {
    const { elimination } = this;
    if (form.pattern.rows === 1 && !(form.matrix[0] > 0 || form.matrix[1] < 0)) return divide(form, image);
    if (!elimination.factor(form.matrix)) return { cause: "linear", failure: elimination.failure };
    return elimination.solve(form.value, image) ? takeStep(form, image) : { cause: "overflow" };
  }

  hint(): OperatorHint {
    return { name: "newton", solver: this.solver };
  }
}

/**
 * Turns M⁻¹f(z), for a regular M, into N(X). N(X) ⊆ X proves a zero, for slopes too: the map that takes S ∈ M to the
 * slopes of f between z and z − S⁻¹f(z) has a fixed point (Kakutani), and that point is a zero.
 */
function takeStep(form: LinearForm, image: PackedBox): Effect {
  subtractBoxes(form.centre, image, image);
  return { exists: mapsIntoBox(form, image), regular: true };
}

/** Each zero x has s·(z − x) = f(z) for some s in M, which may be 0. */
function divide({ centre, value, matrix }: LinearForm, image: PackedBox): Effect | ZeroFailure {
  // An equation without the unknown has no entry.
  const w = Float64Array.of(value[0], value[1], matrix[0] ?? 0, matrix[1] ?? 0, 0, 0, 0, 0);
  if (w.some(Number.isNaN)) return { cause: "overflow" };
  const count = divideToPair(w, 4, 0, 2);
  const first = w.subarray(4, 6);
  const second = w.subarray(6, 8);
  subtractBoxes(centre, first, first);
  subtractBoxes(centre, second, second);
  image.set(count === 0 ? [Infinity, -Infinity] : count === 1 ? first : [second[0], first[1]]);
  const splits = count === 2 && second[1] <= first[0];
  return { exists: false, regular: false, gap: splits ? [second[1], first[0]] : undefined };
}

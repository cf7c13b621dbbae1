import { unpack } from "../../arithmetic/packed.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { InputError } from "../../input-error.js";
import { type LinearFailure, UNBOUNDED_SOLUTION, describeLinearFailure } from "../../matrix/failure.js";
import { checkProblem } from "../../matrix/input.js";
import type { Claim } from "../../proof/claim.js";
import { LinearProver } from "../../proof/linear/linear-prover.js";
import { addSharpestProofs } from "../../strategy/linear/sharpest.js";
import type { Interval, PackedBox, Verdict } from "../../types.js";
import { type MatrixLike, type VectorLike, readMatrix, readVector } from "./input.js";

export interface LinearProblem {
  readonly A: MatrixLike;
  readonly b: VectorLike;
}

export interface LinearOptions {
  /** `auto` gives the sharpest result. The others are Gaussian elimination in interval arithmetic, as it stands. */
  readonly method?: "auto" | "iga" | "preconditioned-iga";
}

export interface InverseVerdict {
  /** `unique`: every member of the matrix has an inverse, and it lies in `inverse`. */
  status: "unique" | "unknown";
  inverse: Interval[][] | null;
  reason?: string;
}

export function linearVerdict(result: Claim | LinearFailure): Verdict {
  return "status" in result
    ? { version: 1, status: result.status, box: unpack(result.box) }
    : { version: 1, status: "unknown", box: null, reason: describeLinearFailure(result) };
}

/** Proves the matrix nonsingular and returns null, or says why not. */
function addProofs(
  prover: LinearProver,
  options: LinearOptions | undefined,
  b?: PackedBox,
): LinearFailure | null {
  const method = options?.method ?? "auto";
  if (method === "auto") return addSharpestProofs(prover, b);
  if (method === "iga") return prover.addElimination();
  if (method === "preconditioned-iga") return prover.addPreconditionedElimination();
  throw new InputError(`method: expected "auto", "iga" or "preconditioned-iga", but got "${String(method)}"`);
}

/** Solves A·x = b. `unique` claims, for every A and b within the data, that there is one solution and that the box holds it. */
export function solveLinear(problem: LinearProblem, options?: LinearOptions): Verdict {
  checkProblem(problem, "{ A, b }");
  const matrix = readMatrix(problem.A, "A");
  const b = readVector(problem.b, "b", matrix.pattern.rows);
  const prover = new LinearProver(matrix, createLinearGuesses());
  return linearVerdict(addProofs(prover, options, b) ?? prover.solve(b) ?? UNBOUNDED_SOLUTION);
}

/** Encloses the inverse of every member of A, column by column. */
export function encloseInverse(A: MatrixLike, options?: LinearOptions): InverseVerdict {
  const prover = new LinearProver(readMatrix(A, "A"), createLinearGuesses());
  const failure = addProofs(prover, options);
  if (failure) return { status: "unknown", inverse: null, reason: describeLinearFailure(failure) };
  const n = prover.matrix.pattern.rows;
  const inverse = Array.from({ length: n }, (): Interval[] => []);
  for (let j = 0; ; j++) {
    const column = prover.solve(new Float64Array(2 * n).fill(1, 2 * j, 2 * j + 2));
    if (!column) return { status: "unknown", inverse: null, reason: "the inverse overflows" };
    unpack(column.box).forEach((entry, i) => inverse[i].push(entry));
    if (j === n - 1) return { status: column.status, inverse };
  }
}

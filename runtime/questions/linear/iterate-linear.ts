import { isBounded } from "../../arithmetic/boxes.js";
import { unpack } from "../../arithmetic/packed.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { InputError } from "../../input-error.js";
import { NO_CONTRACTION, UNBOUNDED_SOLUTION } from "../../matrix/failure.js";
import { checkProblem } from "../../matrix/input.js";
import { iterateAffineMap } from "../../papers/linear/fixed-point.js";
import { proveLinearContraction } from "../../proof/linear/contraction.js";
import type { Box, Verdict } from "../../types.js";
import { type VectorLike, readMatrix, readVector } from "./input.js";
import { type LinearProblem, linearVerdict } from "./solve-linear.js";

export interface FixedPointOptions {
  /** `gauss-seidel`, the default, uses each new component at once. */
  readonly order?: "jacobi" | "gauss-seidel";
  /** The first iterate; b by default. It need not hold any solution. */
  readonly start?: VectorLike;
  /** 10,000 by default. The verdict holds however early the iteration stops. */
  readonly maxSteps?: number;
  /** Sees each iterate after the start. */
  readonly onStep?: (iterate: Box) => void;
}

export interface FixedPointVerdict extends Verdict {
  steps: number;
}

/** Solves x = A·x + b by iterating X ← A·X + b. The box holds every solution, however early the iteration stops. */
export function iterateLinear(problem: LinearProblem, options?: FixedPointOptions): FixedPointVerdict {
  checkProblem(problem, "{ A, b }");
  const { order = "gauss-seidel", start, maxSteps = 10_000, onStep } = options ?? {};
  const matrix = readMatrix(problem.A, "A");
  const n = matrix.pattern.rows;
  const b = readVector(problem.b, "b", n);
  const x = start === undefined ? b.slice() : readVector(start, "start", n);
  if (start !== undefined && !isBounded(x)) throw new InputError("start: expected a bounded box");
  if (order !== "jacobi" && order !== "gauss-seidel") {
    throw new InputError(`order: expected "jacobi" or "gauss-seidel", but got "${String(order)}"`);
  }
  if (!Number.isInteger(maxSteps) || maxSteps < 0) {
    throw new InputError(`maxSteps: expected an integer that is not negative, but got ${String(maxSteps)}`);
  }
  if (onStep !== undefined && typeof onStep !== "function")
    throw new InputError("onStep: expected a function");

  const claimFrom = proveLinearContraction(matrix, createLinearGuesses());
  if (!claimFrom) return { ...linearVerdict(NO_CONTRACTION), steps: 0 };
  const steps = iterateAffineMap(matrix, b, x, {
    order,
    maxSteps,
    onStep: onStep && ((box) => onStep(unpack(box))),
  });
  return { ...linearVerdict(claimFrom(b, x) ?? UNBOUNDED_SOLUTION), steps };
}

import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { multiplyRow } from "../../arithmetic/dot-products.js";
import { PHI } from "../../arithmetic/constants.js";
import { InputError } from "../../input-error.js";
import { magnitude } from "../../arithmetic/measures.js";
import { unpack } from "../../arithmetic/packed.js";
import { addDown, addUp, subDown, subUp } from "../../arithmetic/rounding.js";
import type { Box, Verdict } from "../../types.js";
import { type ComparisonSolver, createComparisonSolver } from "../../proof/linear/comparison.js";
import { type VectorLike, checkProblem, readMatrix, readVector } from "../../questions/linear/input.js";
import { type PackedMatrix, allFinite, diagonalEntries } from "../../matrix/pattern.js";
import {
  type LinearFailure,
  NO_CONTRACTION,
  UNBOUNDED_SOLUTION,
  describeLinearFailure,
} from "../../matrix/failure.js";
import type { LinearProblem } from "../../questions/linear/solve-linear.js";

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

/** ρ(|A|) < 1 exactly when I − |A| is an M-matrix. */
function proveContraction({ pattern, packed }: PackedMatrix): ComparisonSolver | null {
  const shifted = packed.slice();
  for (const p of diagonalEntries(pattern) ?? []) {
    shifted.fill(Math.max(0, subDown(1, magnitude(packed[2 * p], packed[2 * p + 1]))), 2 * p, 2 * p + 2);
  }
  const comparison = createComparisonSolver(pattern, createLinearGuesses());
  return comparison.prove(shifted) ? comparison : null;
}

/** out = A·x + b. If they are one array, that is the Gauss–Seidel order. */
function step({ pattern, packed }: PackedMatrix, b: Float64Array, x: Float64Array, out: Float64Array): void {
  for (let i = 0; i < pattern.rows; i++) {
    multiplyRow(pattern, packed, x, i, out);
    out[2 * i] = addDown(out[2 * i], b[2 * i]);
    out[2 * i + 1] = addUp(out[2 * i + 1], b[2 * i + 1]);
  }
}

/** Whether some bound moved by more than rounding would. */
function hasMoved(before: Float64Array, after: Float64Array): boolean {
  const floor = PHI * after.reduce((most, bound) => Math.max(most, Math.abs(bound)), 0);
  return after.some((bound, at) => Math.abs(bound - before[at]) > 2 * PHI * (Math.abs(bound) + floor));
}

/**
 * Solves x = A·x + b by iterating X ← A·X + b, which converges from any start if ρ(|A|) < 1 (Alefeld 2009).
 * If A·X + b passes the last X by e, then X ± (I − |A|)⁻¹e is mapped into itself, and so holds every solution.
 */
export function iterateLinear(problem: LinearProblem, options?: FixedPointOptions): FixedPointVerdict {
  checkProblem(problem, "{ A, b }");
  const { order = "gauss-seidel", start, maxSteps = 10_000, onStep } = options ?? {};
  const matrix = readMatrix(problem.A, "A");
  const n = matrix.pattern.rows;
  const b = readVector(problem.b, "b", n);
  const x = start === undefined ? b.slice() : readVector(start, "start", n);
  if (start !== undefined && !allFinite(x)) throw new InputError("start: expected a bounded box");
  if (order !== "jacobi" && order !== "gauss-seidel") {
    throw new InputError(`order: expected "jacobi" or "gauss-seidel", but got "${String(order)}"`);
  }
  if (!Number.isInteger(maxSteps) || maxSteps < 0) {
    throw new InputError(`maxSteps: expected an integer that is not negative, but got ${String(maxSteps)}`);
  }
  if (onStep !== undefined && typeof onStep !== "function")
    throw new InputError("onStep: expected a function");

  let steps = 0;
  const unknown = (failure: LinearFailure): FixedPointVerdict => ({
    version: 1,
    status: "unknown",
    box: null,
    reason: describeLinearFailure(failure),
    steps,
  });
  const contraction = proveContraction(matrix);
  if (!contraction) return unknown(NO_CONTRACTION);
  const other = new Float64Array(2 * n);
  for (let moved = true; moved && steps < maxSteps; steps++) {
    other.set(x);
    step(matrix, b, order === "jacobi" ? other : x, x);
    onStep?.(unpack(x));
    moved = hasMoved(other, x);
  }

  step(matrix, b, x, other);
  const excess = new Float64Array(n).map((_, i) =>
    Math.max(0, subUp(x[2 * i], other[2 * i]), subUp(other[2 * i + 1], x[2 * i + 1])),
  );
  if (!contraction.bound(excess, excess)) return unknown(UNBOUNDED_SOLUTION);
  const box = x.map((bound, at) =>
    at & 1 ? addUp(bound, excess[at >> 1]) : subDown(bound, excess[at >> 1]),
  );
  return allFinite(box)
    ? { version: 1, status: "unique", box: unpack(box), steps }
    : unknown(UNBOUNDED_SOLUTION);
}

// The exact hull of a small interval system, from 2ⁿ point systems (Rohn 1989).
//
// For a sign vector y, let x(y) solve (mid A)·x − diag(y)·(rad A)·|x| = mid b + diag(y)·rad b. Then y·(Ax − b) ≥ 0 in
// every row, for all A and b. If that holds of some x(y) for every y, each system has a solution in their convex hull.
import type { PackedMatrix } from "../../matrix/pattern.js";
import type { PackedBox } from "../../types.js";
import type { LinearGuesses } from "./guesses.js";
import { type VerifiedSolver, createVerifiedSolver } from "./verified-solver.js";

/** The sign vectors are counted in a 32-bit integer. */
const GREATEST_ORDER = 30;

/**
 * Encloses x(y) by the sign-accord algorithm: guess the signs of x, solve the system of ends that they select, and
 * correct the first wrong sign. An undecided sign is set to 0, which leaves its column whole; one of that column's
 * members then agrees with its own solution (Kakutani).
 */
function encloseVertex(
  { pattern, packed }: PackedMatrix,
  solver: VerifiedSolver,
  b: PackedBox,
  y: Int8Array,
  signs: Int8Array,
): PackedBox | null {
  const { rows: n, rowStart, column } = pattern;
  const matrix = new Float64Array(packed.length);
  const rightSide = b.map((_, at) => b[(at & ~1) + (y[at >> 1] > 0 ? 1 : 0)]);
  const x = new Float64Array(2 * n);
  for (let j = 0; j < n; j++) signs[j] ||= 1;
  for (let step = 0; step < 4 * n * n; step++) {
    for (let i = 0; i < n; i++) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        const sign = y[i] * signs[column[p]];
        matrix[2 * p] = packed[sign < 0 ? 2 * p + 1 : 2 * p];
        matrix[2 * p + 1] = packed[sign > 0 ? 2 * p : 2 * p + 1];
      }
    }
    if (!solver.prove(matrix) || !solver.enclose(rightSide, x)) return null;
    const wrong = signs.findIndex((sign, j) => sign * x[2 * j] < 0 && sign * x[2 * j + 1] < 0);
    const undecided = signs.findIndex((sign, j) => sign * x[2 * j] < 0 || sign * x[2 * j + 1] < 0);
    if (undecided < 0) return x;
    if (wrong >= 0) signs[wrong] *= -1;
    else signs[undecided] = 0;
  }
  return null;
}

/** A box that holds a solution of every system, or null. For a matrix known to be nonsingular, it is the hull of them all. */
export function encloseHull(matrix: PackedMatrix, b: PackedBox, guesses: LinearGuesses): PackedBox | null {
  const n = matrix.pattern.rows;
  if (n > GREATEST_ORDER) return null;
  const solver = createVerifiedSolver(matrix.pattern, guesses);
  const y = new Int8Array(n).fill(1);
  const signs = new Int8Array(n);
  const hull = b.map((_, at) => (at & 1 ? -Infinity : Infinity));
  for (let count = 1; count <= 1 << n; count++) {
    const x = encloseVertex(matrix, solver, b, y, signs);
    if (!x) return null;
    for (let at = 0; at < 2 * n; at += 2) {
      hull[at] = Math.min(hull[at], x[at]);
      hull[at + 1] = Math.max(hull[at + 1], x[at + 1]);
    }
    // In Gray's order one sign changes at a time, so the last signs of x are a good guess.
    y[(31 - Math.clz32(count & -count)) % n] *= -1;
  }
  return hull;
}

/** A matrix that can reach every right-hand side in [−1, 1]ⁿ is nonsingular. */
export function proveByVertices(matrix: PackedMatrix, guesses: LinearGuesses): boolean {
  const cube = new Float64Array(2 * matrix.pattern.rows).map((_, at) => (at & 1 ? 1 : -1));
  return encloseHull(matrix, cube, guesses) !== null;
}

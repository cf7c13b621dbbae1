import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { InputError } from "../../input-error.js";
import { unpack } from "../../arithmetic/packed.js";
import type { Interval, Verdict } from "../../types.js";
import { type Elimination, createElimination } from "../../proof/linear/elimination.js";
import { HULL_ORDER_LIMIT, encloseHull, proveByVertices } from "../../proof/linear/hull.js";
import { type MatrixLike, type VectorLike, checkProblem, readMatrix, readVector } from "./input.js";
import { type PackedMatrix, expandPacked, fullPattern, isDense } from "../../matrix/pattern.js";
import { createPreconditionedElimination } from "../../proof/linear/preconditioned-elimination.js";
import { type LinearFailure, UNBOUNDED_SOLUTION, describeLinearFailure } from "../../matrix/failure.js";
import { encloseRefined } from "../../proof/linear/refinement.js";
import { createVerifiedSolver } from "../../proof/linear/verified-solver.js";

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

/** Encloses A⁻¹b for a matrix proved nonsingular; null after an overflow. */
type Encloser = (b: Float64Array) => Float64Array | null;

/** Beyond this order, dense IGA costs many times the rest of `auto`. */
const DENSE_ELIMINATION_LIMIT = 300;
/** Up to this order, a sparse system with wide data is also solved as a dense one. */
const SHARPENING_LIMIT = 1000;
/** Data narrower than this, relatively, are within rounding of the hull already. */
const NEGLIGIBLE_WIDTH = 1e-12;

function isWide(packed: Float64Array): boolean {
  for (let at = 0; at < packed.length; at += 2) {
    if (packed[at + 1] - packed[at] > NEGLIGIBLE_WIDTH * Math.abs(packed[at])) return true;
  }
  return false;
}

function byElimination(
  elimination: Omit<Elimination, "factorPoint">,
  packed: Float64Array,
): Encloser | LinearFailure {
  if (!elimination.factor(packed)) return elimination.failure;
  return (b) => {
    const box = new Float64Array(b.length);
    return elimination.solve(b, box) ? box : null;
  };
}

function intersect(a: Float64Array | null, b: Float64Array | null): Float64Array | null {
  return a && b ? a.map((bound, at) => (at & 1 ? Math.min(bound, b[at]) : Math.max(bound, b[at]))) : (a ?? b);
}

/** Intersects what all the methods that apply can prove. Preconditioning loses the hull of an M-matrix, for one; IGA keeps it. */
function byAllMethods(matrix: PackedMatrix, wideRightSide: boolean): Encloser | LinearFailure {
  const { pattern, packed } = matrix;
  const enclosers: Encloser[] = [];
  const solver = createVerifiedSolver(pattern, createLinearGuesses(), { thorough: true });
  if (solver.prove(packed)) enclosers.push((b) => encloseRefined(matrix, solver, b));
  const wide = !matrix.isPoint && isWide(packed);
  // The sparse proofs bound only the size of the error, which on wide data can be far from the hull.
  if (
    (wide || wideRightSide) &&
    solver.method &&
    solver.method !== "dense" &&
    pattern.rows <= SHARPENING_LIMIT
  ) {
    const expanded = new Float64Array(2 * pattern.rows * pattern.rows);
    expandPacked(pattern, packed, expanded);
    const dense = createVerifiedSolver(fullPattern(pattern.rows), createLinearGuesses());
    if (dense.prove(expanded)) enclosers.push((b) => encloseRefined(matrix, dense, b));
  }
  if ((wide || enclosers.length === 0) && (pattern.rows <= DENSE_ELIMINATION_LIMIT || !isDense(pattern))) {
    const encloser = byElimination(createElimination(pattern), packed);
    if (typeof encloser === "function") enclosers.push(encloser);
  }
  if (
    wide &&
    pattern.rows <= HULL_ORDER_LIMIT &&
    (enclosers.length > 0 || proveByVertices(matrix, createLinearGuesses()))
  ) {
    enclosers.push((b) => encloseHull(matrix, b, createLinearGuesses()));
  }
  if (enclosers.length === 0) return solver.failure;
  return (b) => enclosers.map((enclose) => enclose(b)).reduce(intersect);
}

/** Proves the matrix nonsingular, or says why not. */
function prepare(
  matrix: PackedMatrix,
  wideRightSide: boolean,
  options: LinearOptions | undefined,
): Encloser | LinearFailure {
  const method = options?.method ?? "auto";
  if (method === "auto") return byAllMethods(matrix, wideRightSide);
  if (method === "iga") return byElimination(createElimination(matrix.pattern), matrix.packed);
  if (method === "preconditioned-iga") {
    return byElimination(
      createPreconditionedElimination(matrix.pattern, createLinearGuesses()),
      matrix.packed,
    );
  }
  throw new InputError(`method: expected "auto", "iga" or "preconditioned-iga", but got "${String(method)}"`);
}

/** Solves A·x = b. `unique` claims, for every A and b within the data, that there is one solution and that the box holds it. */
export function solveLinear(problem: LinearProblem, options?: LinearOptions): Verdict {
  checkProblem(problem, "{ A, b }");
  const matrix = readMatrix(problem.A, "A");
  const b = readVector(problem.b, "b", matrix.pattern.rows);
  const enclose = prepare(matrix, isWide(b), options);
  if (typeof enclose !== "function")
    return { version: 1, status: "unknown", box: null, reason: describeLinearFailure(enclose) };
  const box = enclose(b);
  if (!box)
    return { version: 1, status: "unknown", box: null, reason: describeLinearFailure(UNBOUNDED_SOLUTION) };
  return { version: 1, status: "unique", box: unpack(box) };
}

/** Encloses the inverse of every member of A, column by column. */
export function encloseInverse(A: MatrixLike, options?: LinearOptions): InverseVerdict {
  const matrix = readMatrix(A, "A");
  const n = matrix.pattern.rows;
  const enclose = prepare(matrix, false, options);
  if (typeof enclose !== "function")
    return { status: "unknown", inverse: null, reason: describeLinearFailure(enclose) };
  const inverse = Array.from({ length: n }, (): Interval[] => []);
  for (let j = 0; j < n; j++) {
    const column = enclose(new Float64Array(2 * n).fill(1, 2 * j, 2 * j + 2));
    if (!column) return { status: "unknown", inverse: null, reason: "the inverse overflows" };
    unpack(column).forEach((entry, i) => inverse[i].push(entry));
  }
  return { status: "unique", inverse };
}

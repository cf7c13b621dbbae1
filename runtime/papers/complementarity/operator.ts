import { PointProducts } from "../../matrix/interval-products.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { describeLinearFailure, tooLargeForDense } from "../../matrix/failure.js";
import { InputError } from "../../input-error.js";
import { midpoint } from "../../arithmetic/measures.js";
import { pack, pointBox, toInterval, unpack } from "../../arithmetic/packed.js";
import { addDown, addUp } from "../../arithmetic/rounding.js";
import { residualEnclosure } from "../../arithmetic/accurate-sums.js";
import { invert } from "../../guess/linear/inverse.js";
import { DENSE_ORDER_LIMIT, expandPoint, fullPattern, midpoints } from "../../matrix/pattern.js";
import { createVerifiedSolver } from "../../proof/linear/verified-solver.js";
import { disjointAt, isBounded, isSubset } from "../../arithmetic/boxes.js";
import type { Box, Enclosure, IntervalLike, Verdict } from "../../types.js";
import { readLcp, readNumbers, readSquare } from "../../questions/lcp/input.js";
import type { LinearProblem } from "../../strategy/complementarity/problem.js";
import { rangeOver } from "../../proof/complementarity/enclose.js";
import type { Lcp } from "../../questions/lcp/types.js";
import { encloseForm, type FormEnclosure, type LcpForm } from "./forms.js";

/** Up to this order I − A⁻¹G is rounded once, so that exact results stay exact. */
export const TIGHT_ORDER = 200;

export interface LcpTestOptions {
  /** The default is `pang`, min(x, Mx + q). The other two forms use their derivatives. */
  form?: LcpForm;
  /** With Pang's form: `slope`, the default, is Algorithm 3.1, and `derivative` gives Chen's operator B. */
  enclosure?: Enclosure;
  /** A point of the box, for the first step. The default is its midpoint. */
  centre?: ArrayLike<number>;
  /** The matrix A. The default is mid G, plus 10⁻⁶I if that is singular. */
  matrix?: Lcp["M"];
  /** The most steps X ← L ∩ X. The default is 1. */
  steps?: number;
}

/** The verdict's box is the last iterate, which holds every solution in the first; with `none`, the first. */
export interface LcpTest extends Verdict {
  status: "exists" | "none" | "unknown";
  /** G and L of the first step. L is null if A is singular. */
  slope: Box[];
  image: Box | null;
  steps: number;
}

/**
 * Algorithm 3.2 of Alefeld, Chen and Potra 1999, with L = z − A⁻¹f(z) + (I − A⁻¹G)(X − z). L holds every solution
 * in X, and L ⊆ X proves one. It says nothing of uniqueness.
 */
export function testLcpBox(lcp: Lcp, box: readonly IntervalLike[], options: LcpTestOptions = {}): LcpTest {
  const problem = readLcp(lcp);
  const n = problem.pattern.rows;
  if (n > DENSE_ORDER_LIMIT) throw new InputError(`M: ${describeLinearFailure(tooLargeForDense(n))}`);
  if (!Array.isArray(box) || box.length !== n) throw new InputError(`box: expected ${n} intervals`);
  const packed = pack(box.map((each, i) => toInterval(each, `box[${i}]`)));
  if (!isBounded(packed)) throw new InputError("box: expected finite bounds");
  const { form = "pang", enclosure = "slope", steps = 1 } = options;
  if (!["pang", "mangasarian", "fischer-burmeister"].includes(form))
    throw new InputError('form: expected "pang", "mangasarian" or "fischer-burmeister"');
  if (!["slope", "derivative"].includes(enclosure))
    throw new InputError('enclosure: expected "slope" or "derivative"');
  if (!Number.isInteger(steps) || steps < 1)
    throw new InputError("steps: expected a whole number, 1 or more");
  return iterateOperator(problem, packed, options);
}

export function iterateOperator(
  problem: LinearProblem,
  first: Float64Array,
  options: LcpTestOptions,
): LcpTest {
  const { form = "pang", enclosure = "slope", steps = 1, centre, matrix } = options;
  const n = problem.pattern.rows;
  const given = matrix && denseMatrix(matrix, n);
  const middleOf = (box: Float64Array): Float64Array =>
    problem.q.map((_, i) => midpoint(box[2 * i], box[2 * i + 1]));
  let z = centre ? readNumbers(centre, "centre", n) : middleOf(first);
  if (!isSubset(pointBox(z), first)) throw new InputError("centre: it must lie in the box");

  const result: LcpTest = { version: 1, status: "unknown", box: null, slope: [], image: null, steps: 0 };
  let box = first;
  let reason = "L is not inside the box";
  while (result.steps < steps) {
    const f = encloseForm(problem, form, enclosure, z, box);
    const C = preconditioner(n, f.matrix, given);
    const image = C && imageOf(C, f, z, box);
    if (++result.steps === 1) {
      result.slope = Array.from(z, (_, i) => unpack(f.matrix.subarray(2 * n * i, 2 * n * (i + 1))));
      result.image = image && unpack(image);
    }
    if (!C || !image) {
      reason = "the matrix A is singular";
      break;
    }
    if (disjointAt(image, box) >= 0) return { ...result, status: "none", box: unpack(first) };
    // A fixed point of x − C·f(x) is a zero of f only if C is nonsingular.
    if (result.status === "unknown" && isSubset(image, box)) {
      if (createVerifiedSolver(fullPattern(n), createLinearGuesses(), { thorough: true }).prove(pointBox(C)))
        result.status = "exists";
      else reason = "the matrix A is too nearly singular";
    }
    const previous = box;
    box = previous.map((end, k) => ((k & 1 ? image[k] < end : image[k] > end) ? image[k] : end));
    if (isSubset(previous, box)) break;
    z = middleOf(box);
  }
  return { ...result, box: unpack(box), ...(result.status === "unknown" && { reason }) };
}

function denseMatrix(matrix: Lcp["M"], n: number): Float64Array {
  const { pattern, values } = readSquare(matrix, "matrix");
  if (pattern.rows !== n) throw new InputError(`matrix: expected ${n} rows`);
  const dense = new Float64Array(n * n);
  expandPoint(pattern, values, dense);
  return dense;
}

/** An approximate inverse of A. */
function preconditioner(n: number, G: Float64Array, given: Float64Array | undefined): Float64Array | null {
  const A = given ?? new Float64Array(n * n);
  if (!given) midpoints(G, A);
  const C = new Float64Array(n * n);
  if (invert(n, A, C)) return C;
  if (given) return null;
  for (let i = 0; i < n; i++) A[i * n + i] += 1e-6;
  return invert(n, A, C) ? C : null;
}

/** The centre is added last, and each sum of products is rounded once, so that the box may be an ulp wide. */
function imageOf(C: Float64Array, f: FormEnclosure, z: Float64Array, box: Float64Array): Float64Array {
  const n = z.length;
  const full = fullPattern(n);
  const remainder = new Float64Array(2 * n * n);
  const correction = new Float64Array(2 * n);
  const transposed = f.matrix.map(
    (_, k) => f.matrix[2 * (((k >> 1) % n) * n + Math.floor(k / (2 * n))) + (k & 1)],
  );
  if (n > TIGHT_ORDER) new PointProducts(full).identityMinusProduct(C, f.matrix, remainder);
  const oneRow = fullPattern(1, n);
  for (let i = 0; i < n; i++) {
    const row = C.subarray(i * n, (i + 1) * n);
    residualEnclosure(oneRow, f.value, row, new Float64Array(2), correction.subarray(2 * i));
    if (n > TIGHT_ORDER) continue;
    const unit = new Float64Array(2 * n).fill(1, 2 * i, 2 * i + 2);
    residualEnclosure(full, transposed, row, unit, remainder.subarray(2 * n * i));
  }
  const step = rangeOver(full, remainder, correction, z, box);
  return step.map((end, k) => (k & 1 ? addUp(z[k >> 1], end) : addDown(z[k >> 1], end)));
}

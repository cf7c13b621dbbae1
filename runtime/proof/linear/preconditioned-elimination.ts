import { isBounded } from "../../arithmetic/boxes.js";
import { type LinearFailure, NOT_FINITE, SINGULAR, tooLargeForDense } from "../../matrix/failure.js";
import { PointProducts } from "../../matrix/interval-products.js";
import { DENSE_ORDER_LIMIT, expandPoint, fullPattern, midpoints } from "../../matrix/pattern.js";
import type { PackedBox, PackedEntries, Pattern } from "../../types.js";
import { type Elimination, createElimination } from "./elimination.js";
import type { LinearGuesses } from "./guesses.js";

/** IGA(C·A, C·b), with C an approximate inverse of mid A. If every C·A is nonsingular, so are C and every A. */
export function createPreconditionedElimination(
  pattern: Pattern,
  guesses: LinearGuesses,
): Omit<Elimination, "factorPoint"> {
  const n = pattern.rows;
  if (n > DENSE_ORDER_LIMIT)
    return { factor: () => false, solve: () => false, witness: neverProved, failure: tooLargeForDense(n) };
  const middle = new Float64Array(pattern.column.length);
  const c = new Float64Array(n * n);
  const product = new Float64Array(2 * n * n);
  const elimination = createElimination(fullPattern(n));
  const invert = guesses.createInverter(n);
  const products = new PointProducts(pattern);
  let failure: LinearFailure | undefined;
  return {
    factor(packed: PackedEntries): boolean {
      midpoints(packed, middle);
      expandPoint(pattern, middle, c);
      failure = !isBounded(middle) ? NOT_FINITE : invert(c, c) ? undefined : SINGULAR;
      if (failure) return false;
      products.multiplyPointMatrix(c, packed, product);
      return elimination.factor(product);
    },
    solve(b: PackedBox, out: PackedBox): boolean {
      if (failure) return false;
      products.multiplyPointVector(c, b, out);
      return elimination.solve(out, out);
    },
    witness: () => ({ rule: "preconditioned", preconditioner: c, premise: elimination.witness() }),
    get failure(): LinearFailure {
      return failure ?? elimination.failure;
    },
  };
}

function neverProved(): never {
  throw new Error("a matrix that was not proved nonsingular has no witness");
}

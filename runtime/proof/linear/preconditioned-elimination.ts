import type { Pattern } from "../../types.js";
import { invert } from "../../guess/linear/inverse.js";
import { type Elimination, createElimination } from "./elimination.js";
import {
  DENSE_ORDER_LIMIT,
  allFinite,
  expandPoint,
  fullPattern,
  midpoints,
  tooLargeForDense,
} from "../../matrix/pattern.js";
import { multiplyPointMatrix, multiplyPointVector } from "./products.js";
import { NOT_FINITE, SINGULAR } from "../../matrix/reasons.js";

/** IGA(C·A, C·b), with C an approximate inverse of mid A. If every C·A is nonsingular, so are C and every A. */
export function createPreconditionedElimination(pattern: Pattern): Omit<Elimination, "factorPoint"> {
  const n = pattern.rows;
  if (n > DENSE_ORDER_LIMIT) return { factor: () => false, solve: () => false, reason: tooLargeForDense(n) };
  const middle = new Float64Array(pattern.column.length);
  const c = new Float64Array(n * n);
  const product = new Float64Array(2 * n * n);
  const elimination = createElimination(fullPattern(n));
  let failure: string | undefined;
  return {
    factor(packed: Float64Array): boolean {
      midpoints(packed, middle);
      expandPoint(pattern, middle, c);
      failure = !allFinite(middle) ? NOT_FINITE : invert(n, c, c) ? undefined : SINGULAR;
      if (failure) return false;
      multiplyPointMatrix(c, pattern, packed, product);
      return elimination.factor(product);
    },
    solve(b: Float64Array, out: Float64Array): boolean {
      if (failure) return false;
      multiplyPointVector(c, b, out);
      return elimination.solve(out, out);
    },
    get reason(): string {
      return failure ?? elimination.reason;
    },
  };
}

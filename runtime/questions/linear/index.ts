export { type FixedPointOptions, type FixedPointVerdict, iterateLinear } from "./iterate-linear.js";
export type { MatrixLike, VectorLike } from "./input.js";
export {
  type InverseVerdict,
  type LinearOptions,
  type LinearProblem,
  encloseInverse,
  solveLinear,
} from "./solve-linear.js";
export { intervalMatrix, intervalVector } from "./tuples.js";

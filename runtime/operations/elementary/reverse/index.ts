// `nameReverse(w, y, x)` narrows x in place, losing no point at which φ is defined and lies in y. A binary one narrows
// both arguments. It returns false if no point is left, and the arguments then mean nothing.
export {
  absReverse,
  divReverse,
  maxReverse,
  minReverse,
  mulReverse,
  pownReverse,
  sqrReverse,
  sqrtReverse,
} from "./algebraic.js";
export { coshReverse, expReverse, logReverse, powReverse, sinhReverse, tanhReverse } from "./exponential.js";
export {
  acosReverse,
  asinReverse,
  atan2Reverse,
  atanReverse,
  cosReverse,
  sinReverse,
  tanReverse,
} from "./trigonometric.js";

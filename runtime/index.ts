export { InputError } from "./input-error.js";
export type {
  Box,
  Enclosure,
  Influence,
  Interval,
  IntervalLike,
  Pattern,
  Readings,
  Verdict,
} from "./types.js";
export { evaluate, type Evaluation } from "./questions/evaluate.js";
export type { Equations, ParameterValue, System } from "./backends/system.js";
export { interval } from "./operations/tuples.js";
export * from "./questions/linear/index.js";
export * from "./papers/nonlinear/index.js";
export { type VerifyOptions, type VerifyVerdict, verify } from "./questions/verify/verify.js";
export * from "./questions/lcp/index.js";
export * from "./questions/compare/index.js";
export * from "./questions/solve/index.js";
export * from "./questions/sweep/index.js";
export * from "./questions/pave/index.js";
export * from "./questions/minimize/index.js";

// What generated modules import. These names are not for people, and each stays for as long as a released format uses it.
export { linkModule as $link } from "./backends/link.js";
export { productSums as $productSums } from "./backends/product-sums.js";
export {
  enablePairs as $enablePairs,
  pairMethods as $solveByStructure,
} from "./strategy/complementarity/methods.js";
export * from "./operations/list.js";
export * from "./legacy/linkage.js";

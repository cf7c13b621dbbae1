export type { GammaProblem } from "./papers/almost-linear.js";
export type { LcpForm } from "./papers/forms.js";
export { gammaIteration, gammaOperator, type GammaOptions, type GammaResult } from "./papers/gamma.js";
export { type LcpTest, type LcpTestOptions, testLcpBox } from "./papers/operator.js";
export {
  type LinearProgram,
  linearProgramToLcp,
  randomLcp,
  type RandomLcpOptions,
} from "./papers/problems.js";
export { solveLcp } from "./solve-lcp.js";
export type { Lcp, LcpOptions, LcpVerdict, SparseMatrix } from "./types.js";

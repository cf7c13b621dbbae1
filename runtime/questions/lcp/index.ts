export type { GammaProblem } from "../../papers/complementarity/almost-linear.js";
export type { LcpForm } from "../../papers/complementarity/forms.js";
export {
  gammaIteration,
  gammaOperator,
  type GammaOptions,
  type GammaResult,
} from "../../papers/complementarity/gamma.js";
export { type LcpTest, type LcpTestOptions, testLcpBox } from "../../papers/complementarity/operator.js";
export {
  type LinearProgram,
  linearProgramToLcp,
  randomLcp,
  type RandomLcpOptions,
} from "../../papers/complementarity/problems.js";
export { solveLcp } from "./solve-lcp.js";
export type { Lcp, LcpOptions, LcpVerdict, SparseMatrix } from "./types.js";

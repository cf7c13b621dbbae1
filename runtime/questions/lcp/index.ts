export type { Lcp } from "../../backends/complementarity/lcp.js";
export type { SparseMatrix } from "../../matrix/input.js";
export type { GammaProblem } from "../../papers/complementarity/gamma-problem.js";
export type { LcpForm } from "../../proof/complementarity/operators/forms.js";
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
export type { LcpOptions, LcpVerdict } from "./types.js";

import type { PairedSystem } from "../../backends/complementarity/from-system.js";
import type { Lcp } from "../../backends/complementarity/lcp.js";
import type { Equations } from "../../backends/system.js";
import { InputError } from "../../input-error.js";
import { checkProblem, readSquare } from "../../matrix/input.js";
import {
  splitAsGiven,
  type SplitProblem,
  splitSystem,
} from "../../proof/complementarity/operators/almost-linear.js";

/** x ≥ 0 ⊥ l(x) ≥ 0: either a system whose rows are all of that form, or l = Mx + Φ(x) in its two parts. */
export type GammaProblem =
  | PairedSystem
  | {
      M: Lcp["M"];
      /** A system whose equation i is Φᵢ(xᵢ) = 0. */
      phi: Equations;
    };

export function readGammaProblem(problem: GammaProblem): SplitProblem {
  checkProblem(problem, "{ M, phi }, or a system");
  if (!("phi" in problem)) {
    if (!problem.pattern)
      throw new InputError("phi: expected a system beside M, or a system in place of both");
    const split = splitSystem(problem);
    if (split) return split;
    throw new InputError("system: each row must be `x >= 0 perp e >= 0`, with a different unknown x");
  }
  const M = readSquare(problem.M, "M");
  const split = splitAsGiven(M, problem.phi);
  if (split) return split;
  throw new InputError(
    `phi: expected a system of ${M.pattern.rows} equations, each in its own unknown alone`,
  );
}

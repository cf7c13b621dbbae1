import type { Dependents } from "../graph/dependents.js";
import type { EqnArrays } from "./arrays/eqn.js";
import type { Budget } from "./budget.js";
import type { Value } from "./values.js";

/** Where a built-in function is called. */
export interface Caller {
  readonly budget: Budget;
  readonly dependents: Dependents;
  readonly arrays: EqnArrays;
  /** The arguments of the user's function whose body holds the call. */
  readonly given: readonly Value[];
}

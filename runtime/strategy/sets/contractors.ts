import type { Contractor, StepTracer } from "../../proof/narrowing/contractor.js";
import { autoContractors, relaxationPart, shavingPart } from "../pruning/auto.js";
import type { PruningContext } from "../pruning/context.js";

/** Those of `auto` that suit the system's shape. Newton's needs a square one. */
export function contractorsFor(context: PruningContext, trace?: StepTracer): Contractor[] {
  const { rows, columns } = context.system.pattern;
  return autoContractors(context, trace, rows === columns ? undefined : [relaxationPart, shavingPart]);
}

/** Propagation alone, for boxes along the edge of a set, which no dearer contractor could discard. */
export function cheapContractors(context: PruningContext): Contractor[] {
  return autoContractors(context, undefined, []);
}

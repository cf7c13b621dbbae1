import { unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import { PaperContractor } from "../../papers/nonlinear/paper-contractor.js";
import type { StepTracer } from "../../proof/narrowing/contractor.js";
import type { SearchParts, SearchState } from "../../search/parts.js";
import { autoContractors } from "../../strategy/pruning/auto.js";
import { SideBisector } from "../../strategy/pruning/bisection.js";
import { createPruningContext, type PruningState } from "../../strategy/pruning/context.js";
import type { Scale } from "../../strategy/resolution/scale.js";
import type { SolveOptions } from "./types.js";

/** Makes the parts of a search in which the methods differ. */
export type Tactics = (
  system: System,
  state: SearchState<unknown, unknown, PruningState>,
  scale: Scale,
  isOverdue: () => boolean,
) => Pick<SearchParts, "contractors" | "bisector">;

export function tracerFor(trace: SolveOptions["trace"], state: SearchState): StepTracer | undefined {
  return (
    trace &&
    ((step, before, { bounds, isHeld }) =>
      trace({ box: state.boxes, step, before: unpack(before), after: isHeld ? unpack(bounds) : null }))
  );
}

export function tacticsFor({ method = "auto", enclosure = "slope", trace }: SolveOptions): Tactics {
  return (system, state, scale, isOverdue) => {
    const tracer = tracerFor(trace, state);
    if (method !== "auto") {
      const contractor = new PaperContractor(system, method, enclosure, tracer);
      return { contractors: [contractor], bisector: new SideBisector(scale) };
    }
    const context = createPruningContext(system, state.learnt, isOverdue);
    return {
      contractors: autoContractors(context, tracer),
      bisector: new SideBisector(scale, context.smear),
    };
  };
}

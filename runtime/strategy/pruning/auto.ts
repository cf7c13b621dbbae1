// The contractors of `--method auto`, and how much each is trusted to save.
import type { Contractor, StepTracer } from "../../proof/narrowing/contractor.js";
import type { PruningContext } from "./context.js";
import { DenseNewton } from "./dense-newton.js";
import type { EffortTerms } from "./effort.js";
import { PolytopeHull } from "./polytope-hull.js";
import { Rationed } from "./rationed.js";
import { Rounds } from "./rounds.js";
import { Shaving } from "./shaving.js";
import { SparseNewton } from "./sparse-newton.js";
import { TaylorNewton } from "./taylor-newton.js";

const LARGEST_DENSE_ORDER = 400;
const LARGEST_RELAXED_ORDER = 256;
const NEWTON: EffortTerms = { leverage: 2, trialShare: 0.03 };
const RELAXATION: EffortTerms = { leverage: 8, trialShare: 0.1 };

/** Makes a contractor for each round, unless it does not suit the system. */
export type RoundPart = (context: PruningContext) => Contractor | undefined;

export function newtonPart(context: PruningContext): Contractor {
  const { system, state } = context;
  const isSmall = system.pattern.columns <= LARGEST_DENSE_ORDER;
  return new Rationed(
    context,
    isSmall ? new DenseNewton(system) : new SparseNewton(system),
    state.newton,
    NEWTON,
  );
}

export function relaxationPart(context: PruningContext): Contractor | undefined {
  const { system, state } = context;
  if (system.pattern.columns > LARGEST_RELAXED_ORDER) return undefined;
  return new Rationed(context, new PolytopeHull(system, state), state.relaxation, RELAXATION);
}

export function shavingPart(context: PruningContext): Contractor {
  return new Shaving(context);
}

export function autoContractors(
  context: PruningContext,
  trace?: StepTracer,
  parts: readonly RoundPart[] = [newtonPart, relaxationPart, shavingPart],
): Contractor[] {
  const round = parts.flatMap((part) => part(context) ?? []);
  return [new Rounds(context, round, trace), new TaylorNewton(context)];
}

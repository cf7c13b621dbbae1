// The contractors of `--method auto`, and how much each is trusted to save.
import type { Contractor, StepTracer } from "../../proof/narrowing/contractor.js";
import type { GraphSystem, PruningContext } from "./context.js";
import { fitsDenseRules } from "../../proof/narrowing/graph-rules.js";
import { Counting } from "./counting.js";
import { DenseNewton } from "./dense-newton.js";
import type { EffortTerms } from "./effort.js";
import { PolytopeHull } from "./polytope-hull.js";
import { ProjectedHull } from "./projected-hull.js";
import { Rationed } from "./rationed.js";
import { Rounds } from "./rounds.js";
import { Shaving } from "./shaving.js";
import { SparseNewton } from "./sparse-newton.js";
import { TaylorNewton } from "./taylor-newton.js";

const LARGEST_DENSE_ORDER = 400;
const LARGEST_RELAXED_ORDER = 256;
/** The relaxation's tableau is dense, with a column for most steps of the tape. */
const MOST_RELAXED_STEPS = 10_000;
const NEWTON: EffortTerms = { leverage: 2, trialShare: 0.03 };
const RELAXATION: EffortTerms = { leverage: 4, trialShare: 0.06 };
/** For the first order, where the second has been tried before it. */
const LATER_RELAXATION: EffortTerms = { leverage: 1.5, trialShare: 0.03 };

/** Makes contractors for each round, as many as suit the system. */
export type RoundPart = (context: PruningContext) => Contractor[];

export function newtonPart(context: PruningContext): Contractor[] {
  const { system, state } = context;
  if (system.pattern.columns <= LARGEST_DENSE_ORDER && fitsDenseRules(system.tape))
    return [new DenseNewton(context, NEWTON)];
  return [new Rationed(context, new SparseNewton(system), state.newton, NEWTON)];
}

export function canRelax({ tape }: GraphSystem): boolean {
  return (
    tape.variables <= LARGEST_RELAXED_ORDER && tape.codes.length <= MOST_RELAXED_STEPS && fitsDenseRules(tape)
  );
}

export function relaxationPart(context: PruningContext<GraphSystem>): Contractor[] {
  if (!canRelax(context.system)) return [];
  const hulls =
    context.rules.prepareOrder() === 1
      ? [new PolytopeHull(context, 1, RELAXATION)]
      : [new PolytopeHull(context, 2, RELAXATION), new PolytopeHull(context, 1, LATER_RELAXATION)];
  return [...hulls, new ProjectedHull(context)];
}

export function shavingPart(context: PruningContext<GraphSystem>): Contractor[] {
  return [new Shaving(context)];
}

export function autoContractors(
  context: PruningContext,
  trace?: StepTracer,
  parts: readonly RoundPart[] = [newtonPart, relaxationPart, shavingPart],
): Contractor[] {
  const round = parts.flatMap((part) => part(context));
  return [new Counting(context, new Rounds(context, round, trace)), new TaylorNewton(context)];
}

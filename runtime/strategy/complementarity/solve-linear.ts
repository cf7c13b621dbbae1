import { centreOf, isBounded } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import type { ProofListener } from "../../proof/claim.js";
import { pairsConfine } from "../../proof/complementarity/confinement.js";
import { settleDeclaredBox } from "../../proof/complementarity/declared-box.js";
import { coverExactly } from "../../proof/complementarity/exact/cover.js";
import { isUnique, type ProvedZero } from "../../proof/zeros/claims.js";
import { foundBoxOf, solutionOf } from "../../proof/zeros/found-box.js";
import { type DeclaredRegion, type Placement, placeZeroBy } from "../../proof/zeros/placement.js";
import type { PackedBox, Solution } from "../../types.js";
import { ExactBudget } from "./exact-budget.js";
import { proveInjective } from "./injective.js";
import { linearModelOf, proveLinearZero } from "./linear-model.js";

/** For finding one solution, and again for covering all. A search may follow, so it is less than `lcp` spends. */
const WORK = 1.5e9;

interface LinearFindings {
  readonly found: Solution[];
  /** The boxes that may hold others; or else the whole region, which no search ends on if it holds a segment of solutions. */
  readonly rest: PackedBox[] | "to search" | "endless";
}

/** For a linear model: all solutions in the region by exact arithmetic, or failing that, one. */
export function solveLinearModel(
  system: System,
  region: DeclaredRegion,
  mustStop: () => boolean,
  listener?: ProofListener,
): LinearFindings {
  const model = linearModelOf(system, listener);
  if (!model) return { found: [], rest: "to search" };
  const place = (zero: ProvedZero): Placement => placeZeroBy(pairsConfine, system, region, zero, listener);
  const { zero, failure } = proveLinearZero(model, new ExactBudget(mustStop, WORK)) ?? {};
  if (failure?.cause === "no zero") return { found: [], rest: [] };
  const alone = zero && isUnique(zero) && proveInjective(model, region.box);
  const only = alone && settleDeclaredBox(model, region, zero, alone);
  if (only) return { found: only, rest: [] };

  const budget = new ExactBudget(mustStop, WORK);
  const inside = budget.search(
    model,
    zero && isBounded(zero.box) ? centreOf(zero.box) : undefined,
    region.box,
  );
  if (inside && "status" in inside) return { found: [], rest: [] };
  const pieces = inside && coverExactly(inside, budget);
  if (pieces) {
    const placements = pieces.map(place);
    // A side condition may cut across a piece.
    const undecided = pieces.filter((_, at) => placements[at].kind === "undecided");
    return { found: solutionsOf(placements), rest: undecided.map(({ box }) => box) };
  }

  const known = solutionsOf(zero ? [place(zero)] : []);
  const found = known.length > 0 || !inside ? known : solutionsOf([place(inside.proveExists())]);
  const isEndless = failure?.cause === "segment" && known.length > 0 && !mustStop();
  return { found, rest: isEndless ? "endless" : "to search" };
}

function solutionsOf(placements: readonly Placement[]): Solution[] {
  return placements.flatMap((placement) =>
    placement.kind === "solution" && !placement.claim.marks.outside
      ? solutionOf(foundBoxOf(placement.claim))
      : [],
  );
}

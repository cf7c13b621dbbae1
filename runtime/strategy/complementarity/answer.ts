import type { Claim, ClaimStatus } from "../../proof/claim.js";
import { inferFromOnlySolution, type OnlySolutionWitness } from "../../proof/complementarity/inference.js";
import { excludeBySigns } from "../../proof/complementarity/signs.js";
import type { LcpSubject } from "../../proof/complementarity/subject.js";
import type { PackedBox, Point } from "../../types.js";
import { type AloneAnywhere, proveAloneAnywhere } from "./anywhere.js";
import { decideLcpBox } from "./decide-box.js";
import { decideLcp } from "./decide-lcp.js";
import { ExactBudget } from "./exact-budget.js";
import type { LcpFinding } from "./finding.js";

export interface LcpRequest {
  readonly start?: Point;
  /** A finite box to decide. */
  readonly box?: PackedBox;
  /** Whether to try hard for uniqueness anywhere, or not at all. */
  readonly global?: boolean;
  /** Once true, it must stay so. */
  readonly mustStop: () => boolean;
}

interface LcpAnswer extends LcpFinding {
  /** Exactly one solution in the whole space. */
  readonly anywhere?: Claim<ClaimStatus, OnlySolutionWitness<AloneAnywhere>>;
}

/** Finds a solution, then asks whether it is the only one, and then what that leaves of the box. */
export function answerLcp(subject: LcpSubject, { start, box, global, mustStop }: LcpRequest): LcpAnswer {
  const excluded = box && excludeBySigns(subject, box);
  if (excluded) return { claim: excluded };

  const found = decideLcp(subject, new ExactBudget(mustStop), start);
  const solution = found.claim?.status === "none" ? undefined : found.claim;
  const alone =
    solution && global !== false
      ? proveAloneAnywhere(subject, solution.box, Boolean(global), mustStop)
      : undefined;
  const anywhere = solution && alone && inferFromOnlySolution(subject, solution, alone, alone.region);
  if (box) return { ...decideLcpBox(subject, box, found, alone, new ExactBudget(mustStop)), anywhere };
  if (!anywhere || solution.status === "unique") return { ...found, anywhere };
  return { claim: inferFromOnlySolution(subject, solution, alone, solution.box), anywhere };
}

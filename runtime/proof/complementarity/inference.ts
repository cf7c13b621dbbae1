// Rules that draw a claim from others, by comparing boxes alone.
import { disjointAt, isSubset } from "../../arithmetic/boxes.js";
import type { PackedBox } from "../../types.js";
import { assertClaim } from "../assert-claim.js";
import type { Claim } from "../claim.js";
import type { AtMostOne, PairsSubject } from "./subject.js";

export interface InclusionWitness {
  readonly rule: "inclusion";
  readonly premise: Claim;
}

export interface OnlySolutionWitness<Alone extends AtMostOne = AtMostOne> {
  readonly rule: "only solution";
  readonly solution: Claim;
  readonly alone: Alone;
}

/** The reductions that the listener was told lead from one of the two boxes to the other, so both hold the same solutions. */
export interface SameSolutionsWitness {
  readonly rule: "same solutions";
  readonly premise: Claim;
}

/** No solution in a box leaves none in its parts, and a solution in a box lies in every box around it. */
export function inferByInclusion(
  subject: PairsSubject,
  premise: Claim,
  box: PackedBox,
): Claim<"exists" | "none", InclusionWitness> | undefined {
  const isNone = premise.status === "none";
  if (!subject.isProved(premise) || !(isNone ? isSubset(box, premise.box) : isSubset(premise.box, box)))
    return undefined;
  const witness = { rule: "inclusion", premise } as const;
  return subject.record(assertClaim(isNone ? "none" : "exists", box.slice(), witness, subject.listener));
}

/** If a region holds a solution and no other, a box inside it holds just that one, or none. */
export function inferFromOnlySolution<Alone extends AtMostOne>(
  subject: PairsSubject,
  solution: Claim,
  alone: Alone,
  box: PackedBox,
): Claim<"unique" | "none", OnlySolutionWitness<Alone>> | undefined {
  if (!subject.isProved(solution) || !subject.isProved(alone) || solution.status === "none") return undefined;
  if (!isSubset(solution.box, alone.region) || !isSubset(box, alone.region)) return undefined;
  const status = isSubset(solution.box, box) ? "unique" : disjointAt(solution.box, box) >= 0 && "none";
  if (!status) return undefined;
  const witness = { rule: "only solution", solution, alone } as const;
  return subject.record(assertClaim(status, box.slice(), witness, subject.listener));
}

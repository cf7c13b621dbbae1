// The two things that a claim here can speak of: the zeros of f, and the solutions, which also meet the side conditions.
import { isSubset } from "../../arithmetic/boxes.js";
import type { Equations } from "../../backends/system.js";
import type { PackedBox, Pattern } from "../../types.js";
import type { Claim, ClaimStatus, Witness } from "../claim.js";

/** Equations, with the values of their parameters if they have any. */
export type BoundEquations = Equations & { readonly parameters?: PackedBox };

/** What a claim is about. A system fits. */
export interface Scope {
  /** Stands for the equations: no others have this very object. A problem given as matrices has none. */
  readonly pattern?: Pattern;
  /** The claim holds for each of these values. */
  readonly parameters?: PackedBox;
}

export type FoundStatus = "unique" | "exists";

export interface PlacementMarks {
  /** The solution is not proved to lie in the declared box, or it may lie just outside a side condition. */
  boundary?: true;
  /** The solution surely lies outside the declared box. */
  outside?: true;
}

/** Speaks of the zeros of f, and knows neither the side conditions nor the declared box. */
export interface ZeroClaim<Status extends ClaimStatus = ClaimStatus, Why extends Witness = Witness>
  extends Claim<Status, Why>, Scope {
  readonly marks?: undefined;
}

/** Speaks of the solutions. */
export interface SolutionClaim<Status extends ClaimStatus = ClaimStatus> extends Claim<Status>, Scope {
  readonly marks: Readonly<PlacementMarks>;
}

export type ProvedZero = ZeroClaim<FoundStatus>;
export type ProvedSolution = SolutionClaim<FoundStatus>;

/** The premise that a box holds a zero of f. A solution is one. */
export type Existence = ProvedZero | ProvedSolution;

/** A claim about other equations is no premise, nor is one about a piece of the parameters' range for the whole of it. */
export function holdsFor(premise: ZeroClaim | SolutionClaim, { pattern, parameters }: Scope): boolean {
  if (premise.pattern !== pattern) return false;
  const proved = premise.parameters;
  return proved === parameters || (!!proved && !!parameters && isSubset(parameters, proved));
}

/** Hints are checked with this: false if a side is empty or NaN. */
export function isProperBox(box: PackedBox): boolean {
  for (let k = 0; k < box.length; k += 2) if (!(box[k] <= box[k + 1])) return false;
  return true;
}

export function isPointBox(box: PackedBox): boolean {
  for (let k = 0; k < box.length; k += 2) if (box[k] !== box[k + 1]) return false;
  return true;
}

export function isUnique(claim: ZeroClaim): claim is ZeroClaim<"unique"> {
  return claim.status === "unique";
}

// The one door by which plain data becomes a claim again. Nothing is checked here: what comes in must have been proved for
// this very system, and then stored, or handed over by a search or another thread.
import { pack } from "../../arithmetic/packed.js";
import type { Box } from "../../types.js";
import type { ClaimStatus, ProofListener } from "../claim.js";
import { assertSolutions, assertZeros } from "./assert.js";
import type { SolutionClaim, ZeroClaim } from "./claims.js";

/** Taken on trust. Whoever checks a proof must find the same claim proved elsewhere. */
export interface ReadmissionWitness {
  readonly rule: "readmission";
}

export interface StoredZeroClaim<Status extends ClaimStatus> {
  readonly status: Status;
  readonly box: Box;
  readonly boundary?: undefined;
}

export interface StoredSolutionClaim<Status extends ClaimStatus> {
  readonly status: Status;
  readonly box: Box;
  readonly boundary: boolean;
}

export function readmit<Status extends ClaimStatus>(
  stored: StoredSolutionClaim<Status>,
  listener?: ProofListener,
): SolutionClaim<Status>;
export function readmit<Status extends ClaimStatus>(
  stored: StoredZeroClaim<Status>,
  listener?: ProofListener,
): ZeroClaim<Status>;
export function readmit(
  { status, box, boundary }: StoredSolutionClaim<ClaimStatus> | StoredZeroClaim<ClaimStatus>,
  listener?: ProofListener,
): SolutionClaim | ZeroClaim {
  const witness: ReadmissionWitness = { rule: "readmission" };
  return boundary === undefined
    ? assertZeros(status, pack(box), witness, {}, listener)
    : assertSolutions(status, pack(box), witness, boundary ? { boundary } : {}, listener);
}

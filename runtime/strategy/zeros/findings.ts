// Between the plain solutions that searches store and exchange, and claims.
import { pack, unpack } from "../../arithmetic/packed.js";
import type { ProofListener } from "../../proof/claim.js";
import type { ProvedSolution } from "../../proof/zeros/claims.js";
import { readmit } from "../../proof/zeros/readmission.js";
import type { PackedBox, Solution } from "../../types.js";

/** A box that may hold solutions, with what is proved of it. */
export interface FoundBox {
  readonly box: PackedBox;
  readonly claim?: ProvedSolution;
}

export function foundBoxOf(claim: ProvedSolution): FoundBox {
  return { box: claim.box, claim };
}

export function isProvedUnique({ claim }: FoundBox): boolean {
  return claim?.status === "unique";
}

export function readSolution({ status, box, boundary }: Solution, listener?: ProofListener): FoundBox {
  return status === "unknown" ? { box: pack(box) } : foundBoxOf(readmit({ status, box, boundary }, listener));
}

export function solutionOf({ box, claim }: FoundBox): Solution {
  return { status: claim?.status ?? "unknown", box: unpack(box), boundary: claim?.marks.boundary ?? false };
}

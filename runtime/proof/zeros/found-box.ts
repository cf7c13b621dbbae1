import { unpack } from "../../arithmetic/packed.js";
import type { PackedBox, Solution } from "../../types.js";
import type { ProvedSolution, ProvedZero } from "./claims.js";

/** A box that may hold solutions. With a claim, it is that claim's. */
export interface FoundBox {
  readonly box: PackedBox;
  readonly claim?: ProvedSolution;
}

/** Keeps what a search has proved. No claim comes out of it that did not go in. */
export interface ClaimStore {
  /** How many boxes `list` gives. */
  readonly count: number;
  /** The last few zeros that it was asked to remember. */
  readonly recent: readonly ProvedZero[];
  remember(zero: ProvedZero): void;
  add(found: FoundBox): void;
  /** Not yet merged: two of these may be one solution. */
  list(): FoundBox[];
}

export function foundBoxOf(claim: ProvedSolution): FoundBox {
  return { box: claim.box, claim };
}

export function isProvedUnique({ claim }: FoundBox): boolean {
  return claim?.status === "unique";
}

export function solutionOf({ box, claim }: FoundBox): Solution {
  return {
    status: claim?.status ?? "unknown",
    box: unpack(claim?.box ?? box),
    boundary: claim?.marks.boundary ?? false,
  };
}

import type { Claim } from "../../proof/claim.js";
import type { ActiveSetFailure } from "../../proof/complementarity/active-set.js";

/** Why the first candidate was not proved, or that there was none. */
export type LcpObstacle = ActiveSetFailure | { readonly cause: "no candidate" };

/** Why nothing, or no more, was proved. */
export type LcpDoubt =
  | LcpObstacle
  | { readonly cause: "exact not tried" | "exact spent"; readonly obstacle: LcpObstacle }
  | { readonly cause: "stopped" | "segment" | "not proved isolated" }
  | { readonly cause: "several in box" | "irregular box" | "near box's boundary" | "found outside box" };

/** What the attempts came to. There is a doubt unless the claim is `unique` or `none`. */
export interface LcpFinding {
  readonly claim?: Claim;
  readonly doubt?: LcpDoubt;
}

export const STOPPED: LcpFinding = { doubt: { cause: "stopped" } };

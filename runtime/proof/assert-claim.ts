import type { PackedBox } from "../types.js";
import type { Claim, ClaimStatus, ProofListener, Witness } from "./claim.js";

/** For a rule that has checked its hypotheses. Nothing outside this folder may import it. */
export function assertClaim<Status extends ClaimStatus, Why extends Witness>(
  status: Status,
  box: PackedBox,
  witness: Why,
  listener: ProofListener | undefined,
): Claim<Status, Why> {
  const claim = { status, box, witness } as Claim<Status, Why>;
  listener?.claimed(claim);
  return claim;
}

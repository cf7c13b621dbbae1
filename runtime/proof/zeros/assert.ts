// For the rules of this folder, once they have checked their hypotheses. Nothing outside `proof` may import it.
import type { PackedBox } from "../../types.js";
import { assertClaim } from "../assert-claim.js";
import type { ClaimStatus, ProofListener, Witness } from "../claim.js";
import type { PlacementMarks, Scope, SolutionClaim, ZeroClaim } from "./claims.js";

export function assertZeros<Status extends ClaimStatus, Why extends Witness>(
  status: Status,
  box: PackedBox,
  witness: Why,
  { pattern, parameters }: Scope,
  listener: ProofListener | undefined,
): ZeroClaim<Status, Why> {
  const claim = Object.assign(assertClaim(status, box, witness, undefined), { pattern, parameters });
  listener?.claimed(claim);
  return claim;
}

export function assertSolutions<Status extends ClaimStatus, Why extends Witness>(
  status: Status,
  box: PackedBox,
  witness: Why,
  marks: PlacementMarks,
  { pattern, parameters }: Scope,
  listener: ProofListener | undefined,
): SolutionClaim<Status> {
  const claim = Object.assign(assertClaim(status, box, witness, undefined), { pattern, parameters, marks });
  listener?.claimed(claim);
  return claim;
}

import { hull, isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import type { ProofListener } from "../../proof/claim.js";
import { settleDeclaredBox } from "../../proof/complementarity/declared-box.js";
import { SystemSubject } from "../../proof/complementarity/subject.js";
import { trimSlacks } from "../../proof/complementarity/trim-slacks.js";
import type { DeclaredRegion } from "../../proof/zeros/placement.js";
import type { Solution } from "../../types.js";
import { proveInjective } from "./injective.js";
import { provePairsFrom } from "./verify-pairs.js";

/**
 * All solutions in the declared box without a search, or undefined if that is not proved. If the Jacobian over
 * the box is an H-matrix with a positive diagonal, as for Mx + Φ(x) with such an M and an increasing Φ, or is
 * positive definite, there is at most one. Newton's method finds it, and the proof on its active set encloses it.
 */
export function solveByStructure(
  system: System,
  region: DeclaredRegion = system,
  listener?: ProofListener,
): Solution[] | undefined {
  const start = new Float64Array(system.pattern.columns).map((_, j) => {
    const [from, to] = region.box.subarray(2 * j, 2 * j + 2);
    const margin = Math.min(1, (to - from) / 2);
    return Math.min(Math.max(0, from + margin), to - margin);
  });
  const subject = SystemSubject.of(system, start, createLinearGuesses(), listener);
  const declared = subject && proveInjective(subject, region.box);
  const zero = declared && provePairsFrom(subject, start);
  if (!zero || "cause" in zero) return undefined;
  // A solution that reaches outside the declared box rules out others only if the hypothesis reaches as far.
  const alone = isSubset(zero.box, declared.region)
    ? declared
    : proveInjective(subject, hull(region.box, zero.box, zero.box.slice()));
  return alone && settleDeclaredBox(subject, region, trimSlacks(subject, zero, region.box), alone);
}

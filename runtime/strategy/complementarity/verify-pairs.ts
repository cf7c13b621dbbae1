import { lowerBounds } from "../../arithmetic/boxes.js";
import type { PairedSystem } from "../../backends/complementarity/from-system.js";
import { mirrorPoint } from "../../backends/complementarity/problem.js";
import type { System } from "../../backends/system.js";
import { solveByJosephy } from "../../guess/complementarity/josephy.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import type { ProofListener } from "../../proof/claim.js";
import {
  type ActiveSetFailure,
  proveOnActiveSet,
  proveRegularActiveSets,
} from "../../proof/complementarity/active-set.js";
import { claimSoleZero } from "../../proof/complementarity/sole-zero.js";
import { SystemSubject } from "../../proof/complementarity/subject.js";
import type { Existence, ZeroClaim } from "../../proof/zeros/claims.js";
import type { PackedBox, Point } from "../../types.js";

/**
 * A box near the point with exactly one zero of the system, degenerate or not; undefined where the method does not
 * apply or finds nothing. The declared box and side conditions play no part.
 */
export function provePairs(
  system: PairedSystem,
  point: Point,
  listener?: ProofListener,
): ZeroClaim<"unique"> | ActiveSetFailure | undefined {
  const subject = SystemSubject.of(system, point, createLinearGuesses(), listener);
  return subject && provePairsFrom(subject, point);
}

export function provePairsFrom(
  subject: SystemSubject,
  start: Point,
): ZeroClaim<"unique"> | ActiveSetFailure | undefined {
  const { problem } = subject;
  const refined = solveByJosephy(problem, mirrorPoint(problem, start));
  return refined ? proveOnActiveSet(subject, mirrorPoint(problem, refined)) : undefined;
}

/** Given a zero in the finite box, tries to prove that the box holds no other. */
export function isolateByPairs(
  system: System,
  zero: Existence,
  box: PackedBox,
  listener?: ProofListener,
): ZeroClaim<"unique"> | undefined {
  const corner = lowerBounds(box);
  const subject = SystemSubject.of(system, corner, createLinearGuesses(), listener);
  const alone = subject && proveRegularActiveSets(subject, box);
  return alone && claimSoleZero(subject, zero, alone);
}

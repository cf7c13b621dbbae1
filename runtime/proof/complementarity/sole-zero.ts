import { isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import { assertZeros } from "../zeros/assert.js";
import { type Existence, type ZeroClaim, holdsFor } from "../zeros/claims.js";
import type { AtMostOne, SystemSubject } from "./subject.js";

/** The premise's zero lies in the claimed box, which holds at most one. */
export interface SoleZeroWitness {
  readonly rule: "sole zero";
  readonly premise: Existence;
  readonly alone: AtMostOne;
}

/** For a zero of the system that any rule has proved, in a region where the pairs leave room for only one. */
export function claimSoleZero(
  subject: SystemSubject<System>,
  premise: Existence,
  alone: AtMostOne,
): ZeroClaim<"unique"> | undefined {
  const { system, listener } = subject;
  if (!subject.isProved(alone) || !holdsFor(premise, system) || !isSubset(premise.box, alone.region))
    return undefined;
  const witness: SoleZeroWitness = { rule: "sole zero", premise, alone };
  return assertZeros("unique", alone.region, witness, system, listener);
}

import { hull, isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import type { PackedBox } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertZeros } from "./assert.js";
import type { ProvedZero } from "./claims.js";

/** The premises' values of the parameters cover the system's. */
export interface ParameterCoverWitness {
  readonly rule: "parameter cover";
  readonly premises: readonly ProvedZero[];
}

/** Whether the range at an offset is an interval, beyond the rounding of a decimal. */
export function isWideRange(parameters: PackedBox, k: number): boolean {
  return parameters[k + 1] - parameters[k] > 1e-13 * Math.abs(parameters[k]) || parameters[k] === -Infinity;
}

export function hasWideParameters({ parameters }: Pick<System, "parameters">): boolean {
  for (let k = 0; k < parameters.length; k += 2) if (isWideRange(parameters, k)) return true;
  return false;
}

/**
 * From claims for pieces of the parameters' box, in the order in which depth-first bisection leaves them, one for all of
 * it. The hull of their boxes holds a zero for any value, and only one if each of them says so of that whole hull.
 */
export function coverParameters(
  system: Pick<System, "pattern" | "parameters">,
  premises: readonly ProvedZero[],
  listener?: ProofListener,
): ProvedZero | undefined {
  if (premises.some(({ pattern }) => pattern !== system.pattern)) return undefined;
  const pieces = premises.flatMap(({ parameters }) => (parameters ? [parameters] : []));
  if (!isCovered(system.parameters, pieces)) return undefined;
  const box = premises.reduce<PackedBox>(
    (all, premise) => hull(all, premise.box, all),
    premises[0].box.slice(),
  );
  const isSole = premises.every((premise) => premise.status === "unique" && isSubset(box, premise.box));
  const witness: ParameterCoverWitness = { rule: "parameter cover", premises: [...premises] };
  return assertZeros(isSole ? "unique" : "exists", box, witness, system, listener);
}

/** Joins neighbours whose union is a box, so that each box on the stack is a union of pieces. */
function isCovered(whole: PackedBox, pieces: readonly PackedBox[]): boolean {
  const stack: PackedBox[] = [];
  for (let union of pieces) {
    while (stack.length && unionIsBox(stack[stack.length - 1], union))
      union = hull(stack.pop()!, union, union.slice());
    stack.push(union);
  }
  return stack.some((union) => isSubset(whole, union));
}

/** The boxes meet, and differ in one side at most. */
function unionIsBox(a: PackedBox, b: PackedBox): boolean {
  let differences = 0;
  for (let k = 0; k < a.length; k += 2) {
    if (!(a[k] <= b[k + 1] && b[k] <= a[k + 1])) return false;
    if (a[k] !== b[k] || a[k + 1] !== b[k + 1]) differences++;
  }
  return differences <= 1;
}

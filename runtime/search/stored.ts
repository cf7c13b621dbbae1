// Version 1 of the stored form: what all questions' results share.
import { toInterval } from "../arithmetic/packed.js";
import type { System } from "../backends/system.js";
import { InputError } from "../input-error.js";
import type { Box } from "../types.js";
import type { SearchEnd, SearchResult } from "./question.js";

/** Puts the shared fields around a question's own. */
export function storedForm<Own extends object>(
  system: System,
  own: Own,
  pending: Box[],
  { stopped, boxes, start }: SearchEnd,
): Own & SearchResult {
  return {
    version: 1,
    system: system.fingerprint,
    variables: [...system.variables],
    ...own,
    finished: pending.length === 0,
    // A search that nothing has stopped leaves only the boxes that it has given up.
    ...(pending.length > 0 && { stopped: stopped ?? "too many undecided" }),
    pending,
    stats: { boxes, seconds: (performance.now() - start) / 1000 },
  };
}

/** Checks the shared fields, and that the list which marks the question's results is there. Gives the pending boxes. */
export function readStored<Result extends SearchResult>(
  system: System,
  stored: Result,
  question: string,
  list: keyof Result,
): Box[] {
  if (stored?.version !== 1 || !Array.isArray(stored[list]) || !Array.isArray(stored.pending))
    throw new InputError(`resume: this is not a result of ${question} with version 1`);
  if (
    stored.system !== system.fingerprint ||
    `${stored.variables ?? system.variables}` !== `${system.variables}`
  ) {
    throw new InputError(
      "resume: the result comes from another system, or from other values of its constants or parameters",
    );
  }
  // A result that has lost its pending boxes would pass for a proof that they hold no solution.
  if (stored.pending.length ? stored.finished : !stored.finished || stored.stopped)
    throw new InputError("resume: the result contradicts itself on what is pending");
  return stored.pending.map((box, i) => readStoredBox(box, system.variables.length, `pending[${i}]`));
}

export function readStoredBox(box: Box, unknowns: number, place: string): Box {
  if (!Array.isArray(box) || box.length !== unknowns)
    throw new InputError(`resume: ${place} must have one interval for each of the ${unknowns} unknowns`);
  return box.map((side) => toInterval(Array.isArray(side) ? side.map(readBound) : side, `resume: ${place}`));
}

/** JSON spells the infinities as strings. */
export function readBound(bound: number | string): number {
  return (bound === "Infinity" || bound === "-Infinity" ? Number(bound) : bound) as number;
}

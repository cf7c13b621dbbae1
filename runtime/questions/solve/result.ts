import type { System } from "../../backends/system.js";
import type { SolveResult, Stop } from "./types.js";
import type { ZerosSearch } from "./zeros-search.js";

export interface SearchEnd {
  readonly stopped: Stop | undefined;
  /** Taken by all who had a part in the search. */
  readonly boxes: number;
  /** As `performance.now()` tells them. */
  readonly start: number;
  readonly deadline: number;
}

/** Version 1 of the stored form. */
export function resultOf(
  system: System,
  search: ZerosSearch,
  { stopped, boxes, start, deadline }: SearchEnd,
): SolveResult {
  const solutions = search.conclude(deadline);
  const pending = search.unfinished;
  return {
    version: 1,
    system: system.fingerprint,
    variables: [...system.variables],
    solutions,
    finished: pending.length === 0,
    ...(pending.length > 0 && stopped && { stopped }),
    pending,
    stats: { boxes, seconds: (performance.now() - start) / 1000 },
  };
}

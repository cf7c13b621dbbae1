import type { Box } from "../../types.js";
import type { Findings, SolveOptions } from "./types.js";
import type { ZerosSearch } from "./zeros-search.js";

/** A share of a search, for a thread or a job queue. It is plain data, as its `Findings` are. */
export interface WorkUnit {
  /** To be searched, last first. */
  readonly pending: Box[];
  /** What is left is handed back after so many boxes, findings or seconds. */
  readonly mostBoxes: number;
  readonly mostFindings: number;
  readonly seconds: number;
  /** Until the time limit of the whole search. */
  readonly secondsLeft: number;
}

/** The findings cover the unit's boxes whatever came before. The search keeps what it learns, for its next unit. */
export function searchUnit(search: ZerosSearch, unit: WorkUnit, signal?: SolveOptions["signal"]): Findings {
  const before = search.state.boxes;
  const now = performance.now();
  search.absorb({ pending: unit.pending });
  search.run({
    boxes: before + unit.mostBoxes,
    findings: unit.mostFindings,
    pause: now + 1000 * unit.seconds,
    deadline: now + 1000 * unit.secondsLeft,
    signal,
  });
  return { ...search.handOver(), boxes: search.state.boxes - before };
}

import { workerData } from "piscina";
import { link, type Linkable } from "../../compiler/link.js";
import { searchBoxes } from "../../runtime/questions/solve/solve.js";
import type { Findings, SolveOptions } from "../../runtime/search/types.js";
import type { Box } from "../../runtime/types.js";

export interface WorkerData {
  code: Linkable;
  /** While its one entry is not 0, workers hand back their boxes at once. */
  recall: Int32Array;
}

/** A unit of work. It is plain data, as its result is. */
export interface Slice {
  boxes: Box[];
  options: Pick<SolveOptions, "method" | "enclosure" | "timeout" | "maxBoxes">;
}

const { code, recall } = workerData as WorkerData;
const system = link(code);
const signal = {
  get aborted(): boolean {
    return Atomics.load(recall, 0) !== 0;
  },
};

export default function searchSlice({ boxes, options }: Slice): Findings {
  return searchBoxes(system, boxes, { ...options, signal });
}

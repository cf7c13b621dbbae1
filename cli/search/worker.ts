import { workerData } from "piscina";
import { load } from "../../compiler/load.js";
import { searchBoxes } from "../../runtime/search/solve.js";
import type { Findings, SolveOptions } from "../../runtime/search/types.js";
import type { Box } from "../../runtime/types.js";
import type { Source } from "../load-system.js";

export interface WorkerData {
  source: Source;
  /** While its one entry is not 0, workers hand back their boxes at once. */
  recall: Int32Array;
}

/** A unit of work. It is plain data, as its result is. */
export interface Slice {
  boxes: Box[];
  options: Pick<SolveOptions, "method" | "enclosure" | "timeout" | "maxBoxes">;
}

const { source, recall } = workerData as WorkerData;
const system = await load(source.text, source.options);
const signal = {
  get aborted(): boolean {
    return Atomics.load(recall, 0) !== 0;
  },
};

export default function searchSlice({ boxes, options }: Slice): Findings {
  return searchBoxes(system, boxes, { ...options, signal });
}

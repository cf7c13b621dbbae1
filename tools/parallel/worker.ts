import { workerData } from "piscina";
import { link } from "../../compiler/link.js";
import type { Program } from "../../runtime/program/program.js";
import { validateProgram } from "../../runtime/program/validate.js";
import { tacticsFor } from "../../runtime/questions/solve/tactics.js";
import type { Findings, SolveOptions } from "../../runtime/questions/solve/types.js";
import { searchUnit, type WorkUnit } from "../../runtime/questions/solve/unit.js";
import { ZerosSearch } from "../../runtime/questions/solve/zeros-search.js";

export interface WorkerData {
  program: Program;
  options: Pick<SolveOptions, "method" | "enclosure">;
  /** While its one entry is not 0, workers hand back their boxes at once. */
  recall: Int32Array;
}

const { program, options, recall } = workerData as WorkerData;
const system = link(validateProgram(program));
/** One for the worker's whole life, so that each unit profits from what the earlier ones taught. */
const search = new ZerosSearch(system, system, tacticsFor(options));
const signal = {
  get aborted(): boolean {
    return Atomics.load(recall, 0) !== 0;
  },
};

export default function searchSlice(unit: WorkUnit): Findings {
  return searchUnit(search, unit, signal);
}

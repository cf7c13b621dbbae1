import { workerData } from "piscina";
import { link } from "../../compiler/link.js";
import type { Program } from "../../runtime/program/program.js";
import { validateProgram } from "../../runtime/program/validate.js";
import type { SearchOptions, SearchResult } from "../../runtime/search/question.js";
import { searchUnit, type UnitResult, type WorkUnit } from "../../runtime/search/unit.js";
import { QUESTIONS } from "./questions.js";

export interface WorkerData {
  program: Program;
  question: string;
  settings: SearchOptions<SearchResult>;
  /** While its one entry is not 0, workers hand back their boxes at once. */
  recall: Int32Array;
}

const { program, question, settings, recall } = workerData as WorkerData;
const system = link(validateProgram(program));
/** One for the worker's whole life, so that each unit profits from what the earlier ones taught. */
const search = QUESTIONS.find(({ name }) => name === question)!.open(system, settings);
const signal = {
  get aborted(): boolean {
    return Atomics.load(recall, 0) !== 0;
  },
};

export default function searchSlice(unit: WorkUnit): UnitResult {
  return searchUnit(search, unit, signal);
}

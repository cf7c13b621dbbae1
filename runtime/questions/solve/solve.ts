import type { System } from "../../backends/system.js";
import { answer, answerAsync } from "../../search/run.js";
import { SOLVE } from "./question.js";
import type { SolveOptions, SolveResult } from "./types.js";

/** Every solution in the declared box, on the calling thread. */
export function solve(system: System, options: SolveOptions = {}): SolveResult {
  return answer(SOLVE, system, options);
}

/** `solve`, giving way to the event loop ten times a second, so that a page stays alive and can cancel it. */
export function solveAsync(system: System, options: SolveOptions = {}): Promise<SolveResult> {
  return answerAsync(SOLVE, system, options);
}

import type { System } from "../../backends/system.js";
import { answer, answerAsync } from "../../search/run.js";
import { PAVE } from "./question.js";
import type { PaveOptions, PaveResult } from "./types.js";

/** Covers all solutions of any mix of equations and side conditions with boxes, on the calling thread. */
export function pave(system: System, options: PaveOptions = {}): PaveResult {
  return answer(PAVE, system, options);
}

/** `pave`, giving way to the event loop ten times a second. */
export function paveAsync(system: System, options: PaveOptions = {}): Promise<PaveResult> {
  return answerAsync(PAVE, system, options);
}

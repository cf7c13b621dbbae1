import type { System } from "../../backends/system.js";
import { answer, answerAsync } from "../../search/run.js";
import { SWEEP } from "./question.js";
import type { SweepOptions, SweepResult } from "./types.js";

/** Every branch of solutions as one parameter varies, with its folds and the counts between them, on the calling thread. */
export function sweep(system: System, options: SweepOptions): SweepResult {
  return answer(SWEEP, system, { ...options });
}

/** `sweep`, giving way to the event loop ten times a second. */
export function sweepAsync(system: System, options: SweepOptions): Promise<SweepResult> {
  return answerAsync(SWEEP, system, { ...options });
}

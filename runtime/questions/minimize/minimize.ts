import type { System } from "../../backends/system.js";
import { answer, answerAsync } from "../../search/run.js";
import { MINIMIZE } from "./question.js";
import type { MinimizeOptions, MinimizeResult } from "./types.js";

/** Encloses the global minimum of the system's objective, or its maximum if the model says so, on the calling thread. */
export function minimize(system: System, options: MinimizeOptions = {}): MinimizeResult {
  return answer(MINIMIZE, system, options);
}

/** `minimize`, giving way to the event loop ten times a second. */
export function minimizeAsync(system: System, options: MinimizeOptions = {}): Promise<MinimizeResult> {
  return answerAsync(MINIMIZE, system, options);
}

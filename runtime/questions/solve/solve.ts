import type { System } from "../../backends/system.js";
import { beginSearch } from "./begin.js";
import { decidedShare } from "./progress.js";
import { resultOf } from "./result.js";
import { tacticsFor } from "./tactics.js";
import type { SolveOptions, SolveResult, Stop } from "./types.js";
import { mostSolutions, ZerosSearch } from "./zeros-search.js";

export const SLICE_MILLISECONDS = 100;

/** Every solution in the declared box, on the calling thread. */
export function solve(system: System, options: SolveOptions = {}): SolveResult {
  const slices = searchInSlices(system, options, options.onProgress ? SLICE_MILLISECONDS : Infinity);
  for (;;) {
    const { done, value } = slices.next();
    if (done) return value;
  }
}

/** `solve`, giving way to the event loop ten times a second, so that a page stays alive and can cancel it. */
export async function solveAsync(system: System, options: SolveOptions = {}): Promise<SolveResult> {
  const slices = searchInSlices(system, options, SLICE_MILLISECONDS);
  for (;;) {
    const { done, value } = slices.next();
    if (done) return value;
    await new Promise((resolve) => setTimeout(resolve));
  }
}

/** Yields the search after each slice of so many milliseconds, and may then be given a reason to stop. */
export function* searchInSlices(
  system: System,
  options: SolveOptions,
  slice: number,
): Generator<ZerosSearch, SolveResult, Stop | undefined> {
  const start = performance.now();
  const { timeout = Infinity, maxBoxes = Infinity, signal, onProgress } = options;
  const known = beginSearch(system, system, options);
  const search = new ZerosSearch(system, system, tacticsFor(options));
  search.absorb(known);
  const deadline = start + 1000 * timeout;
  const limits = { boxes: maxBoxes, findings: search.findingCount + mostSolutions(system), deadline, signal };
  let stopped: Stop | undefined = signal?.aborted ? "cancelled" : maxBoxes < 1 ? "box limit" : undefined;
  while (known.pending.length > 0 && !stopped) {
    const reason = search.run({ ...limits, pause: performance.now() + slice });
    if (reason !== "pause") {
      stopped = reason;
      break;
    }
    onProgress?.({
      decided: decidedShare(system, search.unfinished),
      solutions: search.findingCount - known.solutions.length,
      boxes: search.state.boxes,
      seconds: (performance.now() - start) / 1000,
    });
    stopped = yield search;
    if (signal?.aborted) stopped = "cancelled";
  }
  return resultOf(system, search, { stopped, boxes: known.boxes + search.state.boxes, start, deadline });
}

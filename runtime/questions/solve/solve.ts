import type { System } from "../../backends/system.js";
import { begin } from "./begin.js";
import type { Findings, SolveOptions, SolveResult, Stop } from "../../search/types.js";
import { conclude, decidedShare, mostSolutions, Search } from "./work.js";

export { begin } from "./begin.js";
export { conclude, decidedShare, mostSolutions, searchBoxes } from "./work.js";

const SLICE_SECONDS = 0.1;

/** Every solution in the declared box, on the calling thread. */
export function solve(system: System, options: SolveOptions = {}): SolveResult {
  const slices = searchInSlices(system, options, options.onProgress ? SLICE_SECONDS : Infinity);
  for (;;) {
    const { done, value } = slices.next();
    if (done) return value;
  }
}

/** `solve`, giving way to the event loop ten times a second, so that a page stays alive and can cancel it. */
export async function solveAsync(system: System, options: SolveOptions = {}): Promise<SolveResult> {
  const slices = searchInSlices(system, options, SLICE_SECONDS);
  for (;;) {
    const { done, value } = slices.next();
    if (done) return value;
    await new Promise((resolve) => setTimeout(resolve));
  }
}

function* searchInSlices(system: System, options: SolveOptions, slice: number): Generator<void, SolveResult> {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const { timeout = Infinity, maxBoxes = Infinity, signal, onProgress } = options;
  const findings: Findings[] = [begin(system, options)];
  let { pending } = findings[0];
  let underWay: Search | undefined;
  let boxes = 0;
  let solutions = 0;
  let stopped: Stop | undefined = signal?.aborted ? "cancelled" : maxBoxes < 1 ? "box limit" : undefined;
  while (pending.length && !stopped) {
    underWay ??= new Search(system, options);
    const limits = { timeout: Math.min(slice, timeout - seconds()), maxBoxes: maxBoxes - boxes, signal };
    const part = underWay.run(pending, limits, mostSolutions(system) - solutions);
    findings[findings.length - 1].pending = [];
    findings.push(part);
    ({ pending, stopped } = part);
    boxes += part.boxes;
    solutions += part.solutions.length;
    if (stopped !== "timeout" || seconds() >= timeout) break;
    onProgress?.({ decided: decidedShare(system, pending), solutions, boxes, seconds: seconds() });
    yield;
    stopped = signal?.aborted ? "cancelled" : undefined;
  }
  return conclude(system, findings, seconds(), stopped, timeout);
}

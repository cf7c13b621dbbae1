// A search in units of plain data, which any thread or job queue can carry: `begin`, any number of `searchBoxes`, `conclude`.
import { createPaperPruner } from "../../papers/nonlinear/pruners.js";
import type { System } from "../../backends/system.js";
import type { Box } from "../../types.js";
import { AutoPruner, type Part } from "../../strategy/pruning/auto-pruner.js";
import { mergeSolutions } from "../../strategy/zeros/merge.js";
import { Searcher } from "../../search/searcher.js";
import type { Findings, Pruner, SolveOptions, SolveResult, Stop } from "../../search/types.js";

/** A box that is under way at the time limit gets this much longer, so that short slices do not spoil its pruning. */
const GRACE_MILLISECONDS = 500;

/** A search stops at this many solutions, so that its memory stays bounded. */
export function mostSolutions(system: System): number {
  return Math.ceil(1_000_000 / (system.variables.length + 1));
}

/** Searches lists of boxes with one method, and keeps what it learns about the system. */
export class Search {
  private readonly searcher: Searcher;
  private deadline = Infinity;

  constructor(system: System, { method = "auto", enclosure = "slope", trace }: SolveOptions, without?: Part) {
    const report =
      trace &&
      ((step: number, before: Box, after: Box | null) =>
        trace({ box: this.searcher.boxes, step, before, after }));
    const isLate = (): boolean => performance.now() > this.deadline + GRACE_MILLISECONDS;
    const pruner: Pruner =
      method === "auto"
        ? new AutoPruner(system, isLate, report, without)
        : createPaperPruner(system, method, enclosure, report);
    this.searcher = new Searcher(system, pruner, method === "auto");
  }

  run(
    boxes: readonly Box[],
    { timeout = Infinity, maxBoxes = Infinity, signal }: SolveOptions,
    room: number,
  ): Findings {
    this.deadline = performance.now() + 1000 * timeout;
    return this.searcher.run(boxes, (taken, solutions) => {
      if (signal?.aborted) return "cancelled";
      if (taken >= maxBoxes) return "box limit";
      if (solutions >= room) return "solution limit";
      return performance.now() >= this.deadline ? "timeout" : undefined;
    });
  }
}

const searches = /* @__PURE__ */ new WeakMap<System, Map<string, Search>>();

/** One unit of work: searches the boxes, last first, until a limit is met, and gives the rest back as `pending`. */
export function searchBoxes(system: System, boxes: readonly Box[], options: SolveOptions = {}): Findings {
  const key = `${options.method} ${options.enclosure}`;
  const known = searches.get(system) ?? new Map<string, Search>();
  const underWay = known.get(key) ?? new Search(system, options);
  searches.set(system, known.set(key, underWay));
  return underWay.run(boxes, options, mostSolutions(system));
}

/** Puts findings together. Only pass `pending` boxes that were not searched afterwards. Soon after `timeout` it tries no more proofs. */
export function conclude(
  system: System,
  findings: readonly Findings[],
  seconds: number,
  stopped?: Stop,
  timeout = Infinity,
): SolveResult {
  const start = performance.now();
  const solutions = mergeSolutions(
    system,
    findings.flatMap((part) => part.solutions),
    {
      isLate: () =>
        performance.now() - start > Math.max(0, 1000 * (timeout - seconds)) + GRACE_MILLISECONDS / 2,
    },
  );
  const pending = findings.flatMap((part) => part.pending);
  const boxes = findings.reduce((total, part) => total + part.boxes, 0);
  return {
    version: 1,
    system: system.fingerprint,
    variables: [...system.variables],
    solutions,
    finished: pending.length === 0,
    ...(pending.length > 0 && stopped && { stopped }),
    pending,
    stats: { boxes, seconds: seconds + (performance.now() - start) / 1000 },
  };
}

/** The share of the declared box's volume that is not pending. An unbounded side is measured by x / (1 + |x|). */
export function decidedShare(system: System, pending: readonly Box[]): number {
  const squash = (x: number): number => (Number.isFinite(x) ? x / (1 + Math.abs(x)) : Math.sign(x));
  const volume = (box: Box): number =>
    box.reduce((product, [lower, upper], j) => {
      const [from, to] = system.box.subarray(2 * j, 2 * j + 2);
      const share =
        to - from < Infinity
          ? (upper - lower) / (to - from)
          : (squash(upper) - squash(lower)) / (squash(to) - squash(from));
      return product * (share >= 0 ? share : 1);
    }, 1);
  return Math.max(0, 1 - pending.reduce((total, box) => total + volume(box), 0));
}

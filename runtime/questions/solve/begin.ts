import { InputError } from "../../input-error.js";
import { toInterval, unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import type { ProofListener } from "../../proof/claim.js";
import type { DeclaredRegion } from "../../proof/zeros/placement.js";
import type { Box, Solution } from "../../types.js";
import type { Findings, SolveOptions, SolveResult } from "./types.js";

const METHODS = ["auto", "newton", "krawczyk", "kn"];
const STATUSES = ["unique", "exists", "unknown"];

/** Checks the request, and gives what is known before any search. Its `pending` is the work to do. */
export function beginSearch(
  system: System,
  region: DeclaredRegion,
  options: SolveOptions,
  listener?: ProofListener,
): Findings {
  const { method = "auto", enclosure = "slope", timeout = 0, maxBoxes = 0, resume } = options;
  if (!system?.pattern)
    throw new InputError("solve needs a system, from a generated module or from `await load(text)`");
  const { rows, columns } = system.pattern;
  if (rows !== columns || rows === 0) {
    const counts = `${rows} equation${rows === 1 ? "" : "s"} and ${columns} unknown${columns === 1 ? "" : "s"}`;
    throw new InputError(
      `solving needs as many equations as unknowns, and at least one, but there are ${counts}`,
    );
  }
  if (!METHODS.includes(method))
    throw new InputError(`unknown method "${method}"; use ${METHODS.join(", ")}`);
  if (enclosure !== "slope" && enclosure !== "derivative") {
    throw new InputError(`unknown enclosure "${enclosure}"; use derivative or slope`);
  }
  for (const [name, limit] of Object.entries({ timeout, maxBoxes })) {
    if (typeof limit !== "number" || !(limit >= 0))
      throw new InputError(`${name} must be a number of at least 0`);
  }
  const solutions =
    method === "auto" && resume === undefined && system.complementarity?.solve(system, region, listener);
  return solutions
    ? { solutions, pending: [], deferred: [], boxes: 1 }
    : knownAtStart(system, region, resume);
}

/** What is known without any work. */
export function knownAtStart(system: System, region: DeclaredRegion, resume?: SolveResult): Findings {
  if (resume !== undefined) return resumed(system, resume);
  return { solutions: [], pending: [unpack(region.box)], deferred: [], boxes: 0 };
}

function resumed(system: System, stored: SolveResult): Findings {
  if (stored?.version !== 1 || !Array.isArray(stored.solutions) || !Array.isArray(stored.pending)) {
    throw new InputError("resume: this is not a result of solve with version 1");
  }
  if (
    stored.system !== system.fingerprint ||
    `${stored.variables ?? system.variables}` !== `${system.variables}`
  ) {
    throw new InputError(
      "resume: the result comes from another system, or from other values of its constants or parameters",
    );
  }
  // A result that has lost its pending boxes would pass for a proof that they hold no solution.
  if (stored.pending.length ? stored.finished : !stored.finished || stored.stopped)
    throw new InputError("resume: the result contradicts itself on what is pending");
  const readBox = (box: Box, place: string): Box => {
    if (!Array.isArray(box) || box.length !== system.variables.length) {
      throw new InputError(
        `resume: ${place} must have one interval for each of the ${system.variables.length} unknowns`,
      );
    }
    return box.map((side) =>
      toInterval(Array.isArray(side) ? side.map(readBound) : side, `resume: ${place}`),
    );
  };
  const solutions = stored.solutions.map((solution, i): Solution => {
    if (!STATUSES.includes(solution?.status))
      throw new InputError(`resume: solutions[${i}] has no valid status`);
    return {
      status: solution.status,
      box: readBox(solution.box, `solutions[${i}].box`),
      boundary: solution.boundary !== false,
    };
  });
  const pending = stored.pending.map((box, i) => readBox(box, `pending[${i}]`));
  const boxes = Number.isSafeInteger(stored.stats?.boxes) ? stored.stats.boxes : 0;
  return { solutions, pending, deferred: [], boxes };
}

/** JSON spells the infinities as strings. */
function readBound(bound: number | string): number {
  return (bound === "Infinity" || bound === "-Infinity" ? Number(bound) : bound) as number;
}

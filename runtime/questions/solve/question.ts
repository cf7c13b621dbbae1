import { unpack } from "../../arithmetic/packed.js";
import { pairs } from "../../backends/pair-methods.js";
import type { System } from "../../backends/system.js";
import { InputError } from "../../input-error.js";
import type { Listened, ProofListener } from "../../proof/claim.js";
import { withoutRedundantRows } from "../../proof/sets/redundant-rows.js";
import type { DeclaredRegion } from "../../proof/zeros/placement.js";
import { decidedShare } from "../../search/decided-share.js";
import type { Question } from "../../search/question.js";
import { readStored, readStoredBox } from "../../search/stored.js";
import type { Box, Solution } from "../../types.js";
import { AnySolutionSearch } from "./any-solution-search.js";
import { OverdeterminedSearch } from "./overdetermined-search.js";
import { tacticsFor } from "./tactics.js";
import type { Finding, SolveOptions, SolveResult, SolveWork } from "./types.js";
import { ZerosSearch } from "./zeros-search.js";

const METHODS = ["auto", "newton", "krawczyk", "kn"];
const STATUSES = ["unique", "exists", "unknown"];

export const SOLVE: Question<SolveOptions, SolveResult, Box, Finding> = {
  name: "solve",
  settings(_, { method = "auto", enclosure = "slope" }) {
    if (!METHODS.includes(method))
      throw new InputError(`unknown method "${method}"; use ${METHODS.join(", ")}`);
    if (enclosure !== "slope" && enclosure !== "derivative")
      throw new InputError(`unknown enclosure "${enclosure}"; use derivative or slope`);
    return { method, enclosure };
  },
  start: (system, { resume }) =>
    resume === undefined ? { pending: [unpack(system.box)], found: [] } : resumed(system, resume),
  prelude: (system, { method }, isLate) =>
    method === "auto" && isSquare(system) ? solvedByStructure(system, system, undefined, isLate) : undefined,
  open(written, options: SolveOptions & Listened) {
    const { listener } = options;
    const given = written.scaled?.() ?? written;
    const system = isSquare(given) ? given : withoutRedundantRows(given);
    if (isSquare(system)) return new ZerosSearch(system, system, tacticsFor(options), undefined, listener);
    return system.pattern.rows < system.pattern.columns
      ? new AnySolutionSearch(system, options.trace, listener)
      : new OverdeterminedSearch(system, tacticsFor(options), listener);
  },
  standing(system, { pending, found }) {
    const deferred = found.filter(({ status }) => status === "deferred").map(({ box }) => box);
    return {
      decided: decidedShare(system, deferred.concat(pending)),
      solutions: found.length - deferred.length,
    };
  },
};

function isSquare({ pattern }: System): boolean {
  return pattern.rows === pattern.columns;
}

/** What the structure of the `perp` rows tells of the region without a search. */
export function solvedByStructure(
  system: System,
  region: DeclaredRegion,
  listener?: ProofListener,
  mustStop?: () => boolean,
): SolveWork | undefined {
  return system.complementarity && pairs.methods?.solve(system, region, listener, mustStop);
}

function resumed(system: System, stored: SolveResult): SolveWork {
  const pending = readStored(system, stored, "solve", "solutions");
  const found = stored.solutions.map((solution, i): Solution => {
    if (!STATUSES.includes(solution?.status))
      throw new InputError(`resume: solutions[${i}] has no valid status`);
    return {
      status: solution.status,
      box: readStoredBox(solution.box, system.variables.length, `solutions[${i}].box`),
      boundary: solution.boundary !== false,
    };
  });
  return { pending, found };
}

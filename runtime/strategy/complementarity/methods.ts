import { unpack } from "../../arithmetic/packed.js";
import { pairs, type PairMethods } from "../../backends/pair-methods.js";
import { narrowToPairBounds, pairsConfine } from "../../proof/complementarity/confinement.js";
import { solveLinearModel } from "./solve-linear.js";
import { solveByStructure } from "./structure.js";

export const pairMethods: PairMethods = {
  solve(system, region, listener, mustStop = () => false) {
    const all = solveByStructure(system, region, listener);
    if (all) return { found: all, pending: [] };
    const { found, rest } = solveLinearModel(system, region, mustStop, listener);
    if (typeof rest !== "string") return { found, pending: rest.map(unpack) };
    const boxes = narrowToPairBounds(system, region.box, listener).map(unpack);
    if (rest === "to search") return { found, pending: boxes };
    return { found: [...found, ...boxes.map((box) => ({ status: "deferred" as const, box }))], pending: [] };
  },
  confines: pairsConfine,
};

/** Whatever links a system with `perp` rows calls this. */
export function enablePairs(): void {
  pairs.methods = pairMethods;
}

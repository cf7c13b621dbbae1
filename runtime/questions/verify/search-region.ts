import { pack } from "../../arithmetic/packed.js";
import { solve } from "../solve/solve.js";
import type { Solution } from "../../types.js";
import type { System } from "../../backends/system.js";

const MOST_BOXES = 5000;
/** Interval operations that a search may take, roughly. It is a count and not a time, so that verdicts repeat. */
const WORK = 2e7;

export interface RegionZeros {
  /** The proved zeros, each in a box of its own. */
  zeros: { box: Float64Array; status: Solution["status"] }[];
  /** The region holds no other that meets the side conditions. */
  complete: boolean;
}

/** A short search of the region, in place of the declared box. Null if the system is too large for one. */
export function searchRegion(system: System, region: Float64Array): RegionZeros | null {
  const n = system.pattern.rows;
  const maxBoxes = Math.min(MOST_BOXES, Math.floor(WORK / (n * (n * n + 4 * system.operations.value))));
  if (maxBoxes < 1) return null;
  const restricted = Object.create(system, { box: { value: region }, innerBox: { value: region } }) as System;
  const { solutions, finished } = solve(restricted, { maxBoxes });
  const zeros = solutions
    .filter(({ status }) => status !== "unknown")
    .map(({ box, status }) => ({ box: pack(box), status }));
  return { zeros, complete: finished && zeros.length === solutions.length };
}

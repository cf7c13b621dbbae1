// The solver of `perp` rows belongs only in a bundle that has such rows and also solves. So a module with them stores it
// in `pairs`, which only a search reads: a bundler that drops a store which nothing reads then drops the solver too.
import type { Box, Solution } from "../types.js";
import type { System } from "./system.js";

/** As much of a `ProofListener` as this layer needs to pass one on. */
interface StepListener {
  claimed(claim: object): void;
  reduced(reduction: object): void;
}

type Region = Pick<System, "box" | "innerBox">;

/** Every solution in a region lies in one of these boxes. More work is wasted on a `deferred` one. */
export interface PairFindings {
  readonly found: (Solution | { readonly status: "deferred"; readonly box: Box })[];
  readonly pending: Box[];
}

export interface PairMethods {
  /** As much as the structure tells without a search. */
  solve(
    system: System,
    region: Region,
    listener?: StepListener,
    mustStop?: () => boolean,
  ): PairFindings | undefined;
  /** Whether the rows' own bounds keep every solution in the box within the region. */
  confines(system: System, region: Region, box: Float64Array): boolean;
}

/** The methods are there once any system with `perp` rows has been linked. */
export const pairs: { methods?: PairMethods } = {};

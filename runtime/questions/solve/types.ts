import type { SearchOptions, SearchResult, Work } from "../../search/question.js";
import type { Box, Enclosure, Method, Solution } from "../../types.js";

/** Every solution in the declared box lies in a box of `solutions` or of `pending`. */
export interface SolveResult extends SearchResult {
  solutions: Solution[];
}

/** One application of an operator. */
export interface Iterate {
  /** Counts the boxes of the search, from 1. */
  box: number;
  /** Counts the steps on this box, from 1. */
  step: number;
  before: Box;
  /** Null when the step proved that there is no solution. */
  after: Box | null;
}

export interface SolveOptions extends SearchOptions<SolveResult> {
  method?: Method;
  enclosure?: Enclosure;
  trace?: (iterate: Iterate) => void;
}

/** More work is wasted on a `deferred` box, such as one along a curve of solutions. The result has it as pending. */
export type Finding = Solution | { readonly status: "deferred"; readonly box: Box };

export type SolveWork = Work<Box, Finding>;

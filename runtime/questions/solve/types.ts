import type { Box, Enclosure, Method, Solution } from "../../types.js";

/** Every solution in the declared box lies in a box of `solutions` or of `pending`. */
export interface SolveResult {
  version: 1;
  /** The system's fingerprint, which `resume` checks. */
  system: string;
  variables: string[];
  solutions: Solution[];
  finished: boolean;
  /** What ended an unfinished search. */
  stopped?: Stop;
  pending: Box[];
  stats: { boxes: number; seconds: number };
}

export type Stop = "timeout" | "box limit" | "solution limit" | "too many undecided" | "cancelled";

export interface Progress {
  /** The share of the search that is decided, from 0 to 1. */
  decided: number;
  solutions: number;
  boxes: number;
  seconds: number;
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

export interface SolveOptions {
  method?: Method;
  enclosure?: Enclosure;
  /** In seconds. */
  timeout?: number;
  maxBoxes?: number;
  /** An unfinished result for the same system, to go on from. */
  resume?: SolveResult;
  /** Stops the search once `aborted` is true. An `AbortSignal` fits. */
  signal?: { readonly aborted: boolean };
  /** Called about ten times a second. */
  onProgress?: (progress: Progress) => void;
  trace?: (iterate: Iterate) => void;
}

/** What searching some boxes gave. Plain data, so that a thread or a job queue can carry it. */
export interface Findings {
  /** Not yet merged: two of these may be one solution. */
  solutions: Solution[];
  /** Still to be searched, last first. */
  pending: Box[];
  /** Boxes on which more work is wasted, such as those along a curve of solutions. */
  deferred: Box[];
  boxes: number;
}

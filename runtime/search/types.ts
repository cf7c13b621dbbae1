import type { Box, Enclosure, Method, Solution } from "../types.js";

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
  pending: Box[];
  boxes: number;
  stopped?: Stop;
}

/** Where to cut a box: no solution has its `variable` strictly between `below` and `above`. */
export interface Gap {
  variable: number;
  below: number;
  above: number;
}

export type Outcome = "empty" | "open" | "converged";

/** `after` is null when the step proved that there is no solution. */
export type StepListener = (step: number, before: Box, after: Box | null) => void;

/** The part of a search that differs between methods. The search itself bisects, certifies and reports. */
export interface Pruner {
  /** After `open`: how much each side deserves the cut. Without it, the widest does. */
  readonly preference?: Float64Array | undefined;
  /**
   * Narrows the packed box in place and keeps every solution in it. `converged` is a hint, not a claim:
   * the box seems to hold one regular solution, so the search should try to certify it.
   * It may fill in `gap`, whose `variable` is −1 on entry.
   */
  prune(box: Float64Array, gap: Gap): Outcome;
}

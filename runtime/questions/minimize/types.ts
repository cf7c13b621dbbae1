import type { Sense } from "../../program/program.js";
import type { SearchOptions, SearchResult } from "../../search/question.js";
import type { Box, Interval, Readings } from "../../types.js";

/** Every global optimiser lies in a box of `candidates` or of `pending`. */
export interface MinimizeResult extends SearchResult, Pick<Readings, "shown"> {
  /** `optimal`: `optimum` is as narrow as was asked; `infeasible`: there is proved to be no feasible point. */
  status: "optimal" | "infeasible" | "unknown";
  sense: Sense;
  /** Encloses the infimum or supremum, whatever ended the search. Without a feasible point, an infimum is ∞. */
  optimum: Interval;
  /** Is proved to hold a feasible point whose value is in `optimum`. */
  best: Box | null;
  candidates: Box[];
  /** For each box of those two lists, the bound to resume from. It need not hold in the gaps between boxes that were joined. */
  bounds: { candidates: number[]; pending: number[] };
  rel: number;
  abs: number;
  slack: number;
}

/** Each of the first three has that of `resume` for its default, if there is one. */
export interface MinimizeOptions extends SearchOptions<MinimizeResult> {
  /** The search ends when `optimum` is no wider than this share of its size (default 1e-6), or than `abs` (default 1e-9). */
  rel?: number;
  abs?: number;
  /** Relaxes each equation a = b to |a − b| ≤ slack. */
  slack?: number;
  /** One run stops once it has added this many boxes to those that are pending, or to the candidates. */
  maxStored?: number;
}

/** A box with one more side: the objective, with the sign that is minimised. */
export type LiftedBox = Box;

/** A box that holds a feasible point with at most this value, or one that is not searched further. */
export type OptimumFinding = { best: Box; value: number } | { candidate: LiftedBox };

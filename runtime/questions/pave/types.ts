import type { SearchOptions, SearchResult } from "../../search/question.js";
import type { Box, Interval } from "../../types.js";

export interface PavedBox {
  /** `inside`: every point of the box is a solution; `exists`: at least one is; `unknown`: no claim. */
  status: "inside" | "exists" | "unknown";
  box: Box;
  /** With `exists`: for each value in the box of these unknowns, it holds exactly one solution. */
  over?: string[];
}

/** Every solution in the declared box lies in a box of `boxes` or of `pending`. */
export interface PaveResult extends SearchResult {
  /** The width down to which undecided boxes were cut. */
  eps: number;
  boxes: PavedBox[];
  /** Encloses the set's volume, for each value of the parameters. */
  volume: Interval;
}

export interface PaveOptions extends SearchOptions<PaveResult> {
  /**
   * A box is cut until it is decided, or no side is wider than this. The default is that of `resume`, or a hundredth of the
   * widest declared side. With a smaller one than that of `resume`, its undecided boxes are cut further.
   */
  eps?: number;
  /** Curves and surfaces are cut to about this width, although wider pieces could be proved. */
  epsMax?: number;
  /** One run stops once it has added this many boxes to the paving, or to those that are pending. */
  maxStored?: number;
}

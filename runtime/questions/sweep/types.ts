import type { SearchOptions, SearchResult } from "../../search/question.js";
import type { Box, Interval } from "../../types.js";

export interface SweepOptions extends SearchOptions<SweepResult> {
  /** Its name, such as "Da" or "R[2]". */
  parameter: string;
  /** By default, the interval that the parameter has in the system. */
  range?: Interval;
}

export interface Span {
  range: Interval;
  /** For every value of the range, the declared box holds exactly so many solutions. Null claims nothing. */
  count: number | null;
}

/** A turning point: the only point of the box and the interval at which the equations hold and their Jacobian is singular. */
export interface Fold {
  status: "unique";
  parameter: Interval;
  box: Box;
  /** It may lie just outside the declared box, the range or a side condition. */
  boundary?: true;
}

/** A box of the unknowns, for some values of the parameter. */
export interface Stretch {
  range: Interval;
  box: Box;
}

/** Every solution lies in a stretch of `branches` or `undecided`, or in a box of `pending`, whose last side is the parameter's. */
export interface SweepResult extends SearchResult {
  parameter: string;
  /** They tile the range, in order. */
  spans: Span[];
  folds: Fold[];
  /** For each value of its range, a stretch holds exactly one solution, which runs on into the branch's next stretch. */
  branches: Stretch[][];
  /** Around folds and crossings, and where a branch leaves the declared box. */
  undecided: Stretch[];
}

/** Its box has the parameter as its last side. */
export interface SweepFinding {
  readonly status: "arc" | "unknown";
  readonly box: Box;
}

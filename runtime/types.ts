/** `[lower, upper]`, closed. A bound may be infinite. */
export type Interval = [lower: number, upper: number];

/** One interval for each unknown. */
export type Box = Interval[];

/** A number stands for that very double. */
export type IntervalLike = number | readonly number[];

/** The answer to a question about one box. */
export interface Verdict {
  version: 1;
  /** `unique`: exactly one solution in the box; `exists`: at least one; `none`: none; `unknown`: no claim. */
  status: "unique" | "exists" | "none" | "unknown";
  /** With `none`, null means that there is no solution anywhere. */
  box: Box | null;
  /** Why nothing, or no more, could be proved. */
  reason?: string;
}

export type Enclosure = "derivative" | "slope";

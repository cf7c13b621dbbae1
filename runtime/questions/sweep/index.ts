export { sweep, sweepAsync } from "./sweep.js";
export type { Fold, Span, Stretch, SweepOptions, SweepResult } from "./types.js";

import type { Gap, Outcome } from "../../search/types.js";

/** Narrows a box in place, and keeps every solution in it. */
export interface BoxContractor {
  /** The work done so far, and a guess at the work of one call. */
  readonly work: number;
  readonly cost: number;
  contract(box: Float64Array, gap: Gap): Outcome;
}

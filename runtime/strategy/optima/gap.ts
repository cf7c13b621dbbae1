import { mignitude } from "../../arithmetic/measures.js";
import { mulDown, subUp } from "../../arithmetic/rounding.js";

/** How wide an optimum's enclosure may be: `rel` times its size, or `abs`. */
export interface Gap {
  readonly rel: number;
  readonly abs: number;
}

export function isClosed({ rel, abs }: Gap, lower: number, upper: number): boolean {
  if (!(upper - lower < Infinity)) return false;
  return subUp(upper, lower) <= Math.max(abs, mulDown(rel, mignitude(lower, upper)));
}

/** About the width that is allowed at a value. */
export function allowedAt({ rel, abs }: Gap, value: number): number {
  return Math.abs(value) < Infinity ? Math.max(abs, rel * Math.abs(value)) : abs;
}

import { UNDERFLOW } from "../../arithmetic/constants.js";
import type { Interval } from "../../types.js";
import type { Ratio, RatioSummary } from "./types.js";

/** A width below this share of the bounds is put down to rounding. */
const ROUNDING = 1e-14;
/** Ratios this close to 1 count as equal widths. */
const SAME = 1e-6;

/** The width that is not owed to rounding alone. */
export function realWidth([lower, upper]: Interval): number {
  const width = upper - lower;
  return width < ROUNDING * Math.max(-lower, upper) + UNDERFLOW ? 0 : width;
}

export function ratioOf(slope: Interval, derivative: Interval): Ratio {
  const ratio = realWidth(slope) / realWidth(derivative);
  return Number.isNaN(ratio) ? null : ratio;
}

/** The mean of the finite numbers. */
function finiteMean(numbers: readonly (number | null)[]): number | null {
  const finite = numbers.filter((x): x is number => Number.isFinite(x));
  return finite.length ? finite.reduce((sum, x) => sum + x / finite.length, 0) : null;
}

export function summarise(ratios: readonly Ratio[]): RatioSummary {
  const summary = { mean: finiteMean(ratios), narrower: 0, equal: 0, wider: 0 };
  for (const ratio of ratios) {
    if (ratio !== null) summary[ratio < 1 - SAME ? "narrower" : ratio > 1 + SAME ? "wider" : "equal"]++;
  }
  return summary;
}

/** Null if one of the intervals is unbounded, or there is none. */
export function meanWidth(intervals: readonly (Interval | null)[]): number | null {
  const widths = intervals.map((interval) => (interval ? realWidth(interval) : 0));
  return widths.includes(Infinity) ? null : finiteMean(widths);
}

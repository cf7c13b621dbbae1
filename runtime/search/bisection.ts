import { MAX } from "../interval/rounding.js";
import type { System } from "../system/system.js";
import { T } from "./tune.js";

/**
 * Where to cut a side. A side that spans many orders of magnitude is cut by its exponents. Others are cut a little
 * off centre, since solutions favour round numbers. The result may be an end if no double lies between.
 */
export function cutPoint(lower: number, upper: number): number {
  if (-lower > upper) return 0 - cutPoint(-upper, -lower);
  const near = Math.max(Math.abs(lower), 1);
  if (lower < 0 && (upper > T.wide || T.zero * upper < -lower)) return 0;
  if (upper === Infinity) return Math.min(near < 16 ? 16 : near * near, lower < MAX / 2 ? MAX / 2 : lower);
  if (upper > T.wide * near) return Math.sqrt(near) * Math.sqrt(upper);
  return Math.min(Math.max(lower * (1 - T.ratio) + upper * T.ratio, lower), upper);
}

/** Scores each unknown by its share in each equation's variation over the box, summed over the equations (relative smear). */
export class Smear {
  readonly score: Float64Array;
  readonly cost: number;
  private readonly jacobian: Float64Array;

  constructor(private readonly system: System) {
    this.score = new Float64Array(system.pattern.columns);
    this.jacobian = new Float64Array(2 * system.pattern.column.length);
    this.cost = 2 * system.operations.jacobian + 2 * system.pattern.column.length;
  }

  measure(box: Float64Array): void {
    const { score, jacobian } = this;
    const { rows, rowStart, column } = this.system.pattern;
    this.system.jacobian(box, jacobian);
    for (let j = 0; j < score.length; j++) score[j] = 0;
    for (let i = 0; i < rows; i++) {
      let total = 1e-300;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        // The caps let unbounded sides and poles compete by their widths.
        let rate = jacobian[2 * k + 1] > -jacobian[2 * k] ? jacobian[2 * k + 1] : -jacobian[2 * k];
        if (T.smearWidth)
          rate = rate * (1 - T.smearWidth) + (jacobian[2 * k + 1] - jacobian[2 * k]) * T.smearWidth;
        const width = box[2 * column[k] + 1] - box[2 * column[k]];
        total += jacobian[2 * k] = (rate < 1e100 ? rate : 1e100) * (width < 1e200 ? width : 1e200);
      }
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) score[column[k]] += jacobian[2 * k] / total;
    }
  }
}

import { MAX } from "../../arithmetic/constants.js";
import type { System } from "../../backends/system.js";

/** A side whose ends differ by more than this factor is cut by its exponents. */
const WIDE = 1e3;
/** Off centre, since solutions favour round numbers. */
const RATIO = 0.49;
/** How much of the smear is the derivative's size, and not its width. */
const LINEAR_WEIGHT = 0.1;

/** Where to cut a side. A cut at 0 tells products their signs. The result may be an end, if no useful double lies between. */
export function cutPoint(lower: number, upper: number): number {
  if (-lower > upper) return 0 - cutPoint(-upper, -lower);
  const near = Math.max(Math.abs(lower), 1);
  if (lower < 0 && (upper > WIDE || upper < -2 * lower)) return 0;
  if (upper === Infinity) return Math.min(near < 16 ? 16 : near * near, lower < MAX / 2 ? MAX / 2 : lower);
  if (upper > WIDE * near) return Math.sqrt(near) * Math.sqrt(upper);
  return Math.min(Math.max(lower * (1 - RATIO) + upper * RATIO, lower), upper);
}

/**
 * Scores each unknown by its share in each equation's variation over the box, summed over the equations (relative
 * smear). It counts mostly the nonlinear part, since the other contractors deal with the rest.
 */
export class Smear {
  readonly score: Float64Array;
  readonly cost: number;
  readonly byFallingScore = (a: number, b: number): number => this.score[b] - this.score[a];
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
        const size = Math.min(Math.max(-jacobian[2 * k], jacobian[2 * k + 1]), 1e100);
        const spread = Math.min(jacobian[2 * k + 1] - jacobian[2 * k], 1e100);
        const width = Math.min(box[2 * column[k] + 1] - box[2 * column[k]], 1e200);
        jacobian[2 * k] = (LINEAR_WEIGHT * size + (1 - LINEAR_WEIGHT) * spread) * width;
        total += size * width;
      }
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) score[column[k]] += jacobian[2 * k] / total;
    }
  }
}

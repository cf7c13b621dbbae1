import type { System } from "../../backends/system.js";
import type { ReadonlyBox } from "../../proof/box-in-hand.js";
import type { PackedEntries } from "../../types.js";
import type { Ledger } from "./effort.js";

/** How much of the smear is the derivative's size, and not its width. */
const LINEAR_WEIGHT = 0.1;

/**
 * Scores each unknown by its share in each equation's variation over the box, summed over the equations (relative
 * smear). It counts mostly the nonlinear part, since the other contractors deal with the rest.
 */
export class Smear {
  readonly score: Float64Array;
  readonly byFallingScore = (a: number, b: number): number => this.score[b] - this.score[a];
  private readonly jacobian: PackedEntries;
  private readonly cost: number;

  constructor(
    private readonly system: System,
    private readonly ledger: Ledger,
  ) {
    this.score = new Float64Array(system.pattern.columns);
    this.jacobian = new Float64Array(2 * system.pattern.column.length);
    this.cost = 2 * system.operations.jacobian + 2 * system.pattern.column.length;
  }

  measure(box: ReadonlyBox): void {
    const { score, jacobian } = this;
    const { rows, rowStart, column } = this.system.pattern;
    this.ledger.total += this.cost;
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

// Levenberg and Marquardt's method, for equations of any shape. Nothing here proves anything.
import { isBounded } from "../../arithmetic/boxes.js";
import type { Equations } from "../../backends/system.js";
import { entryRows, groupByKey } from "../../matrix/pattern.js";
import type { PackedBox, Pattern, Point } from "../../types.js";
import { type ApproximateSolver, createApproximateSolver } from "../linear/approximate-solver.js";

const MOST_STEPS = 60;
const LEAST_DAMPING = 1e-14;
const MOST_DAMPING = 1e4;
/** A point has arrived when it seems to be this near to each equation's zeros, as a share of its size. */
const ARRIVED = 1e-10;
/** A step that leaves more than this share of the squared residual has stalled. So many in a row end the attempt. */
const STALLED = 0.95;
const PATIENCE = 4;

/** Moves a point to a zero nearby, by the shortest steps that will do. */
export class Projector {
  /** The step s has s + Jᵀμ = 0 and J·s − damping·μ = −f, which is as sparse as J. */
  private readonly saddle: Pattern;
  private readonly solver: ApproximateSolver;
  private readonly rowOf: Int32Array;
  private readonly byColumn: { start: Int32Array; member: Int32Array };
  private readonly jacobian: Float64Array;
  private readonly entries: Float64Array;
  private readonly value: Float64Array;
  private readonly rowScale: Float64Array;
  private readonly step: Float64Array;
  private readonly trial: Point;
  private readonly isHeld: Uint8Array;

  constructor(
    private readonly equations: Pick<Equations, "pattern" | "approximate" | "approximateJacobian">,
  ) {
    const { rows, columns, rowStart, column } = equations.pattern;
    this.rowOf = entryRows(equations.pattern);
    const { start, member } = (this.byColumn = groupByKey(column, columns));
    const lists = [
      ...Array.from({ length: columns }, (_, j) => [
        j,
        ...member.subarray(start[j], start[j + 1]).map((p) => columns + this.rowOf[p]),
      ]),
      ...Array.from({ length: rows }, (_, i) => [
        ...column.subarray(rowStart[i], rowStart[i + 1]),
        columns + i,
      ]),
    ];
    const order = lists.length;
    const starts = new Int32Array(order + 1);
    lists.forEach((list, i) => (starts[i + 1] = starts[i] + list.length));
    this.saddle = { rows: order, columns: order, rowStart: starts, column: Int32Array.from(lists.flat()) };
    this.solver = createApproximateSolver(this.saddle);
    this.jacobian = new Float64Array(column.length);
    this.entries = new Float64Array(this.saddle.column.length);
    [this.value, this.rowScale] = [0, 0].map(() => new Float64Array(rows));
    this.step = new Float64Array(order);
    this.trial = new Float64Array(columns);
    this.isHeld = new Uint8Array(columns);
  }

  /** In place, and `within` a box if one is given. True if the point seems to have arrived. */
  project(x: Point, within?: PackedBox): boolean {
    const { trial } = this;
    let damping = LEAST_DAMPING;
    let stalled = 0;
    let distance = Infinity;
    for (let count = 0; count < MOST_STEPS && stalled < PATIENCE; count++) {
      if (!this.linearise(x)) return false;
      const before = (distance = this.squaredDistance(x));
      if (!(before > 0)) break;
      const hasArrived = this.isNear(x, before);
      for (; damping <= MOST_DAMPING; damping = Math.max(10 * damping, 1e-4)) {
        distance = this.tryStep(x, damping, within) ? this.squaredDistance(trial) : Infinity;
        if (distance < before) break;
        if (hasArrived) return true;
      }
      if (!(distance < before)) return false;
      x.set(trial);
      if (hasArrived && !(distance < before / 100)) return true;
      stalled = distance > STALLED * before ? stalled + 1 : 0;
      damping = Math.max(LEAST_DAMPING, damping > 1e-4 ? damping / 10 : 0);
    }
    return this.isNear(x, distance);
  }

  private isNear(x: Point, squaredDistance: number): boolean {
    return Math.sqrt(squaredDistance) <= ARRIVED * x.reduce((size, at) => Math.max(size, Math.abs(at)), 1e-8);
  }

  /** Scales each row to a largest entry of 1, so that its residual is about a distance. */
  private linearise(x: Point): boolean {
    const { equations, jacobian, rowScale, rowOf } = this;
    equations.approximateJacobian(x, jacobian);
    rowScale.fill(0);
    for (let p = 0; p < jacobian.length; p++)
      rowScale[rowOf[p]] = Math.max(rowScale[rowOf[p]], Math.abs(jacobian[p]));
    for (let i = 0; i < rowScale.length; i++) rowScale[i] = rowScale[i] > 0 ? 1 / rowScale[i] : 1;
    for (let p = 0; p < jacobian.length; p++) jacobian[p] *= rowScale[rowOf[p]];
    return isBounded(jacobian);
  }

  private squaredDistance(x: Point): number {
    const { value, rowScale } = this;
    this.equations.approximate(x, value);
    let sum = 0;
    for (let i = 0; i < value.length; i++) sum += (value[i] *= rowScale[i]) * value[i];
    return sum;
  }

  /** Sets `trial`. Unknowns that the step would push through a bound at which they stand are held, and it is found again. */
  private tryStep(x: Point, damping: number, within: PackedBox | undefined): boolean {
    const { step, trial, isHeld } = this;
    isHeld.fill(0);
    for (let round = 0, isNew = true; isNew && round < 3; round++) {
      if (!this.findStep(x, damping)) return false;
      isNew = false;
      for (let j = 0; j < x.length; j++) {
        const moved = x[j] + step[j];
        trial[j] = within ? Math.min(Math.max(moved, within[2 * j]), within[2 * j + 1]) : moved;
        if (trial[j] === moved || trial[j] !== x[j]) continue;
        isHeld[j] = 1;
        isNew = true;
      }
    }
    return isBounded(trial);
  }

  private findStep(x: Point, damping: number): boolean {
    const { entries, jacobian, step, value, isHeld } = this;
    const { rows, columns, rowStart, column } = this.equations.pattern;
    const { start, member } = this.byColumn;
    let at = 0;
    for (let j = 0; j < columns; j++) {
      entries[at++] = 1;
      for (let p = start[j]; p < start[j + 1]; p++) entries[at++] = isHeld[j] ? 0 : jacobian[member[p]];
    }
    this.squaredDistance(x);
    step.fill(0);
    for (let i = 0; i < rows; i++) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) entries[at++] = isHeld[column[p]] ? 0 : jacobian[p];
      entries[at++] = -damping;
      step[columns + i] = -value[i];
    }
    if (!this.solver.factor(entries)) return false;
    this.solver.solve(step, step);
    return true;
  }
}

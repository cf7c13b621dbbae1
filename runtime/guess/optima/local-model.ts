import { signOf } from "../../backends/lifted-tape.js";
import type { Equations, System } from "../../backends/system.js";
import type { PackedBox, Pattern, Point } from "../../types.js";

/** The work of one operation in plain floating point, and of a call. */
const OPERATION_COST = 6;
const CALL_COST = 300;

/** A problem in plain floating point. Its rows are the equations, the side conditions, and then the unknowns themselves. */
export class LocalModel {
  readonly pattern: Pattern;
  readonly firstBound: number;
  /** Each row's range. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** At the point last evaluated. The objective has the sign that is minimised. */
  objective = 0.5;
  readonly values: Float64Array;
  /** At the point last differentiated. */
  readonly gradient: Float64Array;
  readonly entries: Float64Array;
  work = 0;
  private readonly parts: { of: Equations; values: Float64Array; entries: Float64Array }[] = [];
  private readonly scratch: Float64Array;
  private readonly cost: number;

  constructor(
    private readonly system: System,
    readonly limits: PackedBox,
    slack: number,
  ) {
    const n = system.pattern.columns;
    const parts = [system, system.conditions].filter((part) => !!part?.pattern.rows) as Equations[];
    const [rowStart, column]: number[][] = [[0], []];
    for (const { pattern } of parts) {
      for (let i = 1; i <= pattern.rows; i++) rowStart.push(column.length + pattern.rowStart[i]);
      for (const j of pattern.column) column.push(j);
    }
    this.firstBound = rowStart.length - 1;
    for (let j = 0; j < n; j++) rowStart.push(column.push(j));
    const rows = rowStart.length - 1;
    this.pattern = { rows, columns: n, rowStart: Int32Array.from(rowStart), column: Int32Array.from(column) };
    this.lower = new Float64Array(rows).fill(-Infinity).fill(0 - slack, 0, system.pattern.rows);
    this.upper = new Float64Array(rows).fill(slack, 0, system.pattern.rows);
    for (let j = 0; j < n; j++) {
      this.lower[this.firstBound + j] = limits[2 * j];
      this.upper[this.firstBound + j] = limits[2 * j + 1];
    }
    this.values = new Float64Array(rows);
    this.entries = new Float64Array(column.length).fill(1);
    this.gradient = new Float64Array(n);
    this.scratch = new Float64Array(n + 1);
    let row = 0;
    for (const of of parts) {
      this.parts.push({
        of,
        values: this.values.subarray(row),
        entries: this.entries.subarray(rowStart[row]),
      });
      row += of.pattern.rows;
    }
    const { codes, operands } = system.tapeWith("objective");
    this.cost = CALL_COST + OPERATION_COST * (codes.length + operands.length / 2);
  }

  /** False if some value is not finite. */
  evaluate(x: Point): boolean {
    const { system, values, scratch } = this;
    system.objective!.approximate(x, scratch);
    this.objective = signOf(system) * scratch[0];
    for (const part of this.parts) part.of.approximate(x, part.values);
    values.set(x, this.firstBound);
    this.work += this.cost;
    let zero = this.objective * 0;
    for (let i = 0; i < values.length; i++) zero += values[i] * 0;
    return zero === 0;
  }

  /** A derivative that is not finite counts as 0. */
  differentiate(x: Point): void {
    const { system, gradient, entries, scratch } = this;
    const { column } = system.objective!.pattern;
    const sign = signOf(system);
    system.objective!.approximateJacobian(x, scratch);
    for (let p = 0; p < column.length; p++)
      gradient[column[p]] = scratch[p] * 0 === 0 ? sign * scratch[p] : 0;
    for (const part of this.parts) part.of.approximateJacobian(x, part.entries);
    for (let p = 0; p < entries.length; p++) if (entries[p] * 0 !== 0) entries[p] = 0;
    this.work += 3 * this.cost;
  }

  /** How far a row lies outside its range. */
  breach(row: number): number {
    return Math.max(this.lower[row] - this.values[row], this.values[row] - this.upper[row], 0);
  }

  seemsFeasible(): boolean {
    for (let row = 0; row < this.firstBound; row++) if (this.breach(row) > 0) return false;
    return true;
  }

  clamp(x: Point): void {
    const { limits } = this;
    for (let j = 0; j < x.length; j++) x[j] = Math.min(Math.max(x[j], limits[2 * j]), limits[2 * j + 1]);
  }
}

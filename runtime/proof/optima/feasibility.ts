import { BALL, intervalToBall, setBall } from "../../arithmetic/ball.js";
import { isBounded } from "../../arithmetic/boxes.js";
import { down } from "../../arithmetic/rounding.js";
import { signOf } from "../../backends/lifted-tape.js";
import { selectRows } from "../../backends/select-rows.js";
import { BallSemantics, IntervalSemantics } from "../../backends/semantics.js";
import type { Equations, System } from "../../backends/system.js";
import type { OutputTape } from "../../backends/tape.js";
import { walkTape } from "../../backends/walk.js";
import type { PackedBox } from "../../types.js";
import { assertClaim } from "../assert-claim.js";
import type { Claim, Witness } from "../claim.js";
import type { Sheet } from "../sets/parametric-newton.js";
import { independentRows } from "../sets/redundant-rows.js";
import { isProperBox } from "../zeros/claims.js";

export interface FeasibilityWitness extends Witness {
  readonly rule: "feasibility";
  /** The objective, with the sign that is minimised, is at most this on the box. */
  readonly value: number;
  /** These equations are solved by the premise. All other statements hold on the whole box. */
  readonly rows: readonly number[];
  readonly premise?: Sheet;
}

/** The box holds a point of the declared box at which all statements hold and the objective is defined. */
export type Feasible = Claim<"exists", FeasibilityWitness>;

/** Proves upper bounds on a minimum. */
export class Feasibility {
  private readonly tape: OutputTape;
  private readonly intervals: IntervalSemantics;
  private readonly balls: BallSemantics;
  private independent: readonly number[] | undefined;
  private readonly rowsOf = new WeakMap<object, readonly number[]>();

  constructor(
    private readonly system: System,
    private readonly slack: number,
  ) {
    const tape = (this.tape = system.tapeWith("objective"));
    const nodes = tape.leaves + tape.codes.length;
    this.intervals = new IntervalSemantics(new Float64Array(2 * nodes + 2));
    this.intervals.w.set(tape.inputs, 2 * tape.variables);
    this.balls = new BallSemantics(nodes);
    this.balls.space.balls.set(tape.balls, BALL * tape.variables);
  }

  /** Some of the equations, of which a sheet may be given to `onSheet`. */
  select(rows: readonly number[]): Equations {
    const { system } = this;
    const equations =
      new Set(rows).size === system.pattern.rows ? system : selectRows([{ of: system, rows }]);
    this.rowsOf.set(equations.pattern, [...rows]);
    return equations;
  }

  /** For a box on all of which every statement holds. */
  onBox(box: PackedBox): Feasible | undefined {
    return this.prove(box.slice(), []);
  }

  /** For a box in which some equations have a zero, and on all of which the other statements hold. */
  onSheet(sheet: Sheet): Feasible | undefined {
    const rows = sheet.pattern && this.rowsOf.get(sheet.pattern);
    return rows && this.prove(sheet.box, rows, sheet);
  }

  private prove(box: PackedBox, rows: readonly number[], premise?: Sheet): Feasible | undefined {
    const { tape, slack } = this;
    const { w } = this.intervals;
    if (!this.isDeclared(box, premise) || !this.enclose(box)) return undefined;
    const allowed = slack > 0 ? Math.max(0, down(slack)) : 0;
    const solved = new Set(rows);
    if (
      premise &&
      solved.size < tape.equations.length &&
      this.independentRows().every((row) => solved.has(row))
    )
      tape.equations.forEach((_, row) => solved.add(row));
    const holds =
      tape.conditions.every((node, i) => (tape.strict[i] ? w[2 * node + 1] < 0 : w[2 * node + 1] <= 0)) &&
      tape.equations.every(
        (node, i) => solved.has(i) || (-allowed <= w[2 * node] && w[2 * node + 1] <= allowed),
      );
    const at = 2 * tape.outputs[0];
    const value = signOf(this.system) > 0 ? w[at + 1] : 0 - w[at];
    if (!(holds && value < Infinity)) return undefined;
    return assertClaim("exists", box, { rule: "feasibility", value, rows, premise }, undefined);
  }

  /** The other equations follow from these. */
  independentRows(): readonly number[] {
    return (this.independent ??= independentRows(this.system));
  }

  /** A side that may be chosen freely need only hold the declared one, which may have no double in it. */
  private isDeclared(box: PackedBox, premise: Sheet | undefined): boolean {
    const { box: outer, innerBox: inner } = this.system;
    for (let k = 0; k < box.length; k += 2) {
      if (inner[k] <= box[k] && box[k + 1] <= inner[k + 1]) continue;
      const isFree = !premise || premise.witness.over.includes(k / 2);
      if (!(isFree && box[k] <= outer[k] && outer[k + 1] <= box[k + 1])) return false;
    }
    return box.length === outer.length && isProperBox(box) && isBounded(box);
  }

  /** Leaves the rows' ranges in the intervals. Balls keep exact results exact, as x·y is where x = 0. True if all are defined. */
  private enclose(box: PackedBox): boolean {
    const { tape, intervals, balls } = this;
    const { space } = balls;
    const { w } = intervals;
    w.set(box);
    for (let j = 0, spoilt = box.slice(); j < tape.variables; j++) {
      if (box[2 * j] === box[2 * j + 1]) setBall(space.balls, BALL * j, box[2 * j], 0, 0);
      else intervalToBall(space.balls, BALL * j, spoilt, 2 * j);
    }
    const isDefined = walkTape(tape, intervals);
    let isTight = walkTape(tape, balls);
    for (const node of [...tape.equations, ...tape.conditions, ...tape.outputs]) {
      if (!space.toInterval(0, BALL * node)) isTight = false;
      if (space.w[0] > w[2 * node]) w[2 * node] = space.w[0];
      if (space.w[1] < w[2 * node + 1]) w[2 * node + 1] = space.w[1];
    }
    return isDefined || isTight;
  }
}

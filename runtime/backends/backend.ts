// What a back end is: a way to run a program's computations. equations.ts checks the arguments around it.
import type { PartName, Role } from "../program/program.js";
import type { PackedBox, Point } from "../types.js";

/** One computation, for one choice of the parameters. */
export interface Routine {
  readonly outputs: number;
  /** Encloses the outputs over the evaluator's inputs. False if a guard may be undefined or discontinuous there. */
  enclose(out: Float64Array): boolean;
  /** In plain floating point. Only the values and Jacobians of the parts with slopes need have it. */
  approximate(point: Point, out: Float64Array): void;
}

export interface Evaluator {
  /** The box, and then the centre. The caller writes them before each enclosure. */
  readonly inputs: PackedBox;
  routine(part: PartName, role: Role): Routine;
}

export type Backend = (parameters: PackedBox) => Evaluator;

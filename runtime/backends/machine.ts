import { midpoint } from "../arithmetic/measures.js";
import type { PartName, Role } from "../program/program.js";
import type { PackedBox, Point } from "../types.js";
import type { Evaluator, Routine } from "./backend.js";

/** The doubles of scratch space at the start of a workspace. The box follows, then the centre and the parameters. */
export const SCRATCH = 8;

/** Works on the rows `from` up to `to` of a table of offsets in the workspace `w`. */
export type KernelFunction<Result> = (w: Float64Array, table: Int32Array, from: number, to: number) => Result;

/** The generated code for all expressions of one shape. */
export interface Kernel {
  /** False if a guard left its domain. */
  readonly enclose: KernelFunction<boolean>;
  /** It uses the places of the lower bounds. */
  readonly approximate?: KernelFunction<void> | undefined;
  readonly table: Int32Array;
}

export interface Schedule {
  /** Kernel, first row and end row, for each step. */
  readonly steps: Int32Array;
  /** The offsets of the results in the workspace. */
  readonly outputs: Int32Array;
}

/** Generated code with its tables unrolled. */
export interface MachineCode {
  readonly unknowns: number;
  readonly kernels: readonly Kernel[];
  scheduleOf(part: PartName, role: Role): Schedule;
  /** A fresh one, with the constants in place. */
  createWorkspace(): PackedBox;
}

/** Runs generated code, for one choice of the parameters. */
export class Machine implements Evaluator {
  readonly inputs: PackedBox;
  readonly w: PackedBox;
  private readonly parameters: PackedBox;

  constructor(
    readonly code: MachineCode,
    parameters: PackedBox,
  ) {
    this.parameters = parameters.slice();
    this.w = code.createWorkspace();
    this.inputs = this.w.subarray(SCRATCH, SCRATCH + 4 * code.unknowns);
    this.w.set(parameters, SCRATCH + this.inputs.length);
  }

  routine(part: PartName, role: Role): Routine {
    return new ScheduledRoutine(this, this.code.scheduleOf(part, role));
  }

  /**
   * Plain floating point works in the places of the lower bounds, so it needs no workspace of its own: an enclosure
   * reads nothing there that it has not written, but for constants and parameters. Those must be put back afterwards.
   */
  setLowerBoundsOfParameters(to: "midpoints" | "bounds"): void {
    const { w, parameters } = this;
    const first = SCRATCH + this.inputs.length;
    for (let k = 0; k < parameters.length; k += 2)
      w[first + k] = to === "bounds" ? parameters[k] : midpoint(parameters[k], parameters[k + 1]);
  }
}

class ScheduledRoutine implements Routine {
  readonly outputs: number;
  private readonly w: PackedBox;
  private readonly kernels: readonly Kernel[];
  private readonly steps: Int32Array;
  private readonly offsets: Int32Array;

  constructor(
    private readonly machine: Machine,
    { steps, outputs }: Schedule,
  ) {
    this.outputs = outputs.length;
    this.w = machine.w;
    this.kernels = machine.code.kernels;
    this.steps = steps;
    this.offsets = outputs;
  }

  enclose(out: Float64Array): boolean {
    const { w, kernels, steps, offsets } = this;
    let defined = true;
    for (let i = 0; i < steps.length; i += 3) {
      const kernel = kernels[steps[i]];
      if (!kernel.enclose(w, kernel.table, steps[i + 1], steps[i + 2])) defined = false;
    }
    for (let i = 0; i < offsets.length; i++) {
      out[2 * i] = w[offsets[i]];
      out[2 * i + 1] = w[offsets[i] + 1];
    }
    return defined;
  }

  approximate(point: Point, out: Float64Array): void {
    const { w, machine, kernels, steps, offsets } = this;
    for (let i = 0; i < machine.code.unknowns; i++) w[SCRATCH + 2 * i] = point[i];
    machine.setLowerBoundsOfParameters("midpoints");
    try {
      for (let i = 0; i < steps.length; i += 3) {
        const kernel = kernels[steps[i]];
        kernel.approximate!(w, kernel.table, steps[i + 1], steps[i + 2]);
      }
      for (let i = 0; i < offsets.length; i++) out[i] = w[offsets[i]];
    } finally {
      machine.setLowerBoundsOfParameters("bounds");
    }
  }
}

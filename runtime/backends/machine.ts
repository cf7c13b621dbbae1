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
  private midpoints: Float64Array | undefined;

  constructor(
    readonly code: MachineCode,
    parameters: PackedBox,
  ) {
    this.w = code.createWorkspace();
    this.inputs = this.w.subarray(SCRATCH, SCRATCH + 4 * code.unknowns);
    this.w.set(parameters, SCRATCH + this.inputs.length);
  }

  routine(part: PartName, role: Role): Routine {
    return new ScheduledRoutine(this, this.code.scheduleOf(part, role));
  }

  /** The workspace for plain floating point, with each interval's midpoint in the place of its lower bound. */
  get plain(): Float64Array {
    if (this.midpoints) return this.midpoints;
    const { w } = this;
    const plain = (this.midpoints = new Float64Array(w.length));
    for (let i = SCRATCH + this.inputs.length; i < w.length; i += 2) plain[i] = midpoint(w[i], w[i + 1]);
    return plain;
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
    const { kernels, steps, offsets } = this;
    const { plain, code } = this.machine;
    for (let i = 0; i < code.unknowns; i++) plain[SCRATCH + 2 * i] = point[i];
    for (let i = 0; i < steps.length; i += 3) {
      const kernel = kernels[steps[i]];
      kernel.approximate!(plain, kernel.table, steps[i + 1], steps[i + 2]);
    }
    for (let i = 0; i < offsets.length; i++) out[i] = plain[offsets[i]];
  }
}

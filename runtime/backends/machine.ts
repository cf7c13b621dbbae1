import { InputError } from "../input-error.js";
import { midpoint } from "../arithmetic/measures.js";
import {
  SCRATCH,
  type KernelFunction,
  type ProgramSpecification,
  type Specification,
} from "./specification.js";
import { unpackTable } from "./tables.js";

export interface Kernel {
  readonly enclose: KernelFunction<boolean>;
  readonly approximate?: KernelFunction<void>;
  readonly table: Int32Array;
}

export interface Program {
  readonly steps: Int32Array;
  readonly outputs: Int32Array;
}

export function unpackProgram({ steps, outputs }: ProgramSpecification): Program {
  return { steps: unpackTable(steps), outputs: unpackTable(outputs) };
}

/** Runs a module's programs, for one choice of its parameters. */
export class Machine {
  private readonly w: Float64Array;
  /** The workspace for plain floating point, with each input's midpoint in the place of its lower bound. */
  private plain: Float64Array | undefined;

  constructor(
    { workspace, constants }: Specification,
    private readonly kernels: readonly Kernel[],
    readonly variables: number,
    parameters: Float64Array,
  ) {
    this.w = new Float64Array(workspace);
    let offset = SCRATCH + 4 * variables;
    this.w.set(parameters, offset);
    offset += parameters.length;
    for (let i = 0; i < constants.length; i += 3) {
      this.w[offset++] = constants[i];
      this.w[offset++] = constants[i + 1];
    }
  }

  /** False if the box is empty. */
  loadBox(box: Float64Array, isCentre: boolean): boolean {
    const { w } = this;
    const length = 2 * this.variables;
    if (!(box.length >= length)) throw tooShort("a box", box, length);
    const offset = isCentre ? SCRATCH + length : SCRATCH;
    let valid = true;
    for (let i = 0; i < length; i += 2) {
      const lower = (w[offset + i] = box[i]);
      const upper = (w[offset + i + 1] = box[i + 1]);
      // False for NaN, for reversed bounds, and for a point at infinity.
      if (!(upper - lower >= 0)) valid = false;
    }
    return valid;
  }

  loadPoint(point: Float64Array): boolean {
    const { w } = this;
    if (!(point.length >= this.variables)) throw tooShort("a point", point, this.variables);
    let valid = true;
    for (let i = 0; i < this.variables; i++) {
      w[SCRATCH + 2 * i] = w[SCRATCH + 2 * i + 1] = point[i];
      if (!Number.isFinite(point[i])) valid = false;
    }
    return valid;
  }

  /** Encloses the outputs over what was loaded, or gives empty ones if that was not valid. */
  enclose({ steps, outputs }: Program, valid: boolean, out: Float64Array): boolean {
    const { w, kernels } = this;
    if (!(out.length >= 2 * outputs.length)) throw tooShort("the output", out, 2 * outputs.length);
    if (!valid) {
      out.fill(NaN, 0, 2 * outputs.length);
      return false;
    }
    let defined = true;
    for (let i = 0; i < steps.length; i += 3) {
      const kernel = kernels[steps[i]];
      if (!kernel.enclose(w, kernel.table, steps[i + 1], steps[i + 2])) defined = false;
    }
    for (let i = 0; i < outputs.length; i++) {
      out[2 * i] = w[outputs[i]];
      out[2 * i + 1] = w[outputs[i] + 1];
    }
    return defined;
  }

  /** A formula for a derivative can be undefined where its function is defined, as for √x on [0, 0]. Then nothing is known. */
  encloseMatrix(program: Program, valid: boolean, out: Float64Array): boolean {
    const defined = this.enclose(program, valid, out);
    for (let i = 0; i < 2 * program.outputs.length; i += 2) {
      if (Number.isNaN(out[i])) {
        out[i] = -Infinity;
        out[i + 1] = Infinity;
      }
    }
    return defined;
  }

  approximate({ steps, outputs }: Program, point: Float64Array, out: Float64Array): void {
    const w = (this.plain ??= midpointsOf(this.w));
    for (let i = 0; i < this.variables; i++) w[SCRATCH + 2 * i] = point[i];
    for (let i = 0; i < steps.length; i += 3) {
      const kernel = this.kernels[steps[i]];
      kernel.approximate!(w, kernel.table, steps[i + 1], steps[i + 2]);
    }
    for (let i = 0; i < outputs.length; i++) out[i] = w[outputs[i]];
  }
}

function midpointsOf(w: Float64Array): Float64Array {
  const plain = new Float64Array(w.length);
  for (let i = 0; i < w.length; i += 2) plain[i] = midpoint(w[i], w[i + 1]);
  return plain;
}

function tooShort(what: string, array: Float64Array, needed: number): InputError {
  return new InputError(`${what} needs ${needed} numbers, but has ${array.length}`);
}

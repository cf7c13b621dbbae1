// What a module of format 1 hands to `$system`. Its workspace has the constants straight after the parameters.
import type { KernelFunction } from "../backends/machine.js";
import type { PairMethods } from "../backends/pair-methods.js";
import type { Complementarity } from "../backends/system.js";
import type { Operation } from "../operations/operation.js";
import type { Family } from "../program/program.js";

/** Integers, packed as `unpackRuns` reads them. */
export type PackedRuns = readonly number[];

/** Runs of count, lower bound and upper bound. */
export type PackedIntervals = readonly number[];

export interface KernelSpecification {
  /** False if a checked operation left its domain. */
  readonly enclose: KernelFunction<boolean>;
  readonly approximate?: KernelFunction<void>;
  readonly table?: PackedRuns;
}

export interface ScheduleSpecification {
  /** Kernel, first row and end row, for each step. */
  readonly steps: PackedRuns;
  /** The offsets of the results in the workspace. */
  readonly outputs: PackedRuns;
  readonly operations: number;
}

export interface EquationsSpecification {
  readonly rowLengths: PackedRuns;
  readonly columns: PackedRuns;
  readonly value: ScheduleSpecification;
  readonly jacobian: ScheduleSpecification;
  /** All but the derivative have these: the slope, and the rows' nodes on the tape. */
  readonly slope?: ScheduleSpecification;
  readonly roots?: PackedRuns;
}

export interface TapeSpecification {
  readonly names: readonly string[];
  readonly functions: Readonly<Record<string, { readonly operation: Operation }>>;
  /** How many of the module's constants, from the first, are on the tape. */
  readonly constants: number;
  /** The position in `names` and the number of operands, for each operation. */
  readonly operations: PackedRuns;
  readonly operands: PackedRuns;
}

export interface Specification {
  readonly format: number;
  /** A hash of the source text. */
  readonly source: string;
  readonly variables: readonly Family[];
  readonly box: PackedIntervals;
  readonly innerBox: PackedIntervals;
  readonly parameters: readonly Family[];
  readonly parameterValues: PackedIntervals;
  /** Lower bound, upper bound and tail. A tail other than 0 is the constant's excess over its lower bound, rounded down. */
  readonly constants: readonly number[];
  /** The doubles in a workspace. */
  readonly workspace: number;
  readonly kernels: readonly KernelSpecification[];
  readonly equations: EquationsSpecification;
  readonly conditions?: EquationsSpecification;
  readonly derivative?: EquationsSpecification;
  readonly complementarity?: {
    readonly kind: Complementarity["kind"];
    readonly solve: PairMethods;
    readonly rows: PackedRuns;
    readonly variables: PackedRuns;
    readonly left: EquationsSpecification;
    readonly right: EquationsSpecification;
  };
  readonly tape: TapeSpecification;
}

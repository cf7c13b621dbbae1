// What a generated module hands to `$system`. Every later runtime must run each released format.
import type { Complementarity, Family } from "./system.js";
import type { Operation } from "../operations/operation.js";

export const FORMAT = 1;

/** The doubles of scratch space at the start of a workspace. The box follows, then the centre, the parameters and the constants. */
export const SCRATCH = 8;

/** Integers, packed as `unpackTable` reads them. */
export type PackedTable = readonly number[];

/** Runs of count, lower bound and upper bound. */
export type PackedIntervals = readonly number[];

export type KernelFunction<Result> = (w: Float64Array, table: Int32Array, from: number, to: number) => Result;

export interface KernelSpecification {
  /** False if a checked operation left its domain. */
  readonly enclose: KernelFunction<boolean>;
  readonly approximate?: KernelFunction<void>;
  readonly table?: PackedTable;
}

export interface ProgramSpecification {
  /** Kernel, first row and end row, for each step. */
  readonly steps: PackedTable;
  /** The offsets of the results in the workspace. */
  readonly outputs: PackedTable;
  readonly operations: number;
}

export interface DerivativeSpecification {
  readonly rowLengths: PackedTable;
  readonly columns: PackedTable;
  readonly value: ProgramSpecification;
  readonly jacobian: ProgramSpecification;
}

export interface EquationsSpecification extends DerivativeSpecification {
  /** The rows' nodes on the tape. */
  readonly roots: PackedTable;
  readonly slope: ProgramSpecification;
}

export interface TapeSpecification {
  readonly names: readonly string[];
  readonly functions: Readonly<Record<string, { readonly operation: Operation }>>;
  /** How many of the module's constants, from the first, are on the tape. */
  readonly constants: number;
  /** The position in `names` and the number of operands, for each operation. */
  readonly operations: PackedTable;
  readonly operands: PackedTable;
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
  readonly derivative?: DerivativeSpecification;
  readonly complementarity?: {
    readonly kind: Complementarity["kind"];
    readonly solve: Complementarity["solve"];
    readonly rows: PackedTable;
    readonly variables: PackedTable;
    readonly left: EquationsSpecification;
    readonly right: EquationsSpecification;
  };
  readonly tape: TapeSpecification;
}

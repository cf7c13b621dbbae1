import type { Operation } from "../operations/operation.js";
import type { Specification } from "./specification.js";
import { startsOf, unpackTable } from "./tables.js";

/** The code of a sum, which is no operation. */
export const SUM_CODE = -1;

/**
 * The expression graph as tables. Its nodes are the unknowns, the parameters, the constants and then the
 * operations, each after its operands. Operation k is node `leaves + k`.
 */
export interface Tape {
  readonly variables: number;
  readonly leaves: number;
  /** The parameters and constants, packed. */
  readonly inputs: Float64Array;
  /** For each input, its excess over its lower bound, rounded down; 0 where that is not known. */
  readonly tails: Float64Array;
  /** The different operations that occur. */
  readonly operations: readonly Operation[];
  /** For each operation, its position in `operations`, or `SUM_CODE`. */
  readonly codes: Int32Array;
  /**
   * Operation k has the nodes `operands[start[k]]` up to `operands[start[k + 1] - 1]`. A sum has coefficient and
   * term in turn; each coefficient is a constant between 2⁻³⁰⁰ and 2³⁰⁰ in size, within one ulp.
   */
  readonly start: Int32Array;
  readonly operands: Int32Array;
  /** The nodes that must be 0. */
  readonly equations: Int32Array;
  /** The nodes that must be at most 0. */
  readonly conditions: Int32Array;
}

export function unpackTape(specification: Specification, variables: number, parameters: Float64Array): Tape {
  const { constants, tape } = specification;
  const count = parameters.length / 2 + tape.constants;
  const inputs = new Float64Array(2 * count);
  const tails = new Float64Array(count);
  inputs.set(parameters);
  for (let i = parameters.length / 2, k = 0; i < count; i++, k += 3) {
    inputs[2 * i] = constants[k];
    inputs[2 * i + 1] = constants[k + 1];
    tails[i] = constants[k + 2];
  }
  const pairs = unpackTable(tape.operations);
  const names = tape.names.filter((name) => name !== "sum");
  const codeOf = tape.names.map((name) => (name === "sum" ? SUM_CODE : names.indexOf(name)));
  return {
    variables,
    leaves: variables + count,
    inputs,
    tails,
    operations: names.map((name) => tape.functions[name].operation),
    codes: pairs.filter((_, i) => i % 2 === 0).map((position) => codeOf[position]),
    start: startsOf(pairs.filter((_, i) => i % 2 === 1)),
    operands: unpackTable(tape.operands),
    equations: unpackTable(specification.equations.roots),
    conditions: unpackTable(specification.conditions?.roots),
  };
}

import type { Specification } from "./specification.js";
import { startsOf, unpackTable } from "./tables.js";

/** The operations of the language. `domain(u)` is 0 where u is defined; it keeps the domain of a vanished term. */
export type TapeOperation =
  | "mul"
  | "div"
  | "sqr"
  | "pown"
  | "pow"
  | "sqrt"
  | "exp"
  | "log"
  | "sin"
  | "cos"
  | "tan"
  | "asin"
  | "acos"
  | "atan"
  | "atan2"
  | "sinh"
  | "cosh"
  | "tanh"
  | "abs"
  | "min"
  | "max"
  | "domain";

/** `a` and `b` are offsets in `w`, except that `pown` takes its exponent as `b`. */
export type IntervalFunction = (w: Float64Array, out: number, a: number, b: number) => boolean;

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
  readonly names: readonly (TapeOperation | "sum")[];
  /** The enclosure for each name but `sum`. */
  readonly functions: readonly (IntervalFunction | undefined)[];
  /** Each operation's position in `names`. */
  readonly operation: Int32Array;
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
  return {
    variables,
    leaves: variables + count,
    inputs,
    tails,
    names: tape.names,
    functions: tape.names.map((name) => (name === "sum" ? undefined : tape.functions[name])),
    operation: pairs.filter((_, i) => i % 2 === 0),
    start: startsOf(pairs.filter((_, i) => i % 2 === 1)),
    operands: unpackTable(tape.operands),
    equations: unpackTable(specification.equations.roots),
    conditions: unpackTable(specification.conditions?.roots),
  };
}

import type { Operation } from "../operations/operation.js";
import { SUM_CODE, type TapeSteps } from "./tape.js";

/** What the steps of a tape mean in one kind of arithmetic. Each gives `node` its value, and tells whether that is surely defined. */
export interface Semantics {
  /** Coefficient and term stand in turn from `operands[from]` up to `operands[to - 1]`. */
  sum(node: number, operands: Int32Array, from: number, to: number): boolean;
  /** `a`, `b` and `c` are nodes. Those beyond the operation's arity repeat its last operand. */
  apply(node: number, operation: Operation, a: number, b: number, c: number): boolean;
}

/** Computes the nodes from `first` to `last` in order, by default all. True if each is surely defined. */
export function walkTape(
  { leaves, operations, codes, start, operands }: TapeSteps,
  semantics: Semantics,
  first = leaves,
  last = leaves + codes.length - 1,
): boolean {
  let defined = true;
  for (let node = first; node <= last; node++) {
    const code = codes[node - leaves];
    const from = start[node - leaves];
    const to = start[node - leaves + 1];
    const holds =
      code === SUM_CODE
        ? semantics.sum(node, operands, from, to)
        : semantics.apply(
            node,
            operations[code],
            operands[from],
            operands[Math.min(from + 1, to - 1)],
            operands[to - 1],
          );
    defined &&= holds;
  }
  return defined;
}

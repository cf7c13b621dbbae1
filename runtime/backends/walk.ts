import { add, mul } from "../arithmetic/intervals.js";
import type { Operation } from "../operations/operation.js";
import { SUM_CODE, type Tape } from "./tape.js";

/** What the steps of a tape mean in one kind of arithmetic. Each gives `node` its value, and tells whether that is surely defined. */
export interface Semantics {
  /** Coefficient and term stand in turn from `operands[from]` up to `operands[to - 1]`. */
  sum(node: number, operands: Int32Array, from: number, to: number): boolean;
  /** `a`, `b` and `c` are nodes. Those beyond the operation's arity repeat its last operand. */
  apply(node: number, operation: Operation, a: number, b: number, c: number): boolean;
}

/** The part of a tape that says what to compute. */
export type TapeSteps = Pick<Tape, "leaves" | "operations" | "codes" | "start" | "operands">;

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

/** Plain interval arithmetic. Node i is the interval at `w[2i]`, and the last interval of `w` is scratch space. */
export class IntervalSemantics implements Semantics {
  constructor(readonly w: Float64Array) {}

  sum(node: number, operands: Int32Array, from: number, to: number): boolean {
    const { w } = this;
    const term = w.length - 2;
    let defined = mul(w, 2 * node, 2 * operands[from], 2 * operands[from + 1]);
    for (let i = from + 2; i < to; i += 2) {
      mul(w, term, 2 * operands[i], 2 * operands[i + 1]);
      defined = add(w, 2 * node, 2 * node, term);
    }
    return defined;
  }

  apply(node: number, operation: Operation, a: number, b: number, c: number): boolean {
    return operation.enclose(this.w, 2 * node, 2 * a, 2 * b, 2 * c);
  }
}

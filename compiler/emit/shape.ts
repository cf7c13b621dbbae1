import type { ProgramGraph } from "../../runtime/program/graph.js";
import { Trait } from "../../runtime/program/program.js";

/** An expression tree whose leaves are columns of a table of operands. */
export type Shape = OperandShape | SumShape | OperationShape;

export interface OperandShape {
  readonly kind: "operand";
  readonly column: number;
  readonly mayBeEmpty: boolean;
}

export interface SumShape {
  readonly kind: "sum";
  readonly terms: readonly TermShape[];
  readonly mayBeEmpty: boolean;
}

export interface TermShape {
  readonly negative: boolean;
  /** The coefficient, with its sign, unless it is ±1. `exact` means that it is a double. */
  readonly factor?: { readonly column: number; readonly exact: boolean };
  readonly shape: Shape;
}

export interface OperationShape {
  readonly kind: "operation";
  readonly name: string;
  readonly args: readonly Shape[];
  /** Leaving its domain makes the result false. */
  readonly guarded: boolean;
  readonly mayBeEmpty: boolean;
}

export interface Instance {
  readonly shape: Shape;
  /** Equal for equal shapes. */
  readonly key: string;
  /** The operand in each column. The first is the result. */
  readonly operands: readonly number[];
}

/** Products and squares are written out, with their rounding. Other operations are called. */
export function isInlined({ name }: OperationShape): boolean {
  return name === "mul" || name === "sqr";
}

/** The tree that computes `root` from the stored operands below it. */
export function shapeOf(
  graph: ProgramGraph,
  root: number,
  isStored: (operand: number) => boolean,
  guards: ReadonlySet<number>,
): Instance {
  const operands = [root];
  let key = "";

  const visit = (node: number): Shape => {
    const trait = graph.traitOf(node);
    const mayBeEmpty = trait === Trait.none;
    if (node !== root && isStored(node)) {
      // Constants that happen to be equal get a column each, or the rows of a loop would differ in shape.
      let column = trait === Trait.constant ? -1 : operands.indexOf(node);
      if (column < 0) column = operands.push(node) - 1;
      key += mayBeEmpty ? `${column}?,` : `${column},`;
      return { kind: "operand", column, mayBeEmpty };
    }
    const [name, guarded] = [graph.kindOf(node), guards.has(node)];
    key += name + (guarded ? "!" : "") + (mayBeEmpty ? "?(" : "(");
    const terms: TermShape[] = [];
    const args: Shape[] = [];
    for (let k = graph.firstOperand(node); k < graph.firstOperand(node + 1); k++) {
      if (name === "sum") terms.push(visitTerm(graph.operands[k], graph.operands[++k]));
      else args.push(visit(graph.operands[k]));
    }
    key += ")";
    return name === "sum"
      ? { kind: "sum", terms, mayBeEmpty }
      : { kind: "operation", name, args, guarded, mayBeEmpty };
  };

  const visitTerm = (coefficient: number, node: number): TermShape => {
    const exact = graph.isDouble(coefficient);
    const negative = graph.valueOf(coefficient) < 0;
    const factor = graph.isUnit(coefficient) ? undefined : { column: operands.push(coefficient) - 1, exact };
    key += (negative ? "-" : "+") + (!factor ? "" : exact ? "=" : "~");
    return { negative, factor, shape: visit(node) };
  };

  const shape = visit(root);
  return { shape, key, operands };
}

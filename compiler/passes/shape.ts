import { isFolded, type Node } from "../graph/node.js";
import { type NodeSet } from "../graph/node-map.js";
import type { OperationName } from "../graph/operations.js";

/** An expression tree whose leaves are columns of an index table. */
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
  readonly kind: OperationName;
  readonly args: readonly Shape[];
  /** Leaving its domain makes the result false. */
  readonly checked: boolean;
  readonly mayBeEmpty: boolean;
}

export interface Instance {
  readonly shape: Shape;
  /** Equal for equal shapes. */
  readonly key: string;
  /** The node in each column. The first is the result. */
  readonly operands: readonly Node[];
}

/** The tree that computes `root` from the stored nodes below it. */
export function shapeOf(root: Node, isStored: (node: Node) => boolean, checked: NodeSet): Instance {
  const operands = [root];
  let key = "";

  const visit = (node: Node): Shape => {
    const mayBeEmpty = !node.total;
    if (node !== root && isStored(node)) {
      // Constants that happen to be equal get a column each, or the rows of a loop would differ in shape.
      let column = isFolded(node) ? -1 : operands.indexOf(node);
      if (column < 0) column = operands.push(node) - 1;
      key += mayBeEmpty ? `${column}?,` : `${column},`;
      return { kind: "operand", column, mayBeEmpty };
    }
    const isChecked = checked.has(node);
    key += node.kind + (isChecked ? "!" : "") + (mayBeEmpty ? "?(" : "(");
    const shape: Shape =
      node.kind === "sum"
        ? { kind: "sum", terms: node.args.map((arg, i) => visitTerm(node.coefficients[i], arg)), mayBeEmpty }
        : { kind: node.kind as OperationName, args: node.args.map(visit), checked: isChecked, mayBeEmpty };
    key += ")";
    return shape;
  };

  const visitTerm = (coefficient: Node, node: Node): TermShape => {
    const [lower, upper] = coefficient.range!;
    const exact = lower === upper;
    const negative = lower < 0;
    const factor =
      exact && Math.abs(lower) === 1 ? undefined : { column: operands.push(coefficient) - 1, exact };
    key += (negative ? "-" : "+") + (!factor ? "" : exact ? "=" : "~");
    return { negative, factor, shape: visit(node) };
  };

  const shape = visit(root);
  return { shape, key, operands };
}

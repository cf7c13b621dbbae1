// The functions of whole arrays in .eqn.
import type { Span } from "../../../grammar/diagnostics.js";
import type { Call } from "../../../grammar/tree.js";
import { elementsOf } from "../tables.js";
import { describeShape, Mistake, shapeOf, Table, type Value } from "../values.js";
import { isSquare, type EqnArrays } from "./eqn.js";

/** No one reads these as functions of a matrix, in the way of the matrix exponential. */
const ALWAYS_BY_ELEMENT = ["abs", "sign", "floor", "ceil"];

export function transpose(
  { algebra, scalars }: EqnArrays,
  [value]: readonly Value[],
  { operands }: Call,
): Value {
  if (!(value instanceof Table)) return scalars.scalar(value, operands[0]);
  const { ranges, elements, traits } = value;
  const { isRow, isUnnumbered } = traits;
  if (ranges.length === 1) return new Table(ranges, elements, undefined, { isRow: !isRow, isUnnumbered });
  if (ranges.length > 2) {
    throw new Mistake(
      operands[0],
      `'transpose' takes a vector or a matrix, but ${scalars.quote(operands[0])} is ${describeShape(value)}`,
    );
  }
  const [rows, columns] = shapeOf(ranges);
  return new Table(ranges.toReversed(), algebra.transpose(elements, rows, columns), undefined, {
    isUnnumbered,
  });
}

/** How many values the first index has. */
export function len({ scalars }: EqnArrays, [value]: readonly Value[], { operands }: Call): Value {
  if (value instanceof Table) return shapeOf(value.ranges)[0];
  throw new Mistake(operands[0], `'len' takes an array, but ${scalars.quote(operands[0])} is a single value`);
}

export function dot(arrays: EqnArrays, values: readonly Value[], call: Call): Value {
  const [u, v] = values.map(elementsOf);
  if (values.every(isVector) && u.length === v.length)
    return arrays.algebra.multiply(u, v, [1, u.length, 1], call.operands)[0];
  throw new Mistake(
    call,
    `'dot' takes two vectors of one length, but is given ${values.map(describeShape).join(" and ")}`,
    values.every(isVector) ? undefined : "write other products with '*'",
  );
}

export function norm(arrays: EqnArrays, [value]: readonly Value[], { operands }: Call): Value {
  return arrays.algebra.norm(entriesOfNorm(arrays, value, operands[0]), operands[0]);
}

/** `norm(v)^2` needs no root, so it is smooth at 0 too. */
export function squaredNorm(arrays: EqnArrays, value: Value, span: Span): Value {
  return arrays.algebra.squaredNorm(entriesOfNorm(arrays, value, span), span);
}

/** A function of single numbers, at each position of the arrays among its arguments. */
export function atEachElement(
  arrays: EqnArrays,
  values: readonly Value[],
  { callee, operands }: Call,
  apply: (elements: Value[]) => Value,
): Value {
  if (values.length === 1 && isSquare(values[0]) && !ALWAYS_BY_ELEMENT.includes(callee.name)) {
    throw new Mistake(
      operands[0],
      `'${callee.name}' of ${describeShape(values[0])} could mean that of each element, or that of the matrix`,
      `for each element, write 'let B[i in 1..n, j in 1..n] = ${callee.name}(A[i, j])'`,
    );
  }
  return arrays.elementwise(values, (operand) => operands[operand], apply);
}

function entriesOfNorm({ scalars }: EqnArrays, value: Value, span: Span): Value[] {
  if (!(value instanceof Table) || isVector(value)) return elementsOf(value);
  throw new Mistake(
    span,
    `'norm' takes a vector, but ${scalars.quote(span)} is ${describeShape(value)}`,
    "a matrix has several norms; Frobenius's is sqrt(sum(i in 1..n, dot(A[i], A[i])))",
  );
}

/** A matrix of one row or one column counts too. */
function isVector(value: Value): boolean {
  const shape = value instanceof Table ? shapeOf(value.ranges) : [];
  return shape.length === 1 || (shape.length === 2 && shape.includes(1));
}

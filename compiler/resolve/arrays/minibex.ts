import type { Span } from "../../../grammar/diagnostics.js";
import type { ArrayLiteral, Product } from "../../../grammar/tree.js";
import type { Scalars } from "../scalars.js";
import { checkSize, elementsOf, stack } from "../tables.js";
import { describeShape, fromOne, Mistake, shapeOf, Table, type Value } from "../values.js";
import type { ArrayAlgebra } from "./algebra.js";
import type { ArrayConventions } from "./conventions.js";

/** Minibex's vectors and matrices. A table with one index is a column. */
export class MinibexArrays implements ArrayConventions {
  private readonly scalars: Scalars;

  constructor(private readonly algebra: ArrayAlgebra) {
    this.scalars = algebra.scalars;
  }

  elementwise(
    values: readonly Value[],
    spanOf: (operand: number) => Span,
    combine: (elements: Value[]) => Value,
  ): Value {
    const model = values.find((value) => value instanceof Table && value.elements.length !== 1);
    if (!(model instanceof Table)) return combine([...values]);
    const operands = values.map((value, i) => {
      if (!(value instanceof Table)) return [value];
      if (value.elements.length === 1 || dimensionsOf(value).join() === dimensionsOf(model).join())
        return value.elements;
      throw new Mistake(spanOf(i), `${describeShape(value)} does not go with ${describeShape(model)}`);
    });
    return new Table(model.ranges, this.algebra.zip(operands, model.elements.length, combine));
  }

  chain(values: readonly Value[], { operands, operators }: Product): Value {
    return values.reduce((left, right, i) => {
      const spans = [{ start: operands[0].start, end: operands[i - 1].end }, operands[i]];
      const spanOf = (side: number): Span => spans[side];
      if (operators[i - 1] === "/") {
        const divisor = this.scalars.scalar(right, spans[1]);
        return this.elementwise([left], spanOf, ([element]) => this.scalars.divide(element, divisor, spans));
      }
      const [[rows, inner], [length, columns]] = [dimensionsOf(left), dimensionsOf(right)];
      if (inner === length && Math.max(rows * inner, length * columns) > 1)
        return this.multiply(left, right, spans);
      if (rows * inner === 1 || length * columns === 1 || (rows === length && inner === columns)) {
        return this.elementwise([left, right], spanOf, (pair) => this.scalars.product(pair, spanOf));
      }
      throw new Mistake(spans[1], `cannot multiply ${describeShape(left)} by ${describeShape(right)}`);
    });
  }

  private multiply(left: Value, right: Value, spans: readonly Span[]): Value {
    const [[rows, inner], [, columns]] = [left, right].map((side, i) => matrixShape(side, spans[i]));
    return matrixOf(rows, columns, spans[0], () =>
      this.algebra.multiply(elementsOf(left), elementsOf(right), [rows, inner, columns], spans),
    );
  }

  transpose(value: Value, span: Span): Value {
    const [rows, columns] = matrixShape(value, span);
    return matrixOf(columns, rows, span, () => this.algebra.transpose(elementsOf(value), rows, columns));
  }

  /** `(a; b)` puts rows below each other, and `(a, b)` columns beside each other. */
  join(values: readonly Value[], { kind, operands, ...span }: ArrayLiteral): Value {
    if (kind === "column") return this.below(values, operands, span);
    const rows = values.map((value, i) => this.transpose(value, operands[i]));
    if (rows.some((row) => dimensionsOf(row)[1] !== dimensionsOf(rows[0])[1])) {
      throw new Mistake(span, "the parts of a row must all have the same height");
    }
    return this.transpose(this.concatenate(rows, span), span);
  }

  private below(values: readonly Value[], spans: readonly Span[], span: Span): Value {
    const dimensions = values.map(dimensionsOf);
    // Matrices below each other are an array of matrices.
    if (dimensions.every(([rows, columns]) => rows > 1 && columns > 1))
      return stack(values, (i) => spans[i], span);
    const odd = values.findIndex((value, i) => matrixShape(value, spans[i])[1] !== dimensions[0][1]);
    if (odd >= 0)
      throw new Mistake(
        spans[odd],
        `this row has ${dimensions[odd][1]} entries, but the first has ${dimensions[0][1]}`,
      );
    return this.concatenate(values, span);
  }

  private concatenate(blocks: readonly Value[], span: Span): Value {
    const rows = blocks.reduce<number>((count, block) => count + dimensionsOf(block)[0], 0);
    const columns = dimensionsOf(blocks[0])[1];
    this.algebra.budget.spend(checkSize(fromOne([rows, columns]), span));
    return matrixOf(rows, columns, span, () => blocks.flatMap(elementsOf));
  }
}

/** The elements are asked for once it is known that there are not too many. */
function matrixOf(rows: number, columns: number, span: Span, elements: () => Value[]): Value {
  const ranges = fromOne(columns === 1 ? [rows] : [rows, columns]);
  return checkSize(ranges, span) === 1 ? elements()[0] : new Table(ranges, elements());
}

/** Rows and columns, and more for an array of matrices. */
function dimensionsOf(value: Value): number[] {
  const [rows = 1, columns = 1, ...more] = value instanceof Table ? shapeOf(value.ranges) : [];
  return [rows, columns, ...more];
}

function matrixShape(value: Value, span: Span): number[] {
  const dimensions = dimensionsOf(value);
  if (dimensions.length > 2)
    throw new Mistake(span, `this is ${describeShape(value)}, but a matrix is needed`);
  return dimensions;
}

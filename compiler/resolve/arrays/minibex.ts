import type { Reporter, Span } from "../../../grammar/diagnostics.js";
import type { ArrayLiteral, Product, Slice } from "../../../grammar/tree.js";
import type { Scalars } from "../scalars.js";
import { checkSize, elementsOf, stack } from "../tables.js";
import {
  describeShape,
  fromOne,
  Mistake,
  shapeOf,
  sizeOf,
  Table,
  type Ranges,
  type Value,
} from "../values.js";
import type { ArrayAlgebra } from "./algebra.js";
import type { ArrayConventions } from "./conventions.js";

const BY_ELEMENT = [
  "this product is taken element by element, but IBEX refuses it",
  "for a dot product or a matrix product, transpose the second factor with '",
] as const;
const SIGNED_FACTOR = [
  "this sign belongs to one factor, but IBEX first multiplies all the factors after it",
  "group the factors with parentheses",
] as const;

/** Minibex's vectors and matrices. A table with one index is a column. */
export class MinibexArrays implements ArrayConventions {
  /** The elements of the matrices that were written as matrices below each other. */
  readonly stacks = new Set<readonly Value[]>();
  private readonly scalars: Scalars;

  constructor(
    private readonly algebra: ArrayAlgebra,
    private readonly reporter: Reporter,
  ) {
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
    let isWarned = false;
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
      // IBEX turns a column that could not multiply the vector or matrix after it into a row.
      if (inner === 1 && rows > 1 && rows === length) {
        if (!isWarned) this.warnOfInnerSigns(operands);
        isWarned = true;
        if (columns === 1) this.reporter.corrected.add("dot product");
        return this.multiply(this.transpose(left, spans[0]), right, spans);
      }
      const isScaling = rows * inner === 1 || length * columns === 1;
      if (isScaling || (rows === length && inner === columns)) {
        if (!isScaling) this.reporter.warn(spans[1], ...BY_ELEMENT);
        return this.elementwise([left, right], spanOf, (pair) => this.scalars.product(pair, spanOf));
      }
      throw new Mistake(spans[1], `cannot multiply ${describeShape(left)} by ${describeShape(right)}`);
    });
  }

  /** IBEX reads `u*-v*w` as `u*-(v*w)`, and dot products do not associate. */
  private warnOfInnerSigns(operands: readonly Span[]): void {
    for (let i = 1; i < operands.length - 1; i++) {
      const joint = this.reporter.text.slice(operands[i - 1].end, operands[i].start + 1);
      if (/\*\s*[-+]/.test(joint)) this.reporter.warn(operands[i], ...SIGNED_FACTOR);
    }
  }

  /** `values` holds the array, and then the ends of the selections. One selection picks rows, but of a row it picks columns. */
  slice([array, ...ends]: readonly Value[], slice: Slice): Value {
    const { scalars } = this;
    const [rows, columns] = matrixShape(array, slice.array);
    const { selections } = slice;
    if (selections.length > 2)
      throw new Mistake(slice, `a slice takes 1 or 2 indices, but is given ${selections.length}`);
    const [byRow, byColumn = []] = selections.length === 1 && rows === 1 ? [[], ...selections] : selections;
    const stretch = (selection: readonly Span[], length: number): [from: number, count: number] => {
      const [first = 1, last = selection.length === 1 ? first : length] = selection.map((span) => {
        const index = scalars.integer(ends.shift()!, span, "an index");
        if (index >= 1 && index <= length) return index;
        const range = `${scalars.quote(slice.array)}, which runs over 1..${length}`;
        throw new Mistake(span, `index ${index} is out of range for ${range}`);
      });
      if (first > last)
        throw new Mistake(selection[0], `this slice is empty: it runs from ${first} to ${last}`);
      return [first - 1, last - first + 1];
    };
    const [[top, height], [left, width]] = [stretch(byRow, rows), stretch(byColumn, columns)];
    const elements = elementsOf(array);
    this.algebra.budget.spend(height * width);
    const entry = (_: unknown, at: number): Value =>
      elements[(top + Math.floor(at / width)) * columns + left + (at % width)];
    return matrixOf(height, width, slice, () => Array.from({ length: height * width }, entry));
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
    // Arrays of matrices, which IBEX does not have, gain an index.
    if (dimensions.every(({ length }) => length > 2)) return stack(values, (i) => spans[i], span);
    const odd = values.findIndex((value, i) => matrixShape(value, spans[i])[1] !== dimensions[0][1]);
    if (odd >= 0)
      throw new Mistake(
        spans[odd],
        `this row has ${dimensions[odd][1]} entries, but the first has ${dimensions[0][1]}`,
      );
    const whole = this.concatenate(values, span);
    if (dimensions.every(([rows, columns]) => rows > 1 && columns > 1)) this.stacks.add(elementsOf(whole));
    return whole;
  }

  private concatenate(blocks: readonly Value[], span: Span): Value {
    const rows = blocks.reduce<number>((count, block) => count + dimensionsOf(block)[0], 0);
    const columns = dimensionsOf(blocks[0])[1];
    this.algebra.budget.spend(checkSize(fromOne([rows, columns]), span));
    return matrixOf(rows, columns, span, () => blocks.flatMap(elementsOf));
  }
}

/** An array of matrices is declared with them below each other. Any other value stays as it is. */
export function unstacked(value: Value, ranges: Ranges): Value {
  if (!(value instanceof Table) || ranges.length < 3 || value.ranges.length !== 2) return value;
  const fits = value.elements.length === sizeOf(ranges) && dimensionsOf(value)[1] === shapeOf(ranges).at(-1);
  return fits ? new Table(ranges, value.elements) : value;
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

import { counted } from "../../../grammar/counted.js";
import type { Span } from "../../../grammar/diagnostics.js";
import type { Chain, PowerPlace, Scalars } from "../scalars.js";
import { checkSize } from "../tables.js";
import { describeShape, Mistake, shapeOf, Table, type Ranges, type Value } from "../values.js";
import type { ArrayAlgebra } from "./algebra.js";
import type { ArrayConventions } from "./conventions.js";

/**
 * The vectors and matrices of .eqn. A table with one index is a vector: a column after a matrix, and a row before one.
 * Elements pair off by position, and what NumPy, MATLAB and Julia read differently is refused.
 */
export class EqnArrays implements ArrayConventions {
  readonly scalars: Scalars;
  /** So that `(A*x)[i]` in a loop multiplies once. */
  private readonly products = new WeakMap<Table, WeakMap<Table, Value>>();

  constructor(readonly algebra: ArrayAlgebra) {
    this.scalars = algebra.scalars;
  }

  elementwise(
    values: readonly Value[],
    spanOf: (operand: number) => Span,
    combine: (elements: Value[]) => Value,
  ): Value {
    const model = values.find((value) => value instanceof Table);
    if (!model) return combine([...values]);
    let isUnnumbered = false;
    const operands = values.map((value, i) => {
      if (!(value instanceof Table)) return [value];
      if (describeShape(value) !== describeShape(model))
        throw this.mismatch(model, value, spanOf(values.indexOf(model)), spanOf(i));
      isUnnumbered ||= value.traits.isUnnumbered || value.ranges.join() !== model.ranges.join();
      return value.elements;
    });
    const elements = this.algebra.zip(operands, model.elements.length, combine);
    return new Table(model.ranges, elements, undefined, { isRow: model.traits.isRow, isUnnumbered });
  }

  /** Beside a square matrix, a number may stand for each element or for a multiple of the identity. For 0 that is the same. */
  refuseNumberBesideSquare(values: readonly Value[], spanOf: (operand: number) => Span): void {
    const matrix = values.find(isSquare);
    if (!matrix) return;
    const { scalars } = this;
    values.forEach((value, i) => {
      if (value instanceof Table) return;
      const scalar = scalars.scalar(value, spanOf(i));
      if (scalar === 0 || scalar === scalars.graph.zero) return;
      throw new Mistake(
        spanOf(i),
        `${scalars.quote(spanOf(i))} is a single value beside ${describeShape(matrix)}, so it could mean each element or the diagonal`,
        "multiply it by a matrix, such as 'const I[i in 1..n, j in 1..n] = if i == j then 1 else 0'",
      );
    });
  }

  /** The arrays are multiplied from the left. Single values come in last, since t·(a + b) is sharper than t·a + t·b. */
  chain(values: readonly Value[], chain: Chain): Value {
    const { scalars } = this;
    const { operands, operators } = chain;
    const factors = [...values];
    // The product of the arrays so far stands in `factors[at]`, and began with the operand `first`.
    let [first, at] = [-1, -1];
    values.forEach((value, i) => {
      const product = factors[at];
      const before = (): Span => ({ start: operands[first].start, end: operands[i - 1].end });
      // These report that 'mod' needs single numbers.
      if (operators[i - 1] === "mod" && product instanceof Table) scalars.scalar(product, before());
      if (operators[i - 1] === "mod") scalars.scalar(value, operands[i]);
      if (!(value instanceof Table)) return;
      if (operators[i - 1] === "/") {
        const hint =
          "to divide by each element, give an index; for an inverse, write an equation such as A*x = b";
        throw new Mistake(operands[i], `cannot divide by ${describeShape(value)}`, hint);
      }
      if (product instanceof Table)
        [factors[at], factors[i]] = [1, this.multiply(product, value, [before(), operands[i]])];
      else first = i;
      at = i;
    });
    if (factors.every((factor, i) => i === at || factor === 1)) return factors[at];
    return this.elementwise(
      factors,
      (factor) => operands[factor],
      (elements) => scalars.scalar(scalars.chain(elements, chain), operands[at]),
    );
  }

  /** Of a single value, or of a square matrix by squaring. */
  power(base: Value, exponent: Value, place: PowerPlace): Value {
    const { scalars, algebra } = this;
    if (!(base instanceof Table)) return scalars.power(base, exponent, place);
    const [rows, columns, ...more] = shapeOf(base.ranges);
    if (rows !== columns || more.length > 0) {
      const hint =
        columns === undefined ? "sqr(v) squares each element, and dot(v, v) adds those up" : undefined;
      throw new Mistake(
        place.base,
        `only a square matrix has powers, but ${scalars.quote(place.base)} is ${describeShape(base)}`,
        hint,
      );
    }
    const n = scalars.integer(exponent, place.exponent, "the exponent of a matrix");
    if (n < 0) {
      const hint = "for an inverse, write an equation such as A*x = b";
      throw new Mistake(place.exponent, "the exponent of a matrix cannot be negative", hint);
    }
    const times = (a: Value[], b: Value[]): Value[] =>
      algebra.multiply(a, b, [rows, rows, rows], [place.base, place.base]);
    let elements = base.elements;
    for (const bit of n.toString(2).slice(1)) {
      elements = times(elements, elements);
      if (bit === "1") elements = times(elements, base.elements);
    }
    if (n === 0) {
      const partial = algebra.partialParts(elements);
      elements = elements.map((_, at) => {
        algebra.budget.spend(1 + partial.length);
        return scalars.within(at % (rows + 1) === 0 ? 1 : 0, partial, place.base);
      });
    }
    return new Table(base.ranges, elements, undefined, { isUnnumbered: base.traits.isUnnumbered });
  }

  private multiply(left: Table, right: Table, spans: readonly Span[]): Value {
    const known = this.products.get(left) ?? new WeakMap<Table, Value>();
    this.products.set(left, known);
    if (!known.has(right)) known.set(right, this.product(left, right, spans));
    return known.get(right)!;
  }

  /** The result has the rows of the left factor and the columns of the right one, numbered as they are there. */
  private product(left: Table, right: Table, spans: readonly Span[]): Value {
    const refuse = (hint?: string): Mistake =>
      new Mistake(
        { start: spans[0].start, end: spans[1].end },
        `cannot multiply ${describeShape(left)} by ${describeShape(right)}`,
        hint,
      );
    if (left.ranges.length > 2 || right.ranges.length > 2)
      throw refuse("pick a matrix out of an array of them with an index");
    if (isColumn(left) && isColumn(right))
      throw refuse("write dot(u, v) for the scalar product, or u*transpose(v) for the outer one");
    const hasOneRow = right.ranges.length === 2 && lengthOf(right.ranges[0]) === 1;
    const isOuter = isColumn(left) && (right.traits.isRow || (hasOneRow && left.elements.length !== 1));
    // An index that a vector lacks has one value, and is no index of the result.
    const [rows, inner] =
      left.ranges.length === 2 ? left.ranges : isOuter ? [left.ranges[0]] : [undefined, left.ranges[0]];
    const [length, columns] = right.traits.isRow ? [undefined, right.ranges[0]] : right.ranges;
    if (lengthOf(inner) !== lengthOf(length)) {
      throw refuse(
        `the left has ${counted(lengthOf(inner), "column")}, but the right has ${counted(lengthOf(length), "row")}`,
      );
    }
    const ranges = [rows, columns].filter((range) => range !== undefined);
    checkSize(ranges, { start: spans[0].start, end: spans[1].end });
    const shape = [lengthOf(rows), lengthOf(inner), lengthOf(columns)] as const;
    const elements = this.algebra.multiply(left.elements, right.elements, shape, spans);
    if (ranges.length === 0) return elements[0];
    const isUnnumbered = (rows && left.traits.isUnnumbered) || (columns && right.traits.isUnnumbered);
    return new Table(ranges, elements, undefined, { isRow: left.traits.isRow, isUnnumbered });
  }

  private mismatch(a: Table, b: Table, first: Span, second: Span): Mistake {
    const { scalars } = this;
    const isTurned =
      a.ranges.length < 3 && shapeOf(a.ranges).join() === shapeOf(b.ranges).toReversed().join();
    const message =
      first === second
        ? `${scalars.quote(first)} is ${describeShape(a)} in one turn, but ${describeShape(b)} in another`
        : `the shapes differ: ${scalars.quote(first)} is ${describeShape(a)}, but ${scalars.quote(second)} is ${describeShape(b)}`;
    return new Mistake(second, message, isTurned ? "transpose(…) turns one into the other" : undefined);
  }
}

/** A matrix of one entry is left out, since all readings agree on it. */
export function isSquare(value: Value): value is Table {
  const shape = value instanceof Table ? shapeOf(value.ranges) : [];
  return shape.length === 2 && shape[0] === shape[1] && shape[0] > 1;
}

function isColumn({ ranges, traits }: Table): boolean {
  return ranges.length === 1 && !traits.isRow;
}

function lengthOf(range: Ranges[number] | undefined): number {
  return range ? range[1] - range[0] + 1 : 1;
}

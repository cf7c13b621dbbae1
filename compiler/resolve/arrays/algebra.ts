import type { Span } from "../../../grammar/diagnostics.js";
import type { Budget } from "../budget.js";
import type { Scalars } from "../scalars.js";
import type { Value } from "../values.js";

/** Of a product: the left factor has `rows` rows of `inner` entries, and the right one `inner` rows of `columns`. */
export type ProductShape = readonly [rows: number, inner: number, columns: number];

/** The arithmetic of arrays, on their elements with the last index fastest. Which shapes go together is for each language to say. */
export class ArrayAlgebra {
  constructor(
    readonly scalars: Scalars,
    readonly budget: Budget,
  ) {}

  /** Applies `combine` to the elements at each position. An operand of one element stands for all of them. */
  zip(
    operands: readonly (readonly Value[])[],
    length: number,
    combine: (elements: Value[]) => Value,
  ): Value[] {
    return Array.from({ length }, (_, position) => {
      this.budget.spend(4 * operands.length);
      return combine(operands.map((operand) => operand[operand.length === 1 ? 0 : position]));
    });
  }

  /** The matrix product, whose size the caller has checked. A dot product has one row and one column. */
  multiply(
    left: readonly Value[],
    right: readonly Value[],
    [rows, inner, columns]: ProductShape,
    spans: readonly Span[],
  ): Value[] {
    const spanOf = (side: number): Span => spans[Math.min(side, 1)];
    return Array.from({ length: rows * columns }, (_, at) => {
      const [i, j] = [Math.floor(at / columns), at % columns];
      this.budget.spend(1 + 8 * inner);
      const term = (_: unknown, k: number): Value =>
        this.scalars.product([left[i * inner + k], right[k * columns + j]], spanOf);
      return this.scalars.sum(Array.from({ length: inner }, term), spanOf);
    });
  }

  /** Of a matrix with so many rows and columns. */
  transpose(elements: readonly Value[], rows: number, columns: number): Value[] {
    this.budget.spend(elements.length);
    return elements.map((_, at) => elements[(at % rows) * columns + Math.floor(at / rows)]);
  }
}

import type { Span } from "../../grammar/diagnostics.js";
import { differsByTurn } from "./loops.js";
import { enclosure, type Scalars } from "./scalars.js";
import {
  fromOne,
  Mistake,
  shapeOf,
  sizeOf,
  Table,
  type Ranges,
  type Scalar,
  type Subscript,
  type Value,
} from "./values.js";

/** The element that the indices pick. In Minibex, fewer indices pick a row or a matrix. */
export function select(
  table: Value,
  indices: readonly Value[],
  array: Span,
  spans: readonly Span[],
  scalars: Scalars,
): Subscript | Table {
  if (!(table instanceof Table)) {
    throw new Mistake(
      array,
      `${scalars.quote(array)} is not an array`,
      "for a product, write '*' and parentheses",
    );
  }
  const isMinibex = scalars.format === "minibex";
  const ranges = isMinibex ? asIndexed(table.ranges, indices.length) : table.ranges;
  if (indices.length > ranges.length || (indices.length < ranges.length && !isMinibex)) {
    const wanted = `${ranges.length} ${ranges.length === 1 ? "index" : "indices"}`;
    throw new Mistake(array, `${scalars.quote(array)} takes ${wanted}, but is given ${indices.length}`);
  }
  const picked = indices.map((value, i) => {
    const index = scalars.index(value, spans[i], "an index");
    const [least, greatest] = enclosure(index);
    const [first, last] = ranges[i];
    if (least >= first && greatest <= last) return index;
    const range = `${scalars.quote(array)}, which runs over ${first}..${last}`;
    const isWritten = scalars.quote(spans[i]) === `'${least}'`;
    const hint = isWritten
      ? undefined
      : `${scalars.quote(spans[i])} reaches ${least}; shorten the range, or treat the ends apart`;
    throw new Mistake(spans[i], `index ${least} is out of range for ${range}`, hint);
  });
  const position = positionOf(picked, ranges, array, scalars);
  const rest = ranges.slice(indices.length);
  const size = sizeOf(rest);
  if (typeof position !== "number" && (size !== 1 || !table.define)) throw differsByTurn(array);
  if (size === 1 || typeof position !== "number") return { position, indices: picked };
  const shape = rest.length === 1 ? [1, size] : shapeOf(rest);
  return new Table(fromOne(shape), table.elements.slice(position * size, (position + 1) * size));
}

/** Counted from 0, among the elements or rows that so many indices pick. */
export function positionOf(indices: readonly Scalar[], ranges: Ranges, span: Span, scalars: Scalars): Scalar {
  let position: Scalar = 0;
  for (let i = 0; i < indices.length; i++) {
    const [first, last] = ranges[i];
    const index = indices[i];
    if (typeof position === "number" && typeof index === "number") {
      position = position * (last - first + 1) + (index - first);
    } else {
      const earlier = scalars.product([position, last - first + 1], () => span);
      position = scalars.index(
        scalars.sum([earlier, index, -first], () => span),
        span,
        "an index",
      );
    }
  }
  return position;
}

/** A row takes one index as a column does, and a column takes two as a matrix does. */
function asIndexed(ranges: Ranges, count: number): Ranges {
  if (count === 1 && ranges.length === 2 && ranges[0][1] === 1) return ranges.slice(1);
  return count === 2 && ranges.length === 1 ? [ranges[0], [1, 1]] : ranges;
}

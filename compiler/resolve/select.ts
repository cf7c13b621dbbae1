import type { Span } from "../../grammar/diagnostics.js";
import type { Scalars } from "./scalars.js";
import { fromOne, Mistake, shapeOf, sizeOf, Table, type Ranges, type Value } from "./values.js";

/** The position of the element that the indices pick. In Minibex, fewer indices pick a row or a matrix. */
export function select(
  table: Value,
  indices: readonly Value[],
  array: Span,
  spans: readonly Span[],
  scalars: Scalars,
): number | Table {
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
  let position = 0;
  for (let i = 0; i < indices.length; i++) {
    const index = scalars.integer(indices[i], spans[i], "an index");
    const [first, last] = ranges[i];
    if (index < first || index > last) {
      const range = `${scalars.quote(array)}, which runs over ${first}..${last}`;
      const isWritten = scalars.quote(spans[i]) === `'${index}'`;
      const hint = isWritten
        ? undefined
        : `${scalars.quote(spans[i])} reaches ${index}; shorten the range, or treat the ends apart`;
      throw new Mistake(spans[i], `index ${index} is out of range for ${range}`, hint);
    }
    position = position * (last - first + 1) + index - first;
  }
  if (indices.length === ranges.length) return position;
  const rest = ranges.slice(indices.length);
  const size = sizeOf(rest);
  if (size === 1) return position;
  const shape = rest.length === 1 ? [1, size] : shapeOf(rest);
  return new Table(fromOne(shape), table.elements.slice(position * size, (position + 1) * size));
}

/** A row takes one index as a column does, and a column takes two as a matrix does. */
function asIndexed(ranges: Ranges, count: number): Ranges {
  if (count === 1 && ranges.length === 2 && ranges[0][1] === 1) return ranges.slice(1);
  return count === 2 && ranges.length === 1 ? [ranges[0], [1, 1]] : ranges;
}

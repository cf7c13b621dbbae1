import type { Span } from "../../grammar/diagnostics.js";
import { pastLimit } from "../../grammar/limits.js";
import { LIMITS } from "../limits.js";
import {
  describeShape,
  fromOne,
  Mistake,
  shapeOf,
  sizeOf,
  Table,
  type Ranges,
  type Value,
} from "./values.js";

export function checkSize(ranges: Ranges, span: Span): number {
  if (ranges.length > LIMITS.dimensions) {
    throw new Mistake(span, pastLimit("this array has too many indices", LIMITS.dimensions, "dimensions"));
  }
  const size = sizeOf(ranges);
  if (size > LIMITS.elements)
    throw new Mistake(span, pastLimit("this array is too large", LIMITS.elements, "elements"));
  return size;
}

/** The array whose first index picks one of the items, which are all of one shape. */
export function stack(items: readonly Value[], spanOf: (item: number) => Span, span: Span): Table {
  const shapes = items.map(describeShape);
  const odd = shapes.findIndex((shape) => shape !== shapes[0]);
  if (odd >= 0) throw new Mistake(spanOf(odd), `this is ${shapes[odd]}, but the first item is ${shapes[0]}`);
  const ranges = fromOne([items.length, ...(items[0] instanceof Table ? shapeOf(items[0].ranges) : [])]);
  checkSize(ranges, span);
  return new Table(ranges, items.flatMap(elementsOf));
}

export function elementsOf(value: Value): Value[] {
  return value instanceof Table ? value.elements : [value];
}

/** The elements for an array of these ranges. A single value stands for all of them. */
export function fit(value: Value, ranges: Ranges, span: Span): Value[] {
  const size = sizeOf(ranges);
  if (!(value instanceof Table)) return new Array<Value>(size).fill(value);
  // A dimension of length 1 changes no order, and Minibex's vectors are matrices of one column.
  const [given, wanted] = [value.ranges, ranges].map((each) =>
    shapeOf(each)
      .filter((length) => length !== 1)
      .join(),
  );
  if (given === wanted) return value.elements;
  const declared = describeShape(ranges.length > 0 ? new Table(ranges, []) : 0);
  throw new Mistake(span, `this is ${describeShape(value)}, but the declaration needs ${declared}`);
}

// Arrays within arrays in .eqn: a row by one index, and the arrays that are elements of an indexed `let` or `const`.
import type { Span } from "../../../grammar/diagnostics.js";
import type { Scalars } from "../scalars.js";
import { select } from "../select.js";
import { checkSize, elementsOf } from "../tables.js";
import { describeShape, INVALID, Mistake, Table, type Subscript, type Task, type Value } from "../values.js";

/** What any number of indices pick. Too few leave an array, and those to spare go on into the element. */
export function* pick(
  table: Table,
  indices: readonly Value[],
  array: Span,
  spans: readonly Span[],
  scalars: Scalars,
): Task {
  let part: Value = table;
  let used = 0;
  while (part instanceof Table && used < indices.length) {
    const whole: Table = part;
    const { ranges, define, traits } = whole;
    if (traits.isUnnumbered) {
      throw new Mistake(
        array,
        `${scalars.quote(array)} is made of arrays that count from different indices, so its own are not known`,
        "give it ranges, as in 'let s[1..n] = …'",
      );
    }
    const [own, ownSpans] = [indices.slice(used, used + ranges.length), spans.slice(used)];
    const subscript = (of: Table, all: readonly Value[]): Subscript =>
      select(of, all, array, ownSpans, scalars) as Subscript;
    if (own.length < ranges.length) {
      const outer = subscript(new Table(ranges.slice(0, own.length), [], define), own).indices;
      return new Table(ranges.slice(own.length), [], (inner) =>
        whole.at(subscript(whole, [...outer, ...inner.indices])),
      );
    }
    part = yield whole.at(subscript(whole, own));
    used += ranges.length;
  }
  if (used === indices.length || part === INVALID) return part;
  throw new Mistake(
    array,
    `${scalars.quote(array)} takes ${used} ${used === 1 ? "index" : "indices"}, but is given ${indices.length}`,
  );
}

/** An array of arrays as one array, with their indices after its own. */
export function flatten({ ranges, elements }: Table, span: Span): Table {
  const [first] = elements;
  const odd = elements.find((element) => describeShape(element) !== describeShape(first));
  if (odd !== undefined) {
    const message = `an array is used as a whole, but holds both ${describeShape(first)} and ${describeShape(odd)}`;
    throw new Mistake(span, message, "give it an index");
  }
  const parts = elements as Table[];
  const joined = [...ranges, ...parts[0].ranges];
  checkSize(joined, span);
  const isUnnumbered = parts.some(
    (part) => part.traits.isUnnumbered || part.ranges.join() !== parts[0].ranges.join(),
  );
  return new Table(joined, parts.flatMap(elementsOf), undefined, { isUnnumbered });
}

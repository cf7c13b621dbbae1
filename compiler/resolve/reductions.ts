import type { Span } from "../../grammar/diagnostics.js";
import type { Reduction } from "../../grammar/tree.js";
import type { ArrayConventions } from "./arrays/conventions.js";
import type { EqnArrays } from "./arrays/eqn.js";
import { extreme } from "./builtins.js";
import { Mistake, Table, type Value } from "./values.js";

/** Combines the values that the body of a `sum`, `prod`, `min` or `max` has in each turn. */
export function applyReduction(
  { operator: { name }, range, body }: Reduction,
  values: readonly Value[],
  conventions: ArrayConventions,
  arrays: EqnArrays,
): Value {
  const { scalars } = arrays;
  const spanOf = (): Span => body;
  const hasEqnArray = scalars.format === "eqn" && values.some((value) => value instanceof Table);
  if (name === "sum") {
    if (hasEqnArray) arrays.refuseNumberBesideSquare(values, spanOf);
    return conventions.elementwise(values, spanOf, (terms) => scalars.sum(terms, spanOf));
  }
  if (name === "prod") {
    if (!hasEqnArray) return scalars.product(values, spanOf);
    return arrays.chain(values, {
      start: body.start,
      operands: values.map(spanOf),
      operators: values.map(() => "*"),
    });
  }
  if (values.length === 0) throw new Mistake(range, `this range is empty, so it has no '${name}'`);
  const choose = (candidates: readonly Value[]): Value =>
    extreme(
      scalars.graph,
      name as "min" | "max",
      candidates.map((value) => scalars.node(value, body)),
    );
  return hasEqnArray ? arrays.elementwise(values, spanOf, choose) : choose(values);
}

import type { Span } from "../../../grammar/diagnostics.js";
import type { Product } from "../../../grammar/tree.js";
import type { Value } from "../values.js";

/** What a language makes of operators between whole arrays, all of whose elements have been evaluated. */
export interface ArrayConventions {
  /** Applies `combine` to the elements at each position. A single value stands for all of them. */
  elementwise(
    values: readonly Value[],
    spanOf: (operand: number) => Span,
    combine: (elements: Value[]) => Value,
  ): Value;
  chain(values: readonly Value[], product: Product): Value;
}

import type { Reporter, Span } from "../../grammar/diagnostics.js";
import type { Expression } from "../../grammar/tree.js";
import { pick } from "./arrays/eqn-parts.js";
import type { EqnArrays } from "./arrays/eqn.js";
import type { MinibexArrays } from "./arrays/minibex.js";
import type { Budget } from "./budget.js";
import { valueNamed, type Calls, type Environment } from "./calls.js";
import type { Scalars } from "./scalars.js";
import { select } from "./select.js";
import { INVALID, Table, type Task, type Value } from "./values.js";

/** What indexing needs of the evaluator. */
interface Context {
  readonly scalars: Scalars;
  readonly budget: Budget;
  readonly reporter: Reporter;
  readonly arrays: EqnArrays;
  readonly matrices: MinibexArrays;
  readonly calls: Calls;
  begin(expression: Expression, scope: Environment): Task | Value;
  complete(value: Value, span: Span): Task;
}

/** Evaluates `array[indices]`. Of a named array, it needs no element but those that it picks. */
export function* elementOf(
  context: Context,
  array: Expression,
  indices: readonly Expression[],
  scope: Environment,
): Task {
  const { scalars, budget } = context;
  const isMinibex = scalars.format === "minibex";
  let table = array.kind === "name" ? valueNamed(array, scope) : yield context.begin(array, scope);
  // In Minibex, fewer indices pick a whole row.
  if (isMinibex && table instanceof Table && indices.length < table.ranges.length)
    table = yield context.complete(table, array);
  const values = new Array<Value>(indices.length);
  for (let i = 0; i < indices.length; i++) values[i] = yield context.begin(indices[i], scope);
  if (table === INVALID || values.includes(INVALID)) return INVALID;
  if (table instanceof Table && context.matrices.stacks.has(table.elements))
    context.reporter.corrected.add("stacked matrices");
  // In Minibex, a number is its own first element.
  if (isMinibex && !(table instanceof Table) && values.every((index) => index === 1)) return table;
  if (!isMinibex && table instanceof Table) {
    const isPlain =
      array.kind === "name" && indices.length === table.ranges.length && !table.traits.isUnnumbered;
    if (!isPlain) return yield partOf(context, table, values, array, indices);
  }
  const selected = select(table, values, array, indices, scalars);
  if (selected instanceof Table) {
    budget.spend(selected.elements.length);
    return selected;
  }
  const { position } = selected;
  const known = typeof position === "number" ? (table as Table).elements[position] : undefined;
  return known !== undefined ? known : yield (table as Table).at(selected);
}

/**
 * An array that is written here, and not just named, is undefined at the points where any element is, picked or not.
 * A constant that is not picked does not count, as in a branch that is not taken: `[0, 1/(i - 1)][i]` is a table of cases.
 */
function* partOf(
  context: Context,
  table: Table,
  indices: readonly Value[],
  array: Expression,
  spans: readonly Span[],
): Task {
  const part = yield pick(table, indices, array, spans, context.scalars);
  if (array.kind === "name" || table.define || table.traits.isDeclared) return part;
  const causes = context.arrays.algebra
    .partialParts(table.elements)
    .filter(({ range }) => range === undefined);
  if (causes.length) context.reporter.corrected.add("unpicked element");
  return context.calls.keepDomains(yield context.complete(part, array), causes, array);
}

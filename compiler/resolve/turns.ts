import { childrenOf, type Expression, type Loop, type Range, type Reduction } from "../../grammar/tree.js";

const DEEPEST = 8;

/**
 * The ranges of the loops that stand directly within each other inside this one, as far as they are the same
 * in every turn. They tell before the first turn that a nest of loops is hopeless.
 */
export function fixedInnerRanges(outer: Loop | Reduction): Range[] {
  const indices = [outer.range.index?.name];
  const ranges: Range[] = [];
  for (let inner = innerOf(outer); inner !== undefined && ranges.length < DEEPEST; inner = innerOf(inner)) {
    if (mentions(inner.range, indices)) break;
    ranges.push(inner.range);
    indices.push(inner.range.index?.name);
  }
  return ranges;
}

function innerOf(outer: Loop | Reduction): Loop | Reduction | undefined {
  const first = outer.kind === "for" ? outer.body.at(0) : outer.body;
  return first?.kind === "for" || first?.kind === "reduction" ? first : undefined;
}

function mentions({ first, last }: Range, names: readonly (string | undefined)[]): boolean {
  const pending: Expression[] = [first, last];
  for (const expression of pending) {
    if (expression.kind === "name" && names.includes(expression.name)) return true;
    // A loop within a bound would be looked ahead at again for each loop around it.
    if (expression.kind === "reduction") return true;
    for (const child of childrenOf(expression)) pending.push(child);
  }
  return false;
}

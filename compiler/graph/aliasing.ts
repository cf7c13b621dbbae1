import { innerOf } from "./loop.js";
import type { Node } from "./node.js";

/**
 * Whether these unknowns, or these parameters, are different ones and in one order in every turn of their loops.
 * Only then can derivatives be taken by each as if it were a single unknown.
 */
export function keepTheirOrder(leaves: readonly Node[]): boolean {
  const ascending = leaves.toSorted((a, b) => a.index - b.index);
  return ascending.every((leaf, i) => i === 0 || leastGap(ascending[i - 1], leaf) > 0);
}

/**
 * Whether the turns differ in these nodes only by the names of their inputs. Otherwise one turn may simplify further
 * than the others, as i·y does for i = 0, or y[i] − y[5] for i = 5.
 */
export function simplifyAlike(nodes: readonly Node[]): boolean {
  return !nodes.some(({ loop, range }) => loop && range) && areApart(nodes);
}

/** Whether the unknowns among these nodes keep their order, and the parameters theirs. */
export function areApart(nodes: readonly Node[]): boolean {
  return ["variable", "parameter"].every((input) =>
    keepTheirOrder(nodes.filter(({ kind }) => kind === input)),
  );
}

/** The gap is affine in the counters, so it is least at a corner. */
function leastGap(below: Node, above: Node): number {
  let gap = above.index - below.index;
  for (const loop of innerOf(below.loop, above.loop)?.nest ?? []) {
    const [from, to] = [below, above].map(({ progression }) => progression?.steps.get(loop)?.valueOf() ?? 0);
    gap += Math.min(0, (to - from) * (loop.turns - 1));
  }
  return gap;
}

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

/** The gap is affine in the counters, so it is least at a corner. */
function leastGap(below: Node, above: Node): number {
  let gap = above.index - below.index;
  for (const loop of innerOf(below.loop, above.loop)?.nest ?? []) {
    const [from, to] = [below, above].map(({ progression }) => progression?.steps.get(loop)?.valueOf() ?? 0);
    gap += Math.min(0, (to - from) * (loop.turns - 1));
  }
  return gap;
}

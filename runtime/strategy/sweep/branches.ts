import { disjointAt } from "../../arithmetic/boxes.js";
import type { Arcs } from "../../proof/sweep/arcs.js";
import type { PackedBox } from "../../types.js";

const startOf = (arc: PackedBox): number => arc[arc.length - 2];
const endOf = (arc: PackedBox): number => arc[arc.length - 1];

/** Chains of arcs that are proved to meet, in each of which an arc starts where the last one ends. No solution is dropped. */
export function chainArcs(rules: Arcs, arcs: readonly PackedBox[], isLate: () => boolean): PackedBox[][] {
  const chains: PackedBox[][] = [];
  let open: PackedBox[][] = [];
  for (const arc of arcs.toSorted((a, b) => startOf(a) - startOf(b) || a[0] - b[0])) {
    const value = startOf(arc);
    const joins = (other: PackedBox): boolean => {
      if (disjointAt(other, arc) >= 0) return false;
      if (rules.identifies(other, arc, value)) return true;
      const [first, second] = [other, arc].map((box) => rules.part(box, value, value));
      return disjointAt(first, second) < 0 && rules.identifies(first, second, value);
    };
    open = isLate() ? [] : open.filter((chain) => endOf(chain.at(-1)!) >= value);
    const chain = open.find((pieces) => joins(pieces.findLast((piece) => startOf(piece) <= value)!));
    if (!chain) {
      open.push((chains[chains.length] = [arc]));
    } else if (endOf(arc) > endOf(chain.at(-1)!)) {
      const rest = arc.slice();
      rest[rest.length - 2] = endOf(chain.at(-1)!);
      chain.push(rest);
    }
  }
  return chains;
}

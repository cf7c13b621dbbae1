import type { PackedBox } from "../../types.js";

/**
 * Sorts boxes by their first side, and splits them into runs in which those sides overlap; then each run by the
 * next side, and so on. Boxes in different groups are disjoint. The order does not depend on the last digits of
 * the bounds, so that every search of a system lists its solutions alike.
 */
export function overlapGroups<Item extends { box: PackedBox }>(items: readonly Item[]): Item[][] {
  const groups: Item[][] = [];
  const work: [items: Item[], side: number][] = items.length ? [[[...items], 0]] : [];
  while (work.length) {
    const [group, side] = work.pop()!;
    if (group.length === 1 || 2 * side === group[0].box.length) {
      groups.push(group);
      continue;
    }
    group.sort(({ box: a }, { box: b }) => a[2 * side] - b[2 * side] || 0);
    const runs: Item[][] = [];
    let reach = -Infinity;
    for (const item of group) {
      if (!runs.length || item.box[2 * side] > reach) runs.push([]);
      runs[runs.length - 1].push(item);
      reach = Math.max(reach, item.box[2 * side + 1]);
    }
    for (const run of runs.reverse()) work.push([run, side + 1]);
  }
  return groups;
}

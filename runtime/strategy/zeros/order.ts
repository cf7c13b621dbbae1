import type { Box } from "../../types.js";

/**
 * Sorts boxes by their first side, and splits them into runs in which those sides overlap; then each run by the
 * next side, and so on. Boxes in different groups are disjoint. The order does not depend on the last digits of
 * the bounds, so that every search of a system lists its solutions alike.
 */
export function overlapGroups<Item extends { box: Box }>(items: readonly Item[]): Item[][] {
  const groups: Item[][] = [];
  const work: [items: Item[], side: number][] = items.length ? [[[...items], 0]] : [];
  while (work.length) {
    const [group, side] = work.pop()!;
    if (group.length === 1 || side === group[0].box.length) {
      groups.push(group);
      continue;
    }
    group.sort(({ box: a }, { box: b }) => a[side][0] - b[side][0] || 0);
    const runs: Item[][] = [];
    let reach = -Infinity;
    for (const item of group) {
      const [lower, upper] = item.box[side];
      if (!runs.length || lower > reach) runs.push([]);
      runs[runs.length - 1].push(item);
      reach = Math.max(reach, upper);
    }
    for (const run of runs.reverse()) work.push([run, side + 1]);
  }
  return groups;
}

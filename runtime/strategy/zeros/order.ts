import type { PackedBox } from "../../types.js";

/** Short of 2π by far more than a box grows when it is moved. */
const ALMOST_A_TURN = 6.283185307;

/**
 * Sorts boxes by their first side, and splits them into runs in which those sides overlap; then each run by the
 * next side, and so on. Boxes in different groups are disjoint. The order does not depend on the last digits of
 * the bounds, so that every search of a system lists its solutions alike. On the sides `angles`, runs go on across the
 * seam, so that the groups are disjoint in every turn.
 */
export function overlapGroups<Item extends { box: PackedBox }>(
  items: readonly Item[],
  angles: readonly number[] = [],
): Item[][] {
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
    const parts = angles.includes(side) ? joinAcrossSeam(runs, side, reach) : runs;
    for (const run of parts.reverse()) work.push([run, side + 1]);
  }
  return groups;
}

/** Makes one of all the runs that are a turn or more from either end. `reach` is the upper end. */
function joinAcrossSeam<Item extends { box: PackedBox }>(
  runs: Item[][],
  side: number,
  reach: number,
): Item[][] {
  const least = runs[0][0].box[2 * side];
  const wraps = (run: Item[]): boolean =>
    run.some(({ box }) => Math.max(reach - box[2 * side], box[2 * side + 1] - least) >= ALMOST_A_TURN);
  const joined = runs.filter(wraps).flat();
  return joined.length ? [...runs.filter((run) => !wraps(run)), joined] : runs;
}

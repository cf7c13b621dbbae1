import { groupByKey } from "../../matrix/pattern.js";
import type { Pattern } from "../../types.js";

/** The sets of indices that M does not couple, by union and find. */
export function independentGroups({ rows, rowStart, column }: Pattern): Int32Array[] {
  const parent = new Int32Array(rows).map((_, i) => i);
  const rootOf = (i: number): number => {
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const root = rootOf(i);
      parent[rootOf(column[k])] = root;
    }
  }
  const { start, member } = groupByKey(
    parent.map((_, i) => rootOf(i)),
    rows,
  );
  return Array.from(parent, (_, i) => member.subarray(start[i], start[i + 1])).filter(
    (group) => group.length > 0,
  );
}

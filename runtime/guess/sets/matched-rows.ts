import type { Pattern } from "../../types.js";

/** Rows that can each be given an unknown of their own, found greedily. It stands in where elimination fails, or is too dear. */
export function matchRows({ rows, columns, rowStart, column }: Pattern): number[] {
  const isTaken = new Uint8Array(columns);
  const matched: number[] = [];
  for (let row = 0; row < rows; row++) {
    const free = column.subarray(rowStart[row], rowStart[row + 1]).find((j) => !isTaken[j]);
    if (free === undefined) continue;
    isTaken[free] = 1;
    matched.push(row);
  }
  return matched;
}

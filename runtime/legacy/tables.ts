import type { PackedIntervals, PackedRuns } from "./specification.js";

/**
 * A packed table is its length and a width, and then runs. A run is a count and one step for each column:
 * that many rows follow, each the row before plus the steps. So a regular table stays short however long it is.
 */
export function unpackRuns(packed: PackedRuns = [0, 0]): Int32Array {
  const [length, width] = packed;
  const table = new Int32Array(length);
  for (let i = 0, run = 2; i < length; run += width + 1) {
    const end = Math.min(length, i + packed[run] * width);
    for (; i < end; i++) table[i] = packed[run + 1 + (i % width)] + (i < width ? 0 : table[i - width]);
  }
  return table;
}

export function unpackIntervals(runs: PackedIntervals): Float64Array {
  const bounds: number[] = [];
  for (let run = 0; run < runs.length; run += 3) {
    for (let i = 0; i < runs[run]; i++) bounds.push(runs[run + 1], runs[run + 2]);
  }
  return Float64Array.from(bounds);
}

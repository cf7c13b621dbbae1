import type { Pattern } from "../types.js";
import { entryRows, groupByKey } from "./pattern.js";

/** A wide pattern, as a square one on some of its columns and the columns that are left. Entries are those of the wide one. */
export interface ColumnSplit {
  /** Both ascend. */
  readonly solved: Int32Array;
  readonly free: Int32Array;
  readonly square: Pattern;
  readonly squareEntries: Int32Array;
  /** Free column k has the entries `freeEntries[freeStart[k]]` up to `freeEntries[freeStart[k + 1] - 1]`. */
  readonly freeStart: Int32Array;
  readonly freeEntries: Int32Array;
  readonly rowOf: Int32Array;
}

export function splitColumns(pattern: Pattern, chosen: ArrayLike<number>): ColumnSplit {
  const { rows, columns, column } = pattern;
  const isSolved = new Uint8Array(columns);
  for (let i = 0; i < chosen.length; i++) isSolved[chosen[i]] = 1;
  const all = Int32Array.from(isSolved.keys());
  const [solved, free] = [1, 0].map((flag) => all.filter((j) => isSolved[j] === flag));
  if (solved.length !== rows) throw new Error("a split needs one column for each row");
  const place = new Int32Array(columns);
  for (const group of [solved, free]) group.forEach((j, k) => (place[j] = k));
  const rowOf = entryRows(pattern);
  const { start, member } = groupByKey(
    column.map((j) => (isSolved[j] ? free.length : place[j])),
    free.length + 1,
  );
  const squareEntries = member.subarray(start[free.length]);
  const rowStart = groupByKey(
    squareEntries.map((p) => rowOf[p]),
    rows,
  ).start;
  const square = { rows, columns: rows, rowStart, column: squareEntries.map((p) => place[column[p]]) };
  return { solved, free, square, squareEntries, freeStart: start, freeEntries: member, rowOf };
}

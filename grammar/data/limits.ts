import { fileError } from "./types.js";

export const DATA_LIMITS = {
  bytes: 256 * 1024 * 1024,
  /** Cells of a table, values in JSON, or stored entries of a matrix. */
  entries: 10_000_000,
  /** Rows or columns. */
  order: 1_000_000,
} as const;

const grouped = (count: number): string => count.toLocaleString("en-US");

export function checkBytes(file: string, bytes: number): void {
  if (bytes > DATA_LIMITS.bytes)
    throw fileError(file, `the file is larger than the limit of ${DATA_LIMITS.bytes / 1024 / 1024} MB`);
}

export function checkEntries(file: string, entries: number): void {
  if (entries > DATA_LIMITS.entries)
    throw fileError(
      file,
      `more entries than the limit of ${grouped(DATA_LIMITS.entries)}; ` +
        "the Matrix Market coordinate format stores only those that are not zero",
    );
}

export function checkOrder(file: string, order: number): void {
  if (order > DATA_LIMITS.order)
    throw fileError(file, `more rows or columns than the limit of ${grouped(DATA_LIMITS.order)}`);
}

/** Lets a reader refuse a file before a parser has built an object for each of its parts. */
export function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

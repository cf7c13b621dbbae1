/** A data file is at fault. The message names the place and the cause. */
export class DataError extends Error {
  override readonly name: string = "DataError";
}

/** Settles what a table leaves open. Each field has a flag of the same name. */
export interface TableOptions {
  delimiter?: Delimiter;
  decimal?: DecimalMark;
  /** Rows to pass over at the top, empty ones included. */
  skipRows?: number;
  header?: boolean;
  rowLabels?: boolean;
}

export const DELIMITERS = { semicolon: ";", tab: "\t", comma: ",", bar: "|", space: " " } as const;
export type Delimiter = keyof typeof DELIMITERS;
export type DecimalMark = "point" | "comma";

/** Entries by position, counted from 0. No position occurs twice. */
export interface Triplets {
  row: number[];
  column: number[];
  value: number[];
}

/** What is expected of a file: M with q is a `problem`, and either alone a `part`. Only bounds may be infinite. */
export type Purpose = "numbers" | "problem" | "part" | "bounds";

export const BOUND_ENDS = ["lower", "upper"] as const;
export type BoundEnd = (typeof BOUND_ENDS)[number];
/** For each unknown, or one for all. */
export type Bounds = Partial<Record<BoundEnd, number[]>>;

/** A matrix or a vector of doubles, as a file holds it. */
export interface Grid {
  rows: number;
  columns: number;
  /** Dense, row after row, or sparse. */
  entries: Float64Array | Triplets;
  /** Where a table's labels put q: in the last row, or in a column before the last, counted from 0, by a heading. */
  q?: "last row" | { column: number; row: number; isClear: boolean };
  /** The row of a header that numbers the columns out of order, as x2, x1, and not as the rows are. */
  shuffledHeader?: number;
  /** The columns that a problem's table heads as bounds. They are not among the entries. */
  bounds?: Bounds;
  /** How the file was read and how else it could be, for a message about a wrong shape. */
  doubts: string[];
}

/** A fault of the file as a whole. */
export function fileError(file: string, message: string): DataError {
  return new DataError(`${file}: ${message}`);
}

/** A fault at a place in a text file, counted from 1. In a table, a column is a cell. */
export function placeError(file: string, line: number, column: number, message: string): DataError {
  return new DataError(`${file}:${line}:${column}: ${message}`);
}

/** A piece of the user's file, short and safe to print. */
export function quote(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return JSON.stringify(short).replace(/\p{Cc}/gu, "\uFFFD");
}

import { counted } from "../counted.js";
import { checkEntries, checkOrder, DATA_LIMITS, occurrences } from "./limits.js";
import { infinityOf } from "./numerals.js";
import { type BoundEnd, fileError, type Grid, placeError, quote, type Triplets } from "./types.js";

export function parseJson(text: string, file: string): unknown {
  checkEntries(file, occurrences(text, ","));
  if (occurrences(text, "[") + occurrences(text, "{") > 2 * DATA_LIMITS.order) checkOrder(file, Infinity);
  try {
    return JSON.parse(text);
  } catch {
    const at = firstFault(text);
    const before = text.slice(0, at).split(/\r\n?|\n/);
    const found = at < text.length ? quote(/^[-+.\w]+|[^]/.exec(text.slice(at, at + 50))![0]) : "end of file";
    throw placeError(
      file,
      before.length,
      before[before.length - 1].length + 1,
      `not valid JSON: unexpected ${found}`,
    );
  }
}

/** Where a text stops being JSON. The engine's own message does not always say. */
function firstFault(text: string): number {
  const token =
    /([ \t\r\n]*)(?:([[\]{}:,])|("[^"\\\n]*(?:\\["\\/bfnrtu][^"\\\n]*){0,9999}")|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null)?/y;
  const closers: string[] = [];
  let expected: "value" | "key" | "colon" | "comma" = "value";
  let mayClose = false;
  for (;;) {
    const { 0: whole, 1: space, 2: mark, 3: string, index } = token.exec(text)!;
    const closer = closers[closers.length - 1];
    if (whole === space) return index + space.length;
    if (mayClose && mark !== undefined && mark === closer) {
      closers.pop();
      expected = "comma";
    } else if (expected === "value" && (mark === "[" || mark === "{")) {
      closers.push(mark === "[" ? "]" : "}");
      expected = mark === "[" ? "value" : "key";
    } else if (expected === "value" && mark === undefined) expected = "comma";
    else if (expected === "key" && string !== undefined) expected = "colon";
    else if (expected === "colon" && mark === ":") expected = "value";
    else if (expected === "comma" && mark === "," && closer) expected = closer === "]" ? "value" : "key";
    else return index + space.length;
    mayClose = expected === "comma" || mark === "[" || mark === "{";
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An array of numbers, an array of rows, or `{ size, row, column, value }`. `name` is what messages call it. */
export function jsonGrid(value: unknown, name: string, file: string): Grid {
  if (isRecord(value) && "size" in value) return sparseGrid(value, name, file);
  if (!Array.isArray(value) || value.length === 0)
    throw fileError(file, `${name} must be an array of numbers or of rows, not ${describe(value)}`);
  checkOrder(file, value.length);
  if (!Array.isArray(value[0])) {
    const entries = Float64Array.from(value, (entry, i) => finite(entry, `${name}, row ${i + 1}`, file));
    return { rows: value.length, columns: 1, entries, doubts: [] };
  }
  const columns = value[0].length;
  checkOrder(file, columns);
  value.forEach((row: unknown, i) => {
    if (!Array.isArray(row) || row.length === 0)
      throw fileError(file, `${name}, row ${i + 1}: ${describe(row)} is not a row of numbers`);
    if (row.length !== columns)
      throw fileError(
        file,
        `${name}, row ${i + 1}, column ${Math.min(row.length, columns) + 1}: ` +
          `the row has ${counted(row.length, "number")} where row 1 has ${columns}`,
      );
  });
  const entries = new Float64Array(value.length * columns);
  (value as unknown[][]).forEach((row, i) =>
    row.forEach((entry, j) => {
      if (!Number.isFinite(entry)) finite(entry, `${name}, row ${i + 1}, column ${j + 1}`, file);
      entries[i * columns + j] = entry as number;
    }),
  );
  return { rows: value.length, columns, entries, doubts: [] };
}

/** One bound or a list. An infinity is a string such as "-Infinity", or null, as `JSON.stringify` writes it. */
export function jsonBounds(value: unknown, end: BoundEnd, file: string): number[] {
  const entries = Array.isArray(value) ? value : [value];
  return entries.map((entry: unknown, i) => {
    if (entry === null) return end === "lower" ? -Infinity : Infinity;
    const place = Array.isArray(value) ? `${end}, row ${i + 1}` : end;
    return (typeof entry === "string" && infinityOf(entry)) || finite(entry, place, file);
  });
}

function sparseGrid({ size, row, column, value }: Record<string, unknown>, name: string, file: string): Grid {
  if (typeof size !== "number" || !Number.isInteger(size) || size < 1)
    throw fileError(file, `${name}.size must be a whole number of at least 1`);
  checkOrder(file, size);
  if (![row, column, value].every((list) => Array.isArray(list) && list.length === (row as unknown[]).length))
    throw fileError(file, `${name}.row, ${name}.column and ${name}.value must be arrays of one length`);
  const entries = { row, column, value } as Triplets;
  const seen = new Set<number>();
  entries.row.forEach((i, k) => {
    const j = entries.column[k];
    if (![i, j].every((index) => Number.isInteger(index) && index >= 0 && index < size))
      throw fileError(
        file,
        `${name}, entry ${k + 1}: its row and column must be whole numbers from 0 to ${size - 1}`,
      );
    const place = `${name}, entry ${k + 1} (row ${i}, column ${j})`;
    finite(entries.value[k], place, file);
    if (seen.has(i * size + j)) throw fileError(file, `${place}: the entry is given twice`);
    seen.add(i * size + j);
  });
  return { rows: size, columns: size, entries, doubts: [] };
}

function finite(entry: unknown, place: string, file: string): number {
  if (typeof entry !== "number") throw fileError(file, `${place}: ${describe(entry)} is not a number`);
  if (!Number.isFinite(entry)) throw fileError(file, `${place}: the number is beyond the range of doubles`);
  return entry;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? "an empty array" : "an array";
  if (isRecord(value)) return "an object";
  return typeof value === "string" ? `the text ${quote(value)}` : String(value);
}

import { counted } from "../counted.js";
import { checkEntries, checkOrder } from "./limits.js";
import { complaint, plainNumeral } from "./numerals.js";
import { type Grid, placeError, quote, type Triplets } from "./types.js";

/** What an entry is multiplied by in the other triangle; 0 if both triangles are stored. */
const MIRRORS = new Map([
  ["general", 0],
  ["symmetric", 1],
  ["hermitian", 1],
  ["skew-symmetric", -1],
]);

/** Walks through the lines that hold data. */
class Lines {
  number = 0;
  words: string[] = [];
  private line = "";
  private readonly finder = /([^\r\n]*)(\r\n?|\n|$)/y;

  constructor(
    private readonly text: string,
    readonly file: string,
  ) {}

  /** False at the end of the file. */
  advance(keepComments = false): boolean {
    while (this.finder.lastIndex < this.text.length) {
      this.line = this.finder.exec(this.text)![1];
      this.number++;
      const trimmed = this.line.trim();
      if (trimmed === "" || (trimmed.startsWith("%") && !keepComments)) continue;
      this.words = trimmed.split(/\s+/, 8);
      return true;
    }
    return false;
  }

  error(word: number, message: string): Error {
    const before = new RegExp(`^\\s*(\\S+\\s*){0,${word}}`).exec(this.line)![0];
    return placeError(this.file, this.number, before.length + 1, message);
  }

  expectWords(names: string[]): void {
    if (this.words.length !== names.length)
      throw this.error(
        Math.min(this.words.length, names.length),
        `expected ${counted(names.length, "number")} on this line: ${names.join(", ")}`,
      );
  }

  wholeNumber(word: number, name: string, least: number, most = Infinity): number {
    const value = /^\d+$/.test(this.words[word]) ? Number(this.words[word]) : NaN;
    if (value >= least && value <= most) return value;
    const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
    throw this.error(word, `the ${name} must be a whole number ${range}, not ${quote(this.words[word])}`);
  }

  value(word: number, row: number, column: number): number {
    const value = plainNumeral(this.words[word]);
    if (Number.isFinite(value)) return value;
    throw this.error(word, `row ${row + 1}, column ${column + 1}: ${complaint(this.words[word], value)}`);
  }

  /** Moves to the entry after the `done` that were read. */
  nextEntry(done: number, promised: number, names: string[]): void {
    if (!this.advance())
      throw placeError(this.file, this.number, 1, `the file ends after ${done} of its ${promised} entries`);
    this.expectWords(names);
  }
}

interface Shape {
  rows: number;
  columns: number;
  mirror: number;
}

/** Reads the array and coordinate formats. The latter stays sparse. */
export function readMatrixMarket(text: string, file: string): Grid {
  const lines = new Lines(text, file);
  lines.advance(true);
  const banner = (word: number, name: string, choices: string[]): string => {
    const given = lines.words[word]?.toLowerCase() ?? "";
    if (choices.includes(given)) return given;
    throw lines.error(word, `the ${name} must be ${choices.join(" or ")}, not ${quote(given)}`);
  };
  banner(1, "object", ["matrix"]);
  const sparse = banner(2, "format", ["array", "coordinate"]) === "coordinate";
  const field = banner(3, "field", [
    "real",
    "double",
    "integer",
    "unsigned-integer",
    ...(sparse ? ["pattern"] : []),
  ]);
  const mirror = MIRRORS.get(banner(4, "symmetry", [...MIRRORS.keys()]))!;

  if (!lines.advance()) throw placeError(file, lines.number, 1, "the line with the matrix's size is missing");
  lines.expectWords(sparse ? ["rows", "columns", "entries"] : ["rows", "columns"]);
  const rows = lines.wholeNumber(0, "number of rows", 1);
  const columns = lines.wholeNumber(1, "number of columns", 1);
  checkOrder(file, Math.max(rows, columns));
  if (mirror !== 0 && rows !== columns)
    throw lines.error(0, "a matrix stored by one triangle must be square");

  const shape = { rows, columns, mirror };
  const entries = sparse ? readCoordinates(lines, shape, field === "pattern") : readArray(lines, shape);
  if (lines.advance()) throw lines.error(0, "more entries than the line with the matrix's size announces");
  return { rows, columns, entries, doubts: [] };
}

/** Entries come column by column. A skew-symmetric matrix leaves out its diagonal. */
function readArray(lines: Lines, { rows, columns, mirror }: Shape): Float64Array {
  checkEntries(lines.file, rows * columns);
  const promised = mirror === 0 ? rows * columns : (rows * (rows + mirror)) / 2;
  const entries = new Float64Array(rows * columns);
  let done = 0;
  for (let j = 0; j < columns; j++) {
    for (let i = mirror === 0 ? 0 : mirror === 1 ? j : j + 1; i < rows; i++) {
      lines.nextEntry(done++, promised, ["value"]);
      const value = (entries[i * columns + j] = lines.value(0, i, j));
      if (mirror !== 0) entries[j * columns + i] = mirror * value;
    }
  }
  return entries;
}

function readCoordinates(lines: Lines, { rows, columns, mirror }: Shape, onlyPattern: boolean): Triplets {
  const promised = lines.wholeNumber(2, "number of entries", 0);
  checkEntries(lines.file, mirror === 0 ? promised : 2 * promised - rows);
  const entries: Triplets = { row: [], column: [], value: [] };
  const store = (row: number, column: number, value: number): void => {
    entries.row.push(row);
    entries.column.push(column);
    entries.value.push(value);
  };
  const seen = new Set<number>();
  for (let done = 0; done < promised; done++) {
    lines.nextEntry(done, promised, onlyPattern ? ["row", "column"] : ["row", "column", "value"]);
    const i = lines.wholeNumber(0, "row", 1, rows) - 1;
    const j = lines.wholeNumber(1, "column", 1, columns) - 1;
    const value = onlyPattern ? 1 : lines.value(2, i, j);
    const refuse = (cause: string): Error => lines.error(0, `row ${i + 1}, column ${j + 1}: ${cause}`);
    // Programs disagree on whether a repeated entry adds to the first or replaces it.
    const position = mirror === 0 || i > j ? i * columns + j : j * columns + i;
    if (seen.has(position))
      throw refuse(
        `the entry is given twice${mirror === 0 ? "" : "; this file must hold one triangle only"}`,
      );
    seen.add(position);
    if (mirror === -1 && i === j && value !== 0) throw refuse("a skew-symmetric matrix has a zero diagonal");
    store(i, j, value);
    if (mirror !== 0 && i !== j) store(j, i, mirror * value);
  }
  return entries;
}

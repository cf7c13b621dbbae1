import Papa from "papaparse";
import { checkEntries, checkOrder, occurrences } from "./limits.js";
import { isNumeral } from "./numerals.js";
import { DELIMITERS, type Delimiter, placeError, type TableOptions } from "./types.js";

/** A row that is not empty, with its number in the file, from 1. */
export interface Row {
  number: number;
  cells: string[];
}

/** A line of comment, without its mark. */
export interface Comment {
  number: number;
  text: string;
}

/** Also the fence of a table that was pasted from Markdown. */
const COMMENT = /^\s*(([#%!]|##|%%|\/\/)(\s|$)|```)/;
const SAMPLE_LINES = 20;

/** Cuts a text into trimmed cells. Empty rows are left out, and comments set apart. */
export function splitCells(
  text: string,
  file: string,
  options: TableOptions,
): { rows: Row[]; comments: Comment[]; delimiter: Delimiter } {
  const unified = text.replace(/\r\n?/g, "\n");
  checkOrder(file, occurrences(unified, "\n"));
  // Lines are blanked and not removed, so that rows keep their numbers.
  const comments: Comment[] = [];
  const lines = unified.split("\n").map((line, index) => {
    if (index < (options.skipRows ?? 0)) return "";
    if (!COMMENT.test(line)) return line;
    comments.push({ number: index + 1, text: line.replace(COMMENT, "") });
    return "";
  });
  const delimiter = options.delimiter ?? declaredDelimiter(lines[0]) ?? detectDelimiter(lines, options);
  const body = joinLines(lines, delimiter);
  checkEntries(file, occurrences(body, DELIMITERS[delimiter]));

  const { data, errors } = parse(body, delimiter);
  if (errors.length > 0) {
    const row = errors[0].row ?? 0;
    throw placeError(
      file,
      row + 1,
      data[row]?.length ?? 1,
      `row ${row + 1} has a quote that is not closed at the end of its cell`,
    );
  }
  for (const cells of data) checkOrder(file, cells.length);
  const rows = data.map((cells, index) => ({ number: index + 1, cells }));
  return { rows: rows.filter((row) => row.cells.some((cell) => cell !== "")), comments, delimiter };
}

export function cellError(file: string, row: Row, column: number, message: string): Error {
  return placeError(file, row.number, column + 1, `row ${row.number}, column ${column + 1}: ${message}`);
}

/** Excel's first line `sep=;`. */
function declaredDelimiter(line: string): Delimiter | undefined {
  return (Object.keys(DELIMITERS) as Delimiter[]).find((name) => line === `sep=${DELIMITERS[name]}`);
}

function joinLines(lines: string[], delimiter: Delimiter): string {
  if (delimiter === "space") return lines.map((line) => line.trim().replace(/[ \t]+/g, " ")).join("\n");
  // A quote opens a cell only straight after the delimiter.
  return lines.join("\n").replace(/(^|[,;\t|]) +"/gm, '$1"');
}

function parse(body: string, delimiter: Delimiter): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(body, {
    delimiter: DELIMITERS[delimiter],
    newline: "\n",
    transform: (cell) => cell.trim(),
  });
}

/**
 * The delimiter under which the last lines read best; the first ones may be a title. Of equals the
 * earlier in `DELIMITERS` wins, since a comma or a space may also be part of a numeral.
 */
function detectDelimiter(lines: string[], options: TableOptions): Delimiter {
  const sample = lines
    .filter((line) => /\d/.test(line))
    .slice(-SAMPLE_LINES)
    .map((line) => line.slice(0, 4096));
  // In a single column of numerals such as 1,5 and 2, the commas cannot be delimiters.
  const numerals = sample.map((line) => line.trim()).filter((line) => !/[ \t]/.test(line) && isNumeral(line));
  const isColumn =
    numerals.length > 0 &&
    numerals.length >= sample.length - 2 &&
    numerals.includes(sample[sample.length - 1].trim()) &&
    (options.decimal === "comma" || numerals.some((line) => !line.includes(",")));
  if (isColumn) return options.decimal || numerals.some((line) => line.includes(",")) ? "semicolon" : "tab";

  let best: Delimiter = "comma";
  let bestScore = 0;
  for (const delimiter of Object.keys(DELIMITERS) as Delimiter[]) {
    let score = 0;
    for (const line of sample) {
      const cells = parse(joinLines([line], delimiter), delimiter).data[0] ?? [];
      const filled = cells.filter((cell) => cell !== "");
      const numbers = filled.filter(isNumeral).length;
      // A row label costs nothing, unless it has swallowed a delimiter.
      const label = filled.length > 1 && !isNumeral(filled[0]) && !/[;\t]/.test(filled[0]) ? 1 : 0;
      if (cells.length > 1 && numbers > 0) score += (numbers + label) / filled.length;
    }
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

import { counted } from "../counted.js";
import { cellError, type Row, splitCells } from "./cells.js";
import { commentHeaders } from "./comment-header.js";
import { detectDecimalMark } from "./decimal-mark.js";
import { boundColumns, placeOfQ, Q_LABEL, shuffledHeaderOf } from "./headings.js";
import { checkEntries } from "./limits.js";
import { complaint, infinityOf, isName, isNumeral, localNumeral } from "./numerals.js";
import {
  type DecimalMark,
  type Delimiter,
  fileError,
  type Grid,
  type Purpose,
  quote,
  type TableOptions,
} from "./types.js";

/** What heads a column of row numbers. */
const LABEL_HEADING = /^(|#|i|id|index|row|rows|no\.?|nr\.?|name|label|variable|contact|node)$/i;
const TOTAL = /^(grand )?(totals?|sum|summe|gesamt)\b/i;

/** The numbers of a CSV file or a spreadsheet's export, without its title, header and row labels. */
export function readTable(
  text: string,
  file: string,
  options: TableOptions,
  purpose: Purpose = "numbers",
): Grid {
  const { rows, comments, delimiter } = splitCells(text, file, options);
  const doubts: string[] = [];
  const start = firstDataRow(rows, options, doubts);
  const body = withoutFootnotes(rows.slice(start), doubts);
  if (body.length === 0) throw fileError(file, ["the table has no numbers", ...doubts].join("; "));

  // Nearest first. A row of units or a remark may stand between the names and the numbers.
  const headers = rows.slice(0, start).reverse();
  if (options.header !== false) headers.push(...commentHeaders(comments, body[0], delimiter).reverse());
  const header: Row | undefined = headers[0];
  const filled = filledColumns(body);
  const labels = hasLabels(body, filled, header, options) ? filled.shift() : undefined;
  const columns = withoutNotes(body, filled, header, doubts);
  if (columns.length === 0) throw fileError(file, "the table has no numbers beside its row labels");
  checkRowLengths(body, columns, file, delimiter);
  checkEntries(file, body.length * columns.length);

  const mark =
    options.decimal ??
    detectDecimalMark(body, columns, file, delimiter, "pass --decimal point or --decimal comma");
  const numberAt = (row: Row, column: number, isBound: boolean): number => {
    const cell = row.cells[column];
    const value = localNumeral(cell, mark);
    if (Number.isFinite(value)) return value;
    if (isBound && infinityOf(cell)) return infinityOf(cell);
    if (isBound && cell === "")
      throw cellError(file, row, column, "the cell is empty; write inf or -inf for no bound");
    const advice = cellAdvice(cell, mark, row === body[0], column === columns[0]);
    throw cellError(file, row, column, complaint(cell, value) + advice);
  };
  const ends = boundColumns({ body, columns, headers, labels }, purpose);
  const bounds = ends.map(([end, column]) => [end, body.map((row) => numberAt(row, column, true))]);
  const kept = columns.filter((column) => !ends.some(([, other]) => other === column));
  const entries = new Float64Array(body.length * kept.length);
  let at = 0;
  for (const row of body)
    for (const column of kept) entries[at++] = numberAt(row, column, purpose === "bounds");
  doubts.push(...otherReadings(body, columns, delimiter, options));
  const last = body[body.length - 1];
  const lastLabel = labels === undefined ? "" : (last.cells[labels] ?? "");
  if (TOTAL.test(lastLabel))
    doubts.unshift(`if row ${last.number}, ${quote(lastLabel)}, holds sums, delete it`);
  const layout = { body, columns: kept, headers, labels };
  return {
    rows: body.length,
    columns: kept.length,
    entries,
    q: placeOfQ(layout),
    shuffledHeader: shuffledHeaderOf(layout),
    ...(ends.length > 0 && { bounds: Object.fromEntries(bounds) }),
    doubts,
  };
}

/** Leaves out the later columns that have a heading and hold only text. */
function withoutNotes(body: Row[], columns: number[], header: Row | undefined, doubts: string[]): number[] {
  return columns.filter((column, at) => {
    const heading = header?.cells[column] ?? "";
    const isText = ({ cells }: Row): boolean => !cells[column] || isName(cells[column]);
    if (at === 0 || !isName(heading) || Q_LABEL.test(heading) || !body.every(isText)) return true;
    doubts.push(`column ${column + 1}, ${quote(heading)}, was read as notes`);
    return false;
  });
}

function cellAdvice(cell: string, mark: DecimalMark, firstRow: boolean, firstColumn: boolean): string {
  if (isNumeral(cell) && Number.isNaN(localNumeral(cell, mark)))
    return ` with a decimal ${mark}; --decimal point or --decimal comma must fit every cell`;
  if (!isName(cell)) return "";
  if (firstRow) return "; if this row is a header, pass --header";
  return firstColumn ? "; if this column holds row labels, pass --row-labels" : "";
}

/** Whether the cells are 0, 1, 2, … or 1, 2, 3, … */
export function countsUp(cells: string[]): boolean {
  return [0, 1].some((first) => cells.every((cell, index) => cell === String(first + index)));
}

/** A title or a header: names alone, or column numbers beside a name or an empty corner. */
function isHeading({ cells }: Row, next: Row | undefined): boolean {
  const filled = cells.filter((cell) => cell !== "");
  const others = filled.filter((cell) => !isName(cell));
  if (others.length === 0) return true;
  if (next === undefined) return false;
  const below = next.cells.filter((cell) => cell !== "");
  // A title such as "Contact, 2024" cannot be data if a header follows, or if it is short and no row is labelled.
  if (isName(filled[0]) && (below.every(isName) || (filled.length < below.length && !isName(below[0]))))
    return true;
  if (!countsUp(others)) return false;
  const corner = next.cells.findIndex((cell) => cell !== "");
  return cells[corner] === "" || (others.length > 1 && isName(filled[filled.length - 1]));
}

function firstDataRow(rows: Row[], options: TableOptions, doubts: string[]): number {
  if (options.header === false) return 0;
  let start = 0;
  while (start < rows.length && isHeading(rows[start], rows[start + 1])) start++;
  if (options.header) {
    // What was passed over may be a title alone, with the header still to come.
    const width = (row?: Row): number => row?.cells.filter((cell) => cell !== "").length ?? 0;
    return start > 0 && width(rows[start - 1]) >= Math.min(2, width(rows[start])) ? start : start + 1;
  }
  if (start > 0) {
    const { number, cells } = rows[start - 1];
    const name = cells.findIndex(isName);
    const cause = name < 0 ? "" : ` because of ${quote(cells[name])} in column ${name + 1}`;
    doubts.push(`row ${number} was read as a title or header${cause} (--no-header reads it as data)`);
  }
  return start;
}

/** Leaves out lone cells of text below a table of several columns. */
export function withoutFootnotes(rows: Row[], doubts: string[]): Row[] {
  const filled = (row: Row): string[] => row.cells.filter(Boolean);
  let end = rows.length;
  while (end > 1 && filled(rows[end - 1]).length === 1 && isName(filled(rows[end - 1])[0])) end--;
  if (end === rows.length || filled(rows[end - 1]).length < 2) return rows;
  doubts.push(`row ${rows[end].number} was read as a footnote`);
  return rows.slice(0, end);
}

/** Spreadsheets export margins and gaps as empty columns. */
function filledColumns(body: Row[]): number[] {
  const filled = new Set<number>();
  for (const { cells } of body) cells.forEach((cell, column) => cell !== "" && filled.add(column));
  return [...filled].sort((a, b) => a - b);
}

function hasLabels(body: Row[], columns: number[], header: Row | undefined, options: TableOptions): boolean {
  if (options.rowLabels !== undefined) return options.rowLabels;
  if (columns.length === 1) return false;
  const first = body.map((row) => row.cells[columns[0]] ?? "");
  if (first.every(isName)) return true;
  const headsAll = header !== undefined && Boolean(header.cells[columns[columns.length - 1]]);
  return headsAll && countsUp(first) && LABEL_HEADING.test(header.cells[columns[0]]);
}

/** Blames the first row whose length differs from the commonest one. */
function checkRowLengths(body: Row[], columns: number[], file: string, delimiter: Delimiter): void {
  const last = columns[columns.length - 1];
  if (body.every((row) => row.cells.length > last)) return;
  const tally = new Map<number, number>();
  for (const { cells } of body) tally.set(cells.length, (tally.get(cells.length) ?? 0) + 1);
  const [usual] = [...tally].reduce((best, next) => (next[1] > best[1] ? next : best));
  const odd = body.find((row) => row.cells.length !== usual) ?? body[0];
  const advice = [
    odd === body[0] || odd === body[1]
      ? `if row ${body[0].number} is a title, pass --skip-rows ${body[0].number}`
      : "",
    delimiter === "comma" ? "decimal commas need quotes, or semicolons between the cells" : "",
  ];
  const cause = `the row has ${counted(odd.cells.length, "cell")} where others have ${usual}`;
  throw cellError(
    file,
    odd,
    Math.min(odd.cells.length, usual),
    [cause, ...advice].filter(Boolean).join("; "),
  );
}

function otherReadings(
  body: Row[],
  columns: number[],
  delimiter: Delimiter,
  options: TableOptions,
): string[] {
  const readings: string[] = [];
  const top = columns.map((column) => body[0].cells[column]);
  const side = body.map((row) => row.cells[columns[0]]);
  if (options.header === undefined && body.length > 1 && (countsUp(top) || countsUp(top.slice(1))))
    readings.push(`if row ${body[0].number} is a header that numbers the columns, pass --header`);
  if (options.rowLabels === undefined && columns.length > 1 && countsUp(side))
    readings.push(`if column ${columns[0] + 1} numbers the rows, pass --row-labels`);
  if (delimiter === "comma" && columns.length === 2 && body.every((row) => isNumeral(row.cells.join(","))))
    readings.push("if it is one column with decimal commas, pass --decimal comma");
  return readings;
}

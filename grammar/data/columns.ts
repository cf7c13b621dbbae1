import { didYouMean } from "../suggest.js";
import { counted } from "../counted.js";
import { cellError, type Row, splitCells } from "./cells.js";
import { commentHeaders } from "./comment-header.js";
import { decidingMark, detectDecimalMark } from "./decimal-mark.js";
import { isName, isNumeral, localSpelling } from "./numerals.js";
import { countsUp, withoutFootnotes } from "./table.js";
import { type Delimiter, fileError, quote, type TableOptions } from "./types.js";

/** What a spreadsheet's last rows are called if they sum up the others. */
const SUMMARY =
  /^(grand )?(totals?|sums?|summe|gesamt|mean|average|avg|mittelwert|moyenne|median|min|max|count|sd|std|stdev)[.:]?$/i;
const RULE = /^:?[-=_]+:?$/;
const MOST_LISTED = 12;

export interface Columns {
  /** For each heading, its column's decimals as programs write them. They are exactly those of the file. */
  readonly numerals: string[][];
  /** What was passed over, or read generously. */
  readonly remarks: string[];
}

interface Sheet {
  readonly header: Row;
  readonly below: Row[];
  readonly delimiter: Delimiter;
}

/** The columns with these headings, of a CSV file or a spreadsheet's export. Its other columns may hold anything. */
export function readColumns(text: string, file: string, headings: readonly string[]): Columns {
  const remarks: string[] = [];
  const sheet = findSheet(text, file, headings);
  const { delimiter } = sheet;
  const body = dataRows(sheet.below, remarks);
  if (body.length === 0) throw fileError(file, `no numbers follow the header in row ${sheet.header.number}`);
  const header = aligned(sheet.header, body);
  checkWidths(header, body, file, delimiter);
  const columns = headings.map((heading) => columnOf(header, heading, file, remarks));
  const mark =
    decidingMark(body, columns) ??
    decidingMark(body, [...header.cells.keys()]) ??
    detectDecimalMark(body, columns, file, delimiter, "add a last 0 to one decimal, or drop the separators");
  const numerals = columns.map((): string[] => []);
  for (const row of body) {
    columns.forEach((column, at) => {
      const cell = row.cells[column] ?? "";
      const numeral = localSpelling(cell, mark);
      if (numeral !== undefined) return numerals[at].push(numeral);
      const place = `under ${quote(headings[at])}`;
      if (cell === "")
        throw cellError(file, row, column, `the cell ${place} is empty; fill it, or delete the row`);
      const unlike = isNumeral(cell) ? ` with a decimal ${mark}, as the others have` : "";
      throw cellError(file, row, column, `${quote(cell)} ${place} is not a number${unlike}`);
    });
  }
  return { numerals, remarks };
}

/** Headings that look the same are the same. A comment's mark may cling to the first. */
function plain(heading: string): string {
  return heading
    .normalize("NFKC")
    .replace(/^[#%](?=\S)/, "")
    .replace(/\s+/g, " ")
    .trim();
}

function loose(heading: string): string {
  return plain(heading).toLowerCase().replace(/[ _]/g, "");
}

/** The headings tell the delimiter where the numbers mislead, as they do beside columns of text. */
function findSheet(text: string, file: string, headings: readonly string[]): Sheet {
  const wanted = headings.map(loose);
  const matches = (row: Row): number => {
    const cells = row.cells.map(loose);
    return wanted.filter((heading) => cells.includes(heading)).length;
  };
  const sheetBy = (options: TableOptions): Sheet | undefined => {
    const { rows, comments, delimiter } = splitCells(text, file, options);
    const isHeading = (row: Row): boolean => !row.cells.some(isNumeral) || matches(row) === wanted.length;
    const hasNumbers = (row: Row): boolean => row.cells.filter(isNumeral).length >= new Set(wanted).size;
    const first = rows.find((row) => hasNumbers(row) && !isHeading(row));
    // A title, such as "Run, 7", may have numbers of its own.
    const named = rows.findIndex((row) => matches(row) === wanted.length);
    let end = named < 0 ? (first ? rows.indexOf(first) : rows.length) : named + 1;
    while (named >= 0 && end < rows.length && isHeading(rows[end])) end++;
    const candidates = [...(first ? commentHeaders(comments, first, delimiter) : []), ...rows.slice(0, end)];
    const width = (row: Row): number => row.cells.filter(Boolean).length;
    const header = candidates.reduce<Row | undefined>(
      (best, row) => (!best || (matches(row) - matches(best) || width(row) - width(best)) > 0 ? row : best),
      undefined,
    );
    return header && { header, below: rows.filter(({ number }) => number > header.number), delimiter };
  };
  const isWhole = (sheet?: Sheet): boolean => sheet !== undefined && matches(sheet.header) === wanted.length;
  const detected = sheetBy({});
  // Under a single heading, a comma can only be part of a numeral.
  if (isWhole(detected) && detected!.header.cells.length === 1 && /comma|space/.test(detected!.delimiter)) {
    const isColumn = detected!.below.every(({ cells }) => cells.length === 1 || isNumeral(cells.join()));
    if (isColumn && !text.includes('"')) return sheetBy({ delimiter: "semicolon" })!;
  }
  if (isWhole(detected)) return detected!;
  for (const delimiter of ["semicolon", "tab", "comma", "bar"] as const) {
    const other = text.includes('"') ? undefined : sheetBy({ delimiter });
    if (isWhole(other)) return other!;
  }
  if (detected) return detected;
  throw fileError(
    file,
    `the table has no header; add a first row that names its columns, such as ${quote(headings[0])}`,
  );
}

/** Without a row of units above them, and the footnotes and sums below. */
function dataRows(below: Row[], remarks: string[]): Row[] {
  const isRule = ({ cells }: Row): boolean => cells.every((cell) => cell === "" || RULE.test(cell));
  const isUnits = ({ cells }: Row): boolean =>
    cells.every((cell) => cell === "" || isName(cell) || cell === "-");
  let rows = below.slice(below.length > 0 && isRule(below[0]) ? 1 : 0);
  if (rows.length > 1 && isUnits(rows[0])) remarks.push(`row ${rows.shift()!.number} was read as units`);
  rows = withoutFootnotes(rows, remarks);
  while (rows.length > 1 && SUMMARY.test(rows.at(-1)!.cells.find(Boolean)!))
    remarks.push(`row ${rows.pop()!.number} was left out, as one that sums up the others`);
  return rows;
}

/** R writes no heading over its row names. */
function aligned(header: Row, body: Row[]): Row {
  const labels = body.map(({ cells }) => cells[0]);
  const lacksOne = body.every(({ cells }) => cells.length === header.cells.length + 1 && cells.at(-1) !== "");
  return lacksOne && (labels.every(isName) || (labels[0] === "1" && countsUp(labels)))
    ? { ...header, cells: ["", ...header.cells] }
    : header;
}

/** A number too many, or a cell too few where nothing marks its place, would shift the others under wrong headings. */
function checkWidths(header: Row, body: Row[], file: string, delimiter: Delimiter): void {
  const width = header.cells.length;
  const odd = body.find(
    ({ cells }) => cells.slice(width).some(isNumeral) || (delimiter === "space" && cells.length !== width),
  );
  if (!odd) return;
  const advice = {
    comma: "; decimal commas need quotes, or semicolons between the cells",
    space: "; a heading or cell with a space in it needs quotes",
  }[delimiter as string];
  const cause = `the row has ${counted(odd.cells.length, "cell")} where the header has ${width}`;
  throw cellError(file, odd, Math.min(width, odd.cells.length), cause + (advice ?? ""));
}

function columnOf(header: Row, heading: string, file: string, remarks: string[]): number {
  const { cells } = header;
  const by = (spell: (text: string) => string): number[] =>
    [...cells.keys()].filter((column) => spell(cells[column]) === spell(heading));
  const exact = by(plain);
  const [column, again] = exact.length > 0 ? exact : by(loose);
  if (again !== undefined)
    throw cellError(file, header, again, `column ${column + 1} is headed ${quote(cells[column])} too`);
  if (column === undefined) {
    const names = cells.filter(Boolean);
    const listed =
      names.slice(0, MOST_LISTED).map(quote).join(", ") + (names.length > MOST_LISTED ? ", …" : "");
    const longer = names.find((name) => plain(name).split(/ ?[([/]/)[0] === plain(heading));
    const hint = longer ? `write ${heading} = ${quote(longer)}` : didYouMean(heading, names);
    const cause = `no column is headed ${quote(heading)}; row ${header.number} has ${listed}`;
    throw fileError(file, hint ? `${cause}; ${hint}` : cause);
  }
  if (exact.length === 0) remarks.push(`the heading ${quote(cells[column])} was taken for ${quote(heading)}`);
  return column;
}

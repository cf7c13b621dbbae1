import { counted } from "../counted.js";
import { isRecord, jsonBounds, jsonGrid, parseJson } from "./json.js";
import { checkBytes } from "./limits.js";
import { readMatrixMarket } from "./matrix-market.js";
import { readNpy } from "./npy.js";
import { readTable } from "./table.js";
import { textOfData } from "./text.js";
import {
  BOUND_ENDS,
  type BoundEnd,
  type Bounds,
  fileError,
  type Grid,
  type Purpose,
  type TableOptions,
  type Triplets,
} from "./types.js";

export interface DataFile {
  name: string;
  bytes: Uint8Array;
}

/** A linear complementarity problem: M by its rows or by its entries, q, and perhaps bounds. */
export interface LcpData extends Bounds {
  M: Float64Array[] | (Triplets & { size: number });
  q: number[];
}

/** What a file holds: one grid, or a JSON object with several. */
type Contents = { grid: Grid } | { object: Record<string, unknown> };

/** An array with two indices, which a table may fill. */
export interface TableShape {
  name: string;
  rows: number;
  columns: number;
}

/**
 * The numbers of a file with one row or one column, or those of a table of the given shape, row after row. In JSON they
 * may stand under `x` or the table's name, or be the middle of a verdict's box.
 */
export function readPoint(
  bytes: Uint8Array,
  fileName: string,
  options: TableOptions = {},
  table?: TableShape,
): number[] {
  const contents = readContents({ name: fileName, bytes }, options);
  if ("object" in contents && "box" in contents.object) {
    const box = gridOf(contents, "box", fileName);
    if (box.columns !== 2) throw shapeError(fileName, box, "a box has two bounds in each row");
    const ends = vectorOf(box);
    return Array.from({ length: box.rows }, (_, i) => halfway(ends[2 * i], ends[2 * i + 1]));
  }
  const grid = gridOf(contents, table && has(contents, table.name) ? table.name : "x", fileName);
  if (isVector(grid) || (grid.rows === table?.rows && grid.columns === table.columns)) return vectorOf(grid);
  if (!table)
    throw shapeError(
      fileName,
      grid,
      "a point is one row or one column, unless the unknowns are one array with two indices",
    );
  const advice = grid.rows === table.columns && grid.columns === table.rows ? "; transpose it" : "";
  const shapes = `${table.name} is ${table.rows} × ${table.columns}, not ${grid.rows} × ${grid.columns}`;
  throw shapeError(fileName, grid, shapes + advice);
}

/** The bounds of one end in a file with one row or one column. In JSON they may stand under that end's name. */
export function readBounds(
  bytes: Uint8Array,
  fileName: string,
  end: BoundEnd,
  options: TableOptions = {},
): number[] {
  const contents = readContents({ name: fileName, bytes }, options, "bounds", end);
  if ("object" in contents) {
    const given = boundsIn(contents, fileName)[end];
    if (!given) throw fileError(fileName, `the object has no "${end}"`);
    return given;
  }
  if (!isVector(contents.grid)) throw shapeError(fileName, contents.grid, "bounds are one row or one column");
  return vectorOf(contents.grid);
}

/** M and q from one file, or from two in either order. Either may have the bounds. */
export function readLcp(first: DataFile, second: DataFile | undefined, options: TableOptions = {}): LcpData {
  const one = { file: first.name, contents: readContents(first, options, second ? "part" : "problem") };
  if (second === undefined && "grid" in one.contents)
    return withBounds(split(one.contents.grid, one.file), [one]);
  if (second && has(one.contents, "M") && has(one.contents, "q"))
    throw fileError(second.name, `a second file is one too many: ${first.name} has M and q`);
  const other = second ? { file: second.name, contents: readContents(second, options, "part") } : one;
  const [M, q] = isOnlyQ(one.contents) && !isOnlyQ(other.contents) ? [other, one] : [one, other];
  const lcp = pair(gridOf(M.contents, "M", M.file), M.file, gridOf(q.contents, "q", q.file), q.file);
  return withBounds(lcp, second ? [one, other] : [one]);
}

function withBounds(lcp: LcpData, sources: readonly { file: string; contents: Contents }[]): LcpData {
  for (const { file, contents } of sources) {
    const bounds = boundsIn(contents, file);
    for (const end of BOUND_ENDS) {
      const list = bounds[end];
      if (!list) continue;
      if (lcp[end]) throw fileError(file, `both files have ${end} bounds`);
      if (list.length !== 1 && list.length !== lcp.q.length) {
        const found = `${counted(list.length, "number")} for ${counted(lcp.q.length, "unknown")}`;
        throw fileError(file, `${end} has ${found}; give one for each, or one for all`);
      }
      lcp[end] = list;
    }
  }
  return lcp;
}

function boundsIn(contents: Contents, file: string): Bounds {
  if ("grid" in contents) return contents.grid.bounds ?? {};
  const { lb, ub, lower = lb, upper = ub } = contents.object;
  // A null that stands alone is a field that was left out.
  return {
    lower: lower === undefined || lower === null ? undefined : jsonBounds(lower, "lower", file),
    upper: upper === undefined || upper === null ? undefined : jsonBounds(upper, "upper", file),
  };
}

/** The format is told by the content. */
function readContents(
  { name, bytes }: DataFile,
  options: TableOptions,
  purpose: Purpose = "numbers",
  end?: BoundEnd,
): Contents {
  checkBytes(name, bytes.length);
  if (String.fromCharCode(...bytes.subarray(0, 6)) === "\x93NUMPY")
    return { grid: readNpy(bytes, name, purpose) };
  if (/\.npy$/i.test(name)) throw fileError(name, "the file does not begin as a .npy file does");

  const text = textOfData(bytes, name, ".npy");
  if (/^\s*%%?MatrixMarket/i.test(text)) return { grid: readMatrixMarket(text, name) };
  if (/\.mtx$/i.test(name)) throw fileError(name, "the first line must begin with %%MatrixMarket");
  const isJson = /\.json$/i.test(name) || (/^\s*[[{]/.test(text) && !/\.[ct]sv$/i.test(name));
  if (!isJson) return { grid: readTable(text, name, options, purpose) };
  const value = parseJson(text, name);
  if (end && !isRecord(value)) return { object: { [end]: value } };
  return isRecord(value) && !("size" in value && "value" in value)
    ? { object: value }
    : { grid: jsonGrid(value, "the data", name) };
}

function halfway(a: number, b: number): number {
  return Number.isFinite(a + b) ? (a + b) / 2 : a / 2 + b / 2;
}

function has(contents: Contents, key: string): boolean {
  return "object" in contents && key in contents.object;
}

function isOnlyQ(contents: Contents): boolean {
  return "grid" in contents ? isVector(contents.grid) : has(contents, "q") && !has(contents, "M");
}

function gridOf(contents: Contents, key: string, file: string): Grid {
  if ("grid" in contents) return contents.grid;
  if (!has(contents, key)) throw fileError(file, `the object has no "${key}"`);
  return jsonGrid(contents.object[key], key, file);
}

function shapeError(file: string, grid: Grid, wanted: string): Error {
  const found = `found ${counted(grid.rows, "row")} and ${counted(grid.columns, "column")}, but ${wanted}`;
  return fileError(file, [found, ...grid.doubts].join("; "));
}

function isVector(grid: Grid): boolean {
  return grid.rows === 1 || grid.columns === 1;
}

function vectorOf({ rows, columns, entries }: Grid): number[] {
  if (entries instanceof Float64Array) return Array.from(entries);
  const vector = new Array<number>(rows * columns).fill(0);
  entries.value.forEach((value, k) => (vector[entries.row[k] * columns + entries.column[k]] = value));
  return vector;
}

/** The leading square of a grid. */
function matrixOf({ rows, columns, entries }: Grid): LcpData["M"] {
  if (entries instanceof Float64Array)
    return Array.from({ length: rows }, (_, i) => entries.subarray(i * columns, i * columns + rows));
  return { size: rows, ...select(entries, (column) => column < rows) };
}

function select(entries: Triplets, wanted: (column: number) => boolean): Triplets {
  const keep = (_: number, k: number): boolean => wanted(entries.column[k]);
  return {
    row: entries.row.filter(keep),
    column: entries.column.filter(keep),
    value: entries.value.filter(keep),
  };
}

/** Row i of M belongs to its column i, so another order of the columns is another problem. */
function checkColumnOrder({ shuffledHeader: row }: Grid, file: string): void {
  if (row === undefined) return;
  throw fileError(
    file,
    `row ${row} numbers the columns out of order; put them in the order of the rows, or if they are, pass --skip-rows ${row}`,
  );
}

function pair(M: Grid, matrixFile: string, q: Grid, vectorFile: string): LcpData {
  checkColumnOrder(M, matrixFile);
  if (M.rows !== M.columns) throw shapeError(matrixFile, M, "M must be square");
  if (!isVector(q) || q.rows * q.columns !== M.rows) {
    const doubts = [...q.doubts, ...M.doubts.map((doubt) => `in ${matrixFile}, ${doubt}`)];
    const wanted = `q must be one row or one column of ${counted(M.rows, "number")}, as M is ${M.rows} × ${M.rows}`;
    throw shapeError(vectorFile, { ...q, doubts }, wanted);
  }
  return { M: matrixOf(M), q: vectorOf(q) };
}

/** M with q as its last column, unless a table's labels put q elsewhere. */
function split(grid: Grid, file: string): LcpData {
  checkColumnOrder(grid, file);
  const { rows, columns, entries, q: place } = grid;
  if (place !== undefined && entries instanceof Float64Array) {
    const apart = (isQ: (k: number) => boolean, order: number): LcpData => ({
      M: matrixOf({ ...grid, rows: order, columns: order, entries: entries.filter((_, k) => !isQ(k)) }),
      q: Array.from(entries.filter((_, k) => isQ(k))),
    });
    if (place === "last row" && rows === columns + 1) return apart((k) => k >= columns * columns, columns);
    if (place !== "last row" && columns === rows + 1) {
      if (place.isClear) return apart((k) => k % columns === place.column, rows);
      throw fileError(
        file,
        `a column before the last is headed "q"; move it to the end if it is q, or else pass --skip-rows ${place.row}`,
      );
    }
  }
  if (columns !== rows + 1) {
    const missing = rows === columns ? "; if this is M alone, q is missing: name its file too" : "";
    throw shapeError(
      file,
      grid,
      `M with q as its last column has one column more than it has rows${missing}`,
    );
  }
  const q = new Array<number>(rows).fill(0);
  if (entries instanceof Float64Array) q.forEach((_, i) => (q[i] = entries[i * columns + rows]));
  else entries.value.forEach((value, k) => entries.column[k] === rows && (q[entries.row[k]] = value));
  return { M: matrixOf(grid), q };
}

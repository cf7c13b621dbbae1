import { decodeText } from "../../grammar/decode.js";
import type { Lcp } from "../../runtime/complementarity/types.js";
import { isRecord, jsonGrid, parseJson } from "./json.js";
import { checkBytes } from "./limits.js";
import { readMatrixMarket } from "./matrix-market.js";
import { readNpy } from "./npy.js";
import { readTable } from "./table.js";
import { counted, fileError, type Grid, type TableOptions, type Triplets } from "./types.js";

export interface DataFile {
  name: string;
  bytes: Uint8Array;
}

/** The numbers of a file with one row or one column. */
export function readPoint(bytes: Uint8Array, fileName: string, options: TableOptions = {}): number[] {
  const [grid] = readGrids({ name: fileName, bytes }, ["x"], options);
  if (!isVector(grid)) throw shapeError(fileName, grid, "a point is one row or one column");
  return vectorOf(grid);
}

/** M and q from one file, or from two in either order. */
export function readLcp(first: DataFile, second: DataFile | undefined, options: TableOptions = {}): Lcp {
  const grids = readGrids(first, ["M", "q"], options);
  if (second === undefined)
    return grids.length === 2
      ? pair(grids[0], first.name, grids[1], first.name)
      : split(grids[0], first.name);
  if (grids.length === 2)
    throw fileError(second.name, `a second file is one too many: ${first.name} has M and q`);
  const others = readGrids(second, ["M", "q"], options);
  const other = others[others.length - 1];
  return isVector(grids[0]) && !isVector(other) && other.rows === other.columns
    ? pair(other, second.name, grids[0], first.name)
    : pair(grids[0], first.name, other, second.name);
}

/** The format is told by the content. A JSON object gives a grid for each of the keys that it has. */
function readGrids({ name, bytes }: DataFile, keys: string[], options: TableOptions): Grid[] {
  checkBytes(name, bytes.length);
  const magic = String.fromCharCode(...bytes.subarray(0, 6));
  if (magic === "\x93NUMPY") return [readNpy(bytes, name)];
  if (magic.startsWith("PK\x03\x04") || magic.startsWith("\xD0\xCF\x11\xE0"))
    throw fileError(name, "this is a workbook or an archive; save the sheet as CSV, or each array as .npy");
  if (magic.startsWith("\x1F\x8B")) throw fileError(name, "the file is compressed; unpack it with gunzip");
  if (/\.npy$/i.test(name)) throw fileError(name, "the file does not begin as a .npy file does");

  const text = decodeText(bytes);
  if (!/\S/.test(text)) throw fileError(name, "the file is empty");
  if (text.includes("\0")) throw fileError(name, "the file is neither text nor .npy");
  if (/^\s*%%?MatrixMarket/i.test(text)) return [readMatrixMarket(text, name)];
  if (/\.mtx$/i.test(name)) throw fileError(name, "the first line must begin with %%MatrixMarket");
  const isJson = /\.json$/i.test(name) || (/^\s*[[{]/.test(text) && !/\.[ct]sv$/i.test(name));
  if (!isJson) return [readTable(text, name, options)];

  const value = parseJson(text, name);
  if (!isRecord(value) || ("size" in value && "value" in value)) return [jsonGrid(value, "the data", name)];
  const present = keys.filter((key) => key in value);
  if (present.length === 0)
    throw fileError(name, `the object has no ${keys.map((key) => `"${key}"`).join(" and no ")}`);
  return present.map((key) => jsonGrid(value[key], key, name));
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
  entries.value.forEach((value, k) => (vector[entries.row[k] + entries.column[k]] = value));
  return vector;
}

/** The leading square of a grid. */
function matrixOf({ rows, columns, entries }: Grid): Lcp["M"] {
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

function pair(M: Grid, matrixFile: string, q: Grid, vectorFile: string): Lcp {
  if (M.rows !== M.columns) throw shapeError(matrixFile, M, "M must be square");
  if (!isVector(q) || q.rows * q.columns !== M.rows) {
    const doubts = [...q.doubts, ...M.doubts.map((doubt) => `in ${matrixFile}, ${doubt}`)];
    const wanted = `q must be one row or one column of ${counted(M.rows, "number")}, as M is ${M.rows} × ${M.rows}`;
    throw shapeError(vectorFile, { ...q, doubts }, wanted);
  }
  return { M: matrixOf(M), q: vectorOf(q) };
}

/** M with q as its last column. */
function split(grid: Grid, file: string): Lcp {
  const { rows, columns, entries } = grid;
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

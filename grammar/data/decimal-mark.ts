import { cellError, type Row } from "./cells.js";
import { localNumeral } from "./numerals.js";
import { type DecimalMark, type Delimiter, quote } from "./types.js";

function readsWith(cell: string, mark: DecimalMark): boolean {
  return !Number.isNaN(localNumeral(cell, mark));
}

/** That of the first cell that reads only one way. */
export function decidingMark(body: Row[], columns: number[]): DecimalMark | undefined {
  for (const { cells } of body) {
    for (const column of columns) {
      const cell = cells[column] ?? "";
      if (!/[.,]/.test(cell)) continue;
      const withPoint = readsWith(cell, "point");
      if (withPoint !== readsWith(cell, "comma")) return withPoint ? "point" : "comma";
    }
  }
  return undefined;
}

/** Where no cell decides, `1,234` may be a thousand or about one. Then only the delimiter's customary mark is taken. */
export function detectDecimalMark(
  body: Row[],
  columns: number[],
  file: string,
  delimiter: Delimiter,
  advice: string,
): DecimalMark {
  const deciding = decidingMark(body, columns);
  if (deciding) return deciding;
  const [customary, other] =
    delimiter === "semicolon" ? (["comma", "."] as const) : (["point", ","] as const);
  for (const row of body) {
    for (const column of columns) {
      const cell = row.cells[column] ?? "";
      if (!cell.includes(other) || !readsWith(cell, "point")) continue;
      throw cellError(
        file,
        row,
        column,
        `${quote(cell)} is ${localNumeral(cell, "point")} with a decimal point and ` +
          `${localNumeral(cell, "comma")} with a decimal comma; ${advice}`,
      );
    }
  }
  return customary;
}

import type { Comment, Row } from "./cells.js";
import { isName } from "./numerals.js";
import { DELIMITERS, type Delimiter } from "./types.js";

/** A list such as `q, M` or `q, m1, …, mn` need not name each column. */
const Q_FIRST = /^q(\s*[,;|\t]|\s+M\d*\b)/i;

/**
 * The comments that name each cell of the first row of data, as NumPy's `savetxt` writes a header. That is free text, so
 * its names need not be separated as the numbers are.
 */
export function commentHeaders(comments: Comment[], first: Row, delimiter: Delimiter): Row[] {
  const width = first.cells.findLastIndex(Boolean) + 1;
  const separators = [...(delimiter === "space" ? [] : [DELIMITERS[delimiter]]), /[,;|\t]/, /[\s,;|]+/];
  // Row labels may go without a heading.
  const namesAll = (cells: string[]): boolean =>
    cells.some(isName) && (cells.length === width || (cells.length === width - 1 && isName(first.cells[0])));
  return comments.flatMap(({ number, text }) => {
    if (number > first.number) return [];
    const list = text
      .replace(/^\s*(columns?|fields)\s*[:=]/i, "")
      .trim()
      .replace(/^[[(](.*)[\])]$/, "$1");
    const readings = separators.map((separator) => namesIn(list, separator));
    const cells = readings.find(namesAll) ?? (Q_FIRST.test(list) ? readings.at(-1) : undefined);
    return cells ? [{ number, cells }] : [];
  });
}

function namesIn(list: string, separator: string | RegExp): string[] {
  const names = list.split(separator).map((name) => name.trim().replace(/^(["'])(.*)\1$/, "$2"));
  return names.slice(0, names.findLastIndex(Boolean) + 1);
}

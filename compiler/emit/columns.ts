import type { Node } from "../graph/node.js";
import type { Layout } from "../passes/layout.js";
import type { Kernel } from "../passes/schedule.js";

/** The code for an interval's two bounds. */
export interface Bounds {
  readonly lo: string;
  readonly hi: string;
}

/** How a kernel's code reaches one column of its table. */
export interface Column {
  /** The name of its locals. */
  readonly name: string;
  /** The code for its offset in the workspace. */
  readonly offset: string;
  readonly stored: Bounds;
  /** The node, if it is the same in every row. Such a column is written into the code and leaves the table. */
  readonly uniform?: Node;
  /** The bounds of a uniform constant. */
  readonly literal?: Bounds;
}

export interface Columns {
  readonly columns: readonly Column[];
  /** The offsets in the columns that vary. */
  readonly table: number[];
  readonly width: number;
}

export function literal(x: number): string {
  return x < 0 ? `(${x})` : String(x);
}

export function analyseColumns({ table, width, prototype }: Kernel, layout: Layout): Columns {
  const varies = Array.from({ length: width }, (_, column) => {
    for (let i = column + width; i < table.length; i += width) if (table[i] !== table[column]) return true;
    return false;
  });
  let kept = 0;
  const columns = varies.map((varying, column): Column => {
    const name = column === 0 ? "out" : column <= 26 ? String.fromCharCode(96 + column) : `p${column}`;
    if (varying) {
      const offset = kept++ ? `table[row + ${kept - 1}]!` : "table[row]!";
      return { name, offset, stored: { lo: `w[${offset}]`, hi: `w[${offset} + 1]` } };
    }
    const offset = layout.offset(table[column]);
    const range = layout.constantAt(table[column])?.range;
    return {
      name,
      offset: String(offset),
      stored: { lo: `w[${offset}]`, hi: `w[${offset + 1}]` },
      uniform: prototype!.operands[column],
      literal: range ? { lo: literal(range[0]), hi: literal(range[1]) } : undefined,
    };
  });
  const offsets = table.filter((_, i) => varies[i % width]).map((place) => layout.offset(place));
  return { columns, table: offsets, width: kept };
}

/** Runs the lines once for each row from `from` up to `to`, or just once if there is no table. */
export function overRows(lines: readonly string[], width: number): string[] {
  if (width === 0) return [...lines];
  const loop = `for (let row = ${width} * from; row < ${width} * to; row += ${width}) {`;
  return [loop, ...lines.map((line) => `  ${line}`), "}"];
}

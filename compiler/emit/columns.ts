import { offsetOf } from "../../runtime/backends/link.js";
import type { Places } from "../../runtime/backends/places.js";
import type { ProgramGraph } from "../../runtime/program/graph.js";
import type { Interval } from "../../runtime/types.js";
import type { Batch } from "./schedule.js";
import { code, read, type Expression, type Statement } from "./syntax.js";

/** The code for an interval's two bounds. */
export interface Bounds {
  readonly lo: Expression;
  readonly hi: Expression;
}

/** The offsets of an interval's bounds in the workspace. */
export type Offsets = readonly [lo: Expression, hi: Expression];

/** How a kernel's code reaches one column of its table. */
export interface Column {
  /** The name of its locals. */
  readonly name: string;
  readonly offsets: Offsets;
  /** The operand, if it is the same in every row. Such a column is written into the code and leaves the table. */
  readonly uniform?: number;
  /** The bounds of a uniform constant. */
  readonly literal?: Interval;
}

export interface Columns {
  readonly columns: readonly Column[];
  /** The operands in the columns that vary. */
  readonly table: readonly number[];
  readonly width: number;
}

export function analyseColumns(
  { table, width }: Batch,
  graph: ProgramGraph,
  places: Places,
  enclosureOf: (operand: number) => Interval | undefined,
): Columns {
  const varies = Array.from({ length: width }, (_, column) => {
    for (let i = column + width; i < table.length; i += width) if (table[i] !== table[column]) return true;
    return graph.loopOf(table[column]) > 0;
  });
  let kept = 0;
  const columns = varies.map((varying, column): Column => {
    const name = column === 0 ? "out" : column <= 26 ? String.fromCharCode(96 + column) : `p${column}`;
    if (varying) {
      const offset = read("table", kept++ ? `row + ${kept - 1}` : "row");
      return { name, offsets: [offset, code`${offset} + 1`] };
    }
    const uniform = table[column];
    const offset = offsetOf(places.of(uniform));
    return { name, offsets: [offset, offset + 1], uniform, literal: enclosureOf(uniform) };
  });
  return { columns, table: table.filter((_, i) => varies[i % width]), width: kept };
}

/** Runs the statements once for each row from `from` up to `to`, or just once if there is no table. */
export function overRows(body: readonly Statement[], width: number): readonly Statement[] {
  if (width === 0) return body;
  return [
    { kind: "block", head: `for (let row = ${width} * from; row < ${width} * to; row += ${width})`, body },
  ];
}

import { counted } from "../../../grammar/counted.js";
import { formatInterval } from "../../../compiler/service/decimal.js";
import type { System } from "../../../runtime/backends/system.js";
import type { MinimizeResult } from "../../../runtime/questions/minimize/types.js";
import { hullOf } from "../../findings/hull.js";
import { WORDS } from "../../findings/optimum.js";
import type { Table } from "../../findings/table.js";
import { drawFigures, oneOfMany, type Size } from "../draw.js";
import { type Markup, markup } from "../markup.js";
import { optimumFigures } from "../optimum.js";
import { drawTables } from "../tables.js";

const MOST_ROWS = 200;

function placeTables({ variables, best, candidates, pending, sense }: MinimizeResult): Table[] {
  if (candidates.length + pending.length === 0) return [];
  const { minimiser } = WORDS[sense];
  const boxes = [...(best ? [best] : []), hullOf([...candidates, ...pending])];
  const remarks: string[] = [];
  if (candidates.length > 1)
    remarks.push(`The last column holds ${counted(candidates.length, "place")}; the result lists them.`);
  if (variables.length > MOST_ROWS)
    remarks.push(`These are the first ${MOST_ROWS} unknowns; the result has them all.`);
  return [
    {
      title: "Enclosures",
      head: ["", ...(best ? ["best point"] : []), `every ${minimiser}`],
      rows: variables
        .slice(0, MOST_ROWS)
        .map((name, j) => [name, ...boxes.map((box) => formatInterval(box[j]))]),
      remarks,
    },
  ];
}

export function optimumView(result: MinimizeResult, system: System, size: Size): Markup {
  const figures = optimumFigures(result, system);
  return markup`${drawFigures(figures, figures.length > 1 ? oneOfMany(size) : size)}${drawTables(placeTables(result))}`;
}

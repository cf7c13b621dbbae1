import { counted } from "../../../grammar/counted.js";
import { formatInterval } from "../../../compiler/service/decimal.js";
import type { System } from "../../../runtime/backends/system.js";
import type { SolveResult } from "../../../runtime/questions/solve/types.js";
import type { Solution } from "../../../runtime/types.js";
import { remediesFor } from "../../findings/solutions.js";
import type { Table } from "../../findings/table.js";
import { drawFigures, type Size } from "../draw.js";
import { type Markup, markup } from "../markup.js";
import { solutionFigures } from "../solutions.js";
import { drawTables } from "../tables.js";

const MOST_ROWS = 200;
const MOST_COLUMNS = 2;
const MOST_REASONS = 5;

const CLAIMS = {
  unique: "unique: the box holds exactly one solution.",
  exists: "exists: the box holds at least one solution.",
  unknown: "unknown: nothing is proved of the box.",
};

function solutionTable(result: SolveResult): Table {
  const { variables } = result;
  const isFlat = variables.length <= MOST_COLUMNS;
  // Undecided boxes may come by the thousand, and must not crowd out the proved ones.
  const listed = result.solutions
    .toSorted((a, b) => Number(a.status === "unknown") - Number(b.status === "unknown"))
    .slice(0, isFlat ? MOST_ROWS : Math.ceil(MOST_ROWS / variables.length));
  const rowsOf = ({ status, boundary, box }: Solution, i: number): string[][] => {
    const label = `${i + 1}.\u00a0${status}${boundary ? "*" : ""}`;
    const sides = box.slice(0, MOST_ROWS).map((side) => formatInterval(side));
    return isFlat
      ? [[label, ...sides]]
      : [[label, ""], ...sides.map((side, j) => [` ${variables[j]}`, side])];
  };
  const remarks = [...new Set(listed.map(({ status }) => CLAIMS[status]))];
  if (listed.some(({ boundary }) => boundary))
    remarks.push("* It may lie just outside the declared box or a side condition.");
  if (listed.some(({ inner }) => inner)) remarks.push("That holds for every value of the parameters.");
  const reasons = listed.flatMap(({ reason }, i) => (reason ? [`Box ${i + 1}: ${reason}.`] : []));
  remarks.push(...reasons.slice(0, MOST_REASONS), ...remediesFor(result));
  if (listed.length < result.solutions.length)
    remarks.push(
      `These are ${listed.length} of ${counted(result.solutions.length, "box", "boxes")}; the result has them all.`,
    );
  if (variables.length > MOST_ROWS)
    remarks.push(`These are the first ${MOST_ROWS} unknowns; the result has them all.`);
  return {
    title: "Enclosures",
    head: ["", ...(isFlat ? variables : ["within"])],
    rows: listed.flatMap(rowsOf),
    remarks,
  };
}

export function solutionsView(result: SolveResult, system: System, size: Size): Markup {
  return markup`${drawFigures(solutionFigures(result, system), size)}${result.solutions.length > 0 && drawTables([solutionTable(result)])}`;
}

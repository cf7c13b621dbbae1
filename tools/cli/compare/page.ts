// One self-contained page: the plots are drawn here, so it needs no script and no network.
import type { System } from "../../../runtime/backends/system.js";
import type { Source } from "../load-system.js";
import { conclude } from "./conclusion.js";
import { Markup, markup } from "../../plots/markup.js";
import { coneFigures } from "../../plots/cones.js";
import { drawFigure } from "../../plots/figure.js";
import { heatMapFigures } from "../../plots/heat-map.js";
import { imageFigures } from "../../plots/images.js";
import { reachFigures, sweepFigure } from "../../plots/spans.js";
import { widthFigures } from "../../plots/widths.js";
import { formatPoint } from "../../plots/labels.js";
import { describeSize, type Report, type Table } from "./report.js";
import { STYLE } from "./style.js";
import { tablesOf } from "./tables.js";

const MOST_SOURCE_CHARACTERS = 6000;
const MOST_NARROW_COLUMNS = 4;
const HEADING_COLOURS: Record<string, string> = {
  derivative: "derivative",
  "mean value": "derivative",
  slope: "slope",
};

function drawTable({ title, head, rows, remarks }: Table): Markup {
  const headings = head.map((text) => markup`<th scope="col" class="${HEADING_COLOURS[text]}">${text}</th>`);
  const body = rows.map(
    ([label, ...cells]) =>
      markup`<tr class="${label.startsWith(" ") && "detail"}"><th scope="row">${label.trim()}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  const table = markup`<div class="scroll"><table><thead><tr>${headings}</tr></thead><tbody>${body}</tbody></table></div>`;
  return markup`<section class="table ${head.length > MOST_NARROW_COLUMNS && "wide"}"><h3>${title}</h3>
${rows.length > 0 && table}<p class="remark">${remarks.join(" ")}</p></section>\n`;
}

export function renderPage(report: Report, system: System, { text, options }: Source): string {
  const { name, comparison, sweep } = report;
  const { reach, reachAtSolution, notes, centre } = comparison;
  const figures = [
    ...coneFigures(comparison, system),
    ...imageFigures(comparison, system),
    ...(sweep ? [sweepFigure(sweep)] : []),
    ...(reach ? reachFigures(reach, false) : []),
    ...(reachAtSolution ? reachFigures(reachAtSolution, true) : []),
    ...widthFigures(comparison),
    ...heatMapFigures(comparison),
  ];
  const settings = Object.entries(options.set ?? {}).map(([key, value]) => `, with ${key} = ${value}`);
  const excerpt = text.length > MOST_SOURCE_CHARACTERS ? `${text.slice(0, MOST_SOURCE_CHARACTERS)}\n…` : text;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${name}: slopes against derivatives</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header>
<h1>${name}</h1>
<p>Slopes against derivatives on ${describeSize(comparison)}, about ${formatPoint(centre)}${settings}</p>
<p class="conclusion">${conclude(comparison)}</p>
${notes.length > 0 && markup`<ul class="notes">${notes.map((note) => markup`<li>${note}</li>`)}</ul>`}
</header>
<main>
<div class="plots">${figures.map(drawFigure)}</div>
<h2>The numbers</h2>
<div class="tables">${tablesOf(report).map(drawTable)}</div>
<h2>The equations</h2>
<pre>\n${excerpt}</pre>
</main>
</body>
</html>
`.source;
}

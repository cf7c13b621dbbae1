// One self-contained page, which draws the boxes itself so that it can be zoomed. It needs no network.
import { createHash } from "node:crypto";
import type { PaveResult } from "../../../runtime/questions/pave/types.js";
import type { Box } from "../../../runtime/types.js";
import { Markup, markup } from "../../plots/markup.js";
import { counted } from "../output.js";
import { boxesByKind, concludePaving, type Kind, MEANINGS } from "../report/paving.js";
import { STYLE, VIEWER } from "./viewer.js";

/** Little-endian doubles, in Base64. */
function encode(boxes: readonly Box[], unknowns: number): Markup {
  const bytes = Buffer.alloc(16 * unknowns * boxes.length);
  let at = 0;
  for (const box of boxes)
    for (const side of box) at = bytes.writeDoubleLE(side[1], bytes.writeDoubleLE(side[0], at));
  return new Markup(bytes.toString("base64"));
}

export function renderPaving(name: string, result: PaveResult): string {
  const { variables } = result;
  const kinds = Object.entries(boxesByKind(result)).filter(([, boxes]) => boxes.length > 0) as [
    Kind,
    Box[],
  ][];
  const axis = (id: string, label: string, chosen: number): Markup =>
    markup`<label>${label} <select id="${id}">${variables.map(
      (variable, j) => markup`<option${j === chosen && " selected"}>${variable}</option>`,
    )}</select></label>`;
  const keys = kinds.map(
    ([kind, boxes]) =>
      markup`<label><input type="checkbox" checked data-kind="${kind}"><i class="${kind}"></i>${kind}: ${MEANINGS[kind]} (${counted(boxes.length, "box", "boxes")})</label>`,
  );
  const data = kinds.map(
    ([kind, boxes]) =>
      markup`<script type="text/plain" id="${kind}">${encode(boxes, variables.length)}</script>\n`,
  );
  const hash = createHash("sha256").update(VIEWER).digest("base64");
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${hash}'">
<link rel="icon" href="data:,">
<title>${name}: the set of solutions</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<h1>${name}</h1>
<p class="conclusion">${concludePaving(result)}</p>
<div class="row">${axis("across", "Across", 0)}${variables.length > 1 && axis("up", "Up", 1)}
<button id="in">Zoom in</button><button id="out">Zoom out</button><button id="all">Show all</button><output id="view"></output></div>
<canvas tabindex="0" role="img" aria-label="The boxes of the paving"></canvas>
<div class="row">${keys}</div>
<p class="remark">Scroll to zoom, and drag or use the arrow keys to move. Outside the boxes there is no solution.${
    variables.length > 2 &&
    " The other unknowns are projected away: a point is drawn as inside if it is so for some of their values."
  }</p>
${data}<script>${new Markup(VIEWER)}</script>
</body>
</html>
`.source;
}

import { counted } from "../../../grammar/counted.js";
import { formatInterval } from "../../../compiler/service/decimal.js";
import type { PaveResult } from "../../../runtime/questions/pave/types.js";
import type { Box } from "../../../runtime/types.js";
import { hullOf } from "../../findings/hull.js";
import { boxesByKind, type Kind, MEANINGS } from "../../findings/paving.js";
import { Markup, markup } from "../markup.js";
import { drawTables } from "../tables.js";

/** A multiple of 3, so that the pieces of Base64 join. */
const PIECE = 3 * 4096;

/** Little-endian doubles, in Base64. */
function encode(boxes: readonly Box[]): Markup {
  const bytes = new Uint8Array(16 * boxes[0].length * boxes.length);
  const doubles = new DataView(bytes.buffer);
  let count = 0;
  for (const box of boxes)
    for (const side of box) for (const bound of side) doubles.setFloat64(8 * count++, bound, true);
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE)
    text += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + PIECE)));
  return new Markup(text);
}

/** The boxes go along as data, and `showPaving` draws them, so that they can be zoomed. */
export function pavingView(result: PaveResult): Markup {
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
      markup`<label><input type="checkbox" checked data-kind="${kind}"> <i class="area" style="color: var(--${kind})"></i>${kind}: ${MEANINGS[kind]} (${counted(boxes.length, "box", "boxes")})</label>`,
  );
  const data = kinds.map(
    ([kind, boxes]) => markup`<script type="text/plain" id="${kind}">${encode(boxes)}</script>\n`,
  );
  const hull = kinds.length > 0 ? hullOf(kinds.flatMap(([, boxes]) => boxes)) : [];
  const rows = hull.map((side, j) => [variables[j], formatInterval(side)]);
  return markup`<figure class="paving">
<div class="controls">${axis("across", "Across", 0)}${variables.length > 1 && axis("up", "Up", 1)}
<button id="in">Zoom in</button><button id="out">Zoom out</button><button id="all">Show all</button></div>
<canvas tabindex="0" role="img" aria-label="The boxes of the paving"></canvas>
<p class="keys">${keys}</p>
<figcaption><output id="view"></output>. Scroll to zoom, and drag or use the arrow keys to move. Outside the boxes there is no solution.${
    variables.length > 2 &&
    " The other unknowns are projected away: a point is drawn as inside if it is so for some of their values."
  }</figcaption>
${data}</figure>
${rows.length > 0 && drawTables([{ title: "Where every solution lies", head: ["unknown", "within"], rows, remarks: [] }])}`;
}

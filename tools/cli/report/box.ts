import { widthUp } from "../../../runtime/arithmetic/measures.js";
import type { Box } from "../../../runtime/types.js";
import { colours, counted } from "../output.js";
import { formatBounds, formatUp } from "./decimal.js";

/** A longer box is shown by its two ends. */
const MOST_ROWS = 200;
const END_ROWS = 10;

export function formatWidth(box: Box): string {
  let widest = 0;
  for (const side of box) widest = Math.max(widest, widthUp(side[0], side[1]));
  return formatUp(widest, 2);
}

/** Leaves room for a sign, so that digits stand above each other. */
function aligned(decimals: string[]): string[] {
  const signed = decimals.some((decimal) => decimal.startsWith("-"));
  const indented = decimals.map((decimal) => (signed && !decimal.startsWith("-") ? ` ${decimal}` : decimal));
  const width = Math.max(...indented.map((decimal) => decimal.length));
  return indented.map((decimal) => decimal.padEnd(width));
}

/** One indented line for each unknown. */
export function formatBox(names: readonly string[], box: Box): string {
  const cut = box.length > MOST_ROWS;
  const shown = Array.from({ length: cut ? 2 * END_ROWS : box.length }, (_, row) =>
    cut && row >= END_ROWS ? box.length - 2 * END_ROWS + row : row,
  );
  const bounds = shown.map((i) => formatBounds(box[i]));
  const labels = aligned(shown.map((i) => names[i]));
  const lowers = aligned(bounds.map(([lower]) => `${lower},`));
  const uppers = aligned(bounds.map(([, upper]) => `${upper}]`));
  const lines = labels.map((label, row) => `  ${label} in [${lowers[row]} ${uppers[row].trimEnd()}`);
  if (cut) {
    const hidden = counted(box.length - shown.length, "more unknown");
    lines.splice(END_ROWS, 0, colours.dim(`  … ${hidden}; --json gives them all`));
  }
  return lines.join("\n");
}

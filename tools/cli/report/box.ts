import { widthUp } from "../../../runtime/arithmetic/measures.js";
import type { Box } from "../../../runtime/types.js";
import { colours, counted } from "../output.js";
import { formatBounds, formatUp } from "./decimal.js";

/** A longer box is shown by its two ends. */
const MOST_ROWS = 200;
const END_ROWS = 10;

export function formatWidth(box: Box): string {
  const widest = box.reduce((most, [lower, upper]) => Math.max(most, widthUp(lower, upper)), 0);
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
  const shown = [...box.keys()].filter((i) => !cut || i < END_ROWS || i >= box.length - END_ROWS);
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

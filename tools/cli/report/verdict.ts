import type { Verdict } from "../../../runtime/types.js";
import { colours, print, printJson } from "../output.js";
import { Exit } from "../status.js";
import { formatBox, formatWidth } from "./box.js";

const CLAIMS = {
  unique: "this box holds exactly one solution",
  exists: "this box holds at least one solution",
  none: "this box holds no solution",
  unknown: "nothing is proved",
} satisfies Record<Verdict["status"], string>;

export function formatStatus(status: Verdict["status"]): string {
  return colours.bold(status === "unknown" ? colours.yellow(status) : colours.green(status));
}

function formatVerdict({ status, box, reason }: Verdict, names: readonly string[]): string {
  const claim = status === "none" && box === null ? "there is no solution anywhere" : CLAIMS[status];
  const width = box && status !== "unknown" ? colours.dim(` (width ${formatWidth(box)})`) : "";
  const lines = [`${formatStatus(status)}: ${claim}${width}`];
  if (reason) lines.push(`  reason: ${reason}`);
  if (box?.length) lines.push(formatBox(names, box));
  return lines.join("\n");
}

/** Prints the verdict, and gives the exit status that goes with it. */
export function reportVerdict(verdict: Verdict, names: readonly string[], json = false): Exit {
  if (json) printJson(verdict);
  else print(formatVerdict(verdict, names));
  return verdict.status === "unknown" ? Exit.undecided : Exit.decided;
}

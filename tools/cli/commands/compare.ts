import { compare } from "../../../runtime/questions/compare/index.js";
import type { Preconditioning } from "../../../runtime/questions/compare/types.js";
import { loadForComparison } from "../compare/load.js";
import type { Report } from "../compare/report.js";
import { readSweep, sweep } from "../compare/sweep.js";
import { formatReport } from "../compare/terminal.js";
import type { TableOptions } from "../../../grammar/data/types.js";
import { aboutFile, displayName } from "../files.js";
import type { SourceFlags } from "../flags.js";
import { readSource } from "../load-system.js";
import { note, print, printJson } from "../output.js";
import { readAt } from "../point.js";
import { Exit } from "../status.js";
import { writeAtomically } from "../write.js";

interface CompareFlags extends SourceFlags, TableOptions {
  at?: string;
  radius?: number;
  preconditioner: Preconditioning;
  sweep?: string;
  timeout?: number;
  maxBoxes?: number;
  html?: string;
  json?: boolean;
}

/** A test that proves nothing is one of the findings, so every comparison ends as decided. */
export async function run(file: string, flags: CompareFlags): Promise<Exit> {
  const { at, radius, preconditioner, timeout, maxBoxes, html, json } = flags;
  const range = flags.sweep === undefined ? undefined : readSweep(flags.sweep);
  const source = await readSource(file, flags);
  const system = await loadForComparison(source);
  const centre = at === undefined ? undefined : await readAt(at, system.variables.length, flags);
  const options = { centre, radius, preconditioner, timeout, maxBoxes };
  const swept = range && (await sweep(source, system, range, options));
  const comparison = await aboutFile(file, () => compare(system, options));
  const report: Report = { name: displayName(file), comparison, sweep: swept };

  if (html !== undefined) {
    const { renderPage } = await import("../compare/page.js");
    await writeAtomically([{ path: html, text: renderPage(report, system, source) }]);
  }
  if (json) printJson({ ...comparison, sweep: swept });
  else print(formatReport(report));
  if (html !== undefined) note(`Wrote ${html}`);
  return Exit.decided;
}

import { MINIMIZE } from "../../../runtime/questions/minimize/question.js";
import type { OutputFlags, SearchFlags, SourceFlags } from "../flags.js";
import { loadSystem } from "../load-system.js";
import { note, print, printJson } from "../output.js";
import { adviceOnOptimum, describeOptimising, formatOptimum } from "../report/optimum.js";
import { runSearch } from "../search/run.js";
import { Exit } from "../status.js";
import { TimeLimit } from "../time-limit.js";

interface MinimizeFlags extends SourceFlags, SearchFlags, OutputFlags {
  rel?: number;
  abs?: number;
  slack?: number;
  maxStored?: number;
}

export async function run(file: string, flags: MinimizeFlags): Promise<Exit> {
  const { rel, abs, slack, maxStored, json, full } = flags;
  const limit = new TimeLimit(flags.timeout);
  const system = await loadSystem(file, flags, limit);
  const result = await runSearch(
    MINIMIZE,
    { rel, abs, slack, maxStored },
    { file, system, flags, limit, describe: describeOptimising },
  );
  if (json) printJson(result);
  else print(formatOptimum(result, full));
  for (const line of adviceOnOptimum(result, flags, system.pattern.rows > 0)) note(line);
  return result.status === "unknown" ? Exit.undecided : Exit.decided;
}

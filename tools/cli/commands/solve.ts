import { InputError } from "../../../runtime/input-error.js";
import type { SolveOptions, SolveResult } from "../../../runtime/questions/solve/types.js";
import type { Enclosure, Method } from "../../../runtime/types.js";
import { aboutFile, displayName, readText } from "../files.js";
import type { OutputFlags, SourceFlags } from "../flags.js";
import { loadSystem } from "../load-system.js";
import { note, print, printJson } from "../output.js";
import { adviceOn, formatIterate, formatResult } from "../report/search.js";
import { solveAlone } from "../search/alone.js";
import { interruptibly } from "../search/interrupt.js";
import { pacingFor } from "../search/pacing.js";
import { progressLine } from "../search/progress.js";
import { skipBytecodeInterpreter } from "../search/warm-up.js";
import { Exit } from "../status.js";
import { TimeLimit } from "../time-limit.js";

interface SolveFlags extends SourceFlags, OutputFlags {
  method: Method;
  enclosure?: Enclosure;
  timeout?: number;
  maxBoxes?: number;
  threads: number;
  resume?: string;
  trace?: boolean;
}

/** The search itself checks that this is a result, and one of the same system. */
async function readStoredResult(path: string): Promise<SolveResult> {
  const text = await readText(path);
  try {
    return JSON.parse(text);
  } catch {
    const cause = text.trim() === "" ? "it is empty" : "it is not the output of --json, or it is cut short";
    throw new InputError(`${displayName(path)}: cannot resume from it: ${cause}`);
  }
}

export async function run(file: string, flags: SolveFlags): Promise<Exit> {
  const { method, enclosure, maxBoxes, threads, json, full } = flags;
  const limit = new TimeLimit(flags.timeout);
  const system = await loadSystem(file, flags, limit);
  skipBytecodeInterpreter();
  const options: SolveOptions = { method, enclosure, maxBoxes };
  if (flags.resume !== undefined) options.resume = await limit.read(readStoredResult(flags.resume));

  const progress = progressLine(process.stderr);
  if (flags.trace) options.trace = (iterate) => note(formatIterate(iterate, system.variables));
  else if (process.stderr.isTTY && process.env.TERM !== "dumb") options.onProgress = progress.show;

  const pacing = pacingFor(limit, system.pattern.columns, json ? "json" : full ? "full" : "summary");
  const search = async (signal: SolveOptions["signal"]): Promise<SolveResult> => {
    if (threads === 1 || flags.trace)
      return solveAlone(system, { ...options, signal, timeout: limit.secondsLeft }, pacing);
    const { solveOnThreads } = await import("../../parallel/threads.js");
    return solveOnThreads(system, threads, { ...options, signal, timeout: limit.secondsLeft }, pacing);
  };
  const result = await aboutFile(file, () => interruptibly(search)).finally(progress.erase);

  if (json) printJson(result);
  else print(formatResult(result, full));
  for (const line of adviceOn(result, flags)) note(line);
  const decided = result.finished && result.solutions.every(({ status }) => status !== "unknown");
  return decided ? Exit.decided : Exit.undecided;
}

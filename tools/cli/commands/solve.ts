import { load } from "../../../compiler/load.js";
import { InputError } from "../../../runtime/input-error.js";
import { solveAsync } from "../../../runtime/questions/solve/solve.js";
import type { SolveOptions, SolveResult } from "../../../runtime/questions/solve/types.js";
import type { Enclosure, Method } from "../../../runtime/types.js";
import { aboutFile, displayName, readText } from "../files.js";
import type { SourceFlags } from "../flags.js";
import { readSource } from "../load-system.js";
import { note, print, printJson } from "../output.js";
import { adviceOn, formatIterate, formatResult } from "../report/search.js";
import { interruptibly } from "../search/interrupt.js";
import { progressLine } from "../search/progress.js";
import { skipBytecodeInterpreter } from "../search/warm-up.js";
import { Exit } from "../status.js";

interface SolveFlags extends SourceFlags {
  method: Method;
  enclosure?: Enclosure;
  timeout?: number;
  maxBoxes?: number;
  threads: number;
  resume?: string;
  trace?: boolean;
  json?: boolean;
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
  const { method, enclosure, timeout, maxBoxes, threads } = flags;
  const source = await readSource(file, flags);
  const system = await load(source.text, source.options);
  skipBytecodeInterpreter();
  const options: SolveOptions = { method, enclosure, timeout, maxBoxes };
  if (flags.resume !== undefined) options.resume = await readStoredResult(flags.resume);

  const progress = progressLine(process.stderr);
  if (flags.trace) options.trace = (iterate) => note(formatIterate(iterate, system.variables));
  else if (process.stderr.isTTY && process.env.TERM !== "dumb") options.onProgress = progress.show;

  const search = async (signal: SolveOptions["signal"]): Promise<SolveResult> => {
    if (threads === 1 || flags.trace) return solveAsync(system, { ...options, signal });
    const { solveOnThreads } = await import("../../parallel/threads.js");
    return solveOnThreads(system, threads, { ...options, signal });
  };
  const result = await aboutFile(file, () => interruptibly(search)).finally(progress.erase);

  if (flags.json) printJson(result);
  else print(formatResult(result));
  for (const line of adviceOn(result, flags)) note(line);
  const decided = result.finished && result.solutions.every(({ status }) => status !== "unknown");
  return decided ? Exit.decided : Exit.undecided;
}

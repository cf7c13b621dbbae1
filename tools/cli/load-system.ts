import { load } from "../../compiler/load.js";
import type { CompileOptions } from "../../compiler/options.js";
import type { System } from "../../runtime/backends/system.js";
import { warningPrinter } from "./errors.js";
import { displayName, readText } from "./files.js";
import type { SourceFlags } from "./flags.js";
import { readProtectedData } from "./protect-inputs.js";
import type { TimeLimit } from "./time-limit.js";

/** All that it takes to compile a system. */
export interface Source {
  text: string;
  options: CompileOptions;
}

const LONG_TEXT = 2e6;

/** V8 lets the heap grow to four times what is in use, and each stage of compiling leaves the last one's work behind. */
async function collectGarbageSooner(): Promise<void> {
  (await import("node:v8")).setFlagsFromString("--heap-growing-percent=30");
}

export async function readSource(
  path: string,
  { set, format, show }: SourceFlags,
  limit: TimeLimit,
): Promise<Source> {
  const text = await limit.read(readText(path));
  if (text.length > LONG_TEXT) await collectGarbageSooner();
  return {
    text,
    options: {
      file: displayName(path),
      set,
      format,
      show,
      readFile: readProtectedData,
      onWarning: warningPrinter(),
    },
  };
}

export async function loadSystem(path: string, flags: SourceFlags, limit: TimeLimit): Promise<System> {
  const { text, options } = await readSource(path, flags, limit);
  return limit.within("compiling", () => load(text, options));
}

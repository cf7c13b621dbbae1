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

export async function readSource(
  path: string,
  { set, format }: SourceFlags,
  limit: TimeLimit,
): Promise<Source> {
  return {
    text: await limit.read(readText(path)),
    options: {
      file: displayName(path),
      set,
      format,
      readFile: readProtectedData,
      onWarning: warningPrinter(),
    },
  };
}

export async function loadSystem(path: string, flags: SourceFlags, limit: TimeLimit): Promise<System> {
  const { text, options } = await readSource(path, flags, limit);
  return limit.within("compiling", () => load(text, options));
}

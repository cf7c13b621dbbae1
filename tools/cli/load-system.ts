import { load } from "../../compiler/load.js";
import type { CompileOptions } from "../../compiler/options.js";
import type { System } from "../../runtime/backends/system.js";
import { warningPrinter } from "./errors.js";
import { displayName, readText } from "./files.js";
import type { SourceFlags } from "./flags.js";

/** All that it takes to compile a system. */
export interface Source {
  text: string;
  options: CompileOptions;
}

export async function readSource(path: string, { set, format }: SourceFlags): Promise<Source> {
  return {
    text: await readText(path),
    options: { file: displayName(path), set, format, onWarning: warningPrinter() },
  };
}

export async function loadSystem(path: string, flags: SourceFlags): Promise<System> {
  const { text, options } = await readSource(path, flags);
  return load(text, options);
}

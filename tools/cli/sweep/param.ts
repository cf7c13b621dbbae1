import { load } from "../../../compiler/load.js";
import { CompileError } from "../../../grammar/diagnostics.js";
import { InputError } from "../../../runtime/input-error.js";
import type { SweepOptions } from "../../../runtime/questions/sweep/types.js";

/** The range is read as `--set` reads it, exactly, and then rounded outward. */
export async function readParam(text: string): Promise<SweepOptions> {
  const [, parameter, range] = /^\s*([^=]*?)\s*(?:=(.*))?$/s.exec(text)!;
  if (range === undefined) return { parameter };
  try {
    const { parameters } = await load("param range = 0\nvar x\nx = range", { set: { range } });
    return { parameter, range: [parameters[0], parameters[1]] };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const cause = error.diagnostics[0].message.replace("cannot set 'range': ", "");
    throw new InputError(`--param: ${cause}; write it as in "${parameter}=[0, 0.2]"`);
  }
}

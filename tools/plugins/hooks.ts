import { writeSync } from "node:fs";
import type { LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { CompileError, formatWarning } from "../../grammar/diagnostics.js";
import { EQUATION_FILE, readEquations } from "./source.js";

export const load: LoadHook = async (url, context, nextLoad) => {
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (!EQUATION_FILE.test(file)) return nextLoad(url, context);
  // A program that imports no equations does not pay for the compiler.
  const { compile } = await import("../../compiler/compile.js");
  try {
    const { javascript: source, warnings } = compile(await readEquations(file), { file });
    // The console of a hooks thread may lose what is written just before the program ends.
    for (const warning of warnings) writeSync(2, `${formatWarning(warning)}\n`);
    return { format: "module", source, shortCircuit: true };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // Node prints the stack of a failed import, and the compiler's own would only hide the mistake.
    throw Object.assign(new SyntaxError(error.message), { stack: error.message });
  }
};

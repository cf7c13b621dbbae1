import { writeSync } from "node:fs";
import type { LoadFnOutput } from "node:module";
import { fileURLToPath } from "node:url";
import { compileToJavaScript } from "../../compiler/compile-javascript.js";
import { CompileError, type Diagnostic, formatWarning } from "../../grammar/diagnostics.js";
import { EQUATION_FILE, readData, readEquations } from "./source.js";

/** It never waits, so it serves on the program's own thread as well as on a thread of hooks. */
export function load<Context, Next>(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Next,
): LoadFnOutput | Next {
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (!EQUATION_FILE.test(file)) return nextLoad(url, context);
  // The console of a hooks thread may lose what is written just before the program ends.
  const onWarning = (warning: Diagnostic): void => void writeSync(2, `${formatWarning(warning)}\n`);
  try {
    const source = compileToJavaScript(readEquations(file), { file, readFile: readData, onWarning });
    return { format: "module", source, shortCircuit: true };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // Node prints the stack of a failed import, and the compiler's own would only hide the mistake.
    throw Object.assign(new SyntaxError(error.message), { stack: error.message });
  }
}

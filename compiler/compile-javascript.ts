import { ProgramGraph } from "../runtime/program/graph.js";
import { printJavaScript } from "./emit/javascript.js";
import { emitCode } from "./emit/module.js";
import type { CompileOptions } from "./options.js";
import { translate } from "./translate.js";

/** The `javascript` of `compile`, without loading the printer of TypeScript, which takes far longer. */
export function compileToJavaScript(text: string, options: CompileOptions): string {
  const { program, textOf } = translate(text, options);
  return printJavaScript(program, emitCode(new ProgramGraph(program), { textOf }));
}

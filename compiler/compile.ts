import type { Diagnostic } from "../grammar/diagnostics.js";
import { ProgramGraph } from "../runtime/program/graph.js";
import { printJavaScript } from "./emit/javascript.js";
import { emitCode, type ModuleCode } from "./emit/module.js";
import { printDeclarations, printTypeScript } from "./emit/typescript.js";
import type { Compiled, CompileOptions } from "./options.js";
import { translate } from "./translate.js";

/** Compiles equations to a module. The same input gives the same bytes. Each form is printed when first read. */
export function compile(text: string, options: CompileOptions = {}): Compiled {
  const warnings: Diagnostic[] = [];
  const onWarning = (warning: Diagnostic): void => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const { program, textOf } = translate(text, { ...options, onWarning });
  let emitted: ModuleCode | undefined;
  const module = (): ModuleCode => (emitted ??= emitCode(new ProgramGraph(program), { textOf }));
  let code: string | undefined;
  let javascript: string | undefined;
  let declarations: string | undefined;
  return {
    warnings,
    get code() {
      return (code ??= printTypeScript(program, module()));
    },
    get javascript() {
      return (javascript ??= printJavaScript(program, module()));
    },
    get declarations() {
      return (declarations ??= printDeclarations(program));
    },
  };
}

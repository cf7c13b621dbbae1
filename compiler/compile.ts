import { printJavaScript } from "./emit/javascript.js";
import { printDeclarations, printTypeScript } from "./emit/typescript.js";
import type { Compiled, CompileOptions } from "./options.js";
import { translate } from "./translate.js";

/** Compiles equations to a module. The same input gives the same bytes. Each form is printed when first read. */
export function compile(text: string, options: CompileOptions = {}): Compiled {
  const parts = translate(text, options);
  let code: string | undefined;
  let javascript: string | undefined;
  let declarations: string | undefined;
  return {
    get code() {
      return (code ??= printTypeScript(parts));
    },
    get javascript() {
      return (javascript ??= printJavaScript(parts));
    },
    get declarations() {
      return (declarations ??= printDeclarations(parts));
    },
  };
}

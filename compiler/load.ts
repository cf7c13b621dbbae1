import type { System } from "../runtime/backends/system.js";
import { printFunctionBody } from "./emit/javascript.js";
import { link, type Linkable } from "./link.js";
import type { CompileOptions } from "./options.js";
import { translate } from "./translate.js";

export function compileToLinkable(text: string, options: CompileOptions): Linkable {
  const parts = translate(text, options);
  return { imports: parts.imports, body: printFunctionBody(parts) };
}

/** Compiles equations and links the module's code in memory. */
export async function load(text: string, options: CompileOptions = {}): Promise<System> {
  return link(compileToLinkable(text, options));
}

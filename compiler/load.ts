import * as linkage from "../runtime/system/linkage.js";
import type { System } from "../runtime/system/system.js";
import { printFunctionBody } from "./emit/javascript.js";
import type { CompileOptions } from "./options.js";
import { translate } from "./translate.js";

/** Compiles equations and links the module's code in memory. */
export async function load(text: string, options: CompileOptions = {}): Promise<System> {
  const parts = translate(text, options);
  const link = new Function(...parts.imports, printFunctionBody(parts));
  return link(...parts.imports.map((name) => linkage[name as keyof typeof linkage])) as System;
}

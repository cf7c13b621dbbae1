import { printWarning } from "../grammar/diagnostics.js";
import type { System } from "../runtime/backends/system.js";
import { link } from "./link.js";
import type { CompileOptions } from "./options.js";
import { translate } from "./translate.js";

/** Compiles equations and links the module's code in memory. */
export async function load(text: string, options: CompileOptions = {}): Promise<System> {
  return link(translate(text, { ...options, onWarning: options.onWarning ?? printWarning }).program);
}

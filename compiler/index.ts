export { CompileError } from "../grammar/diagnostics.js";
export { compile } from "./compile.js";
export { load } from "./load.js";
export type { Compiled, CompileOptions } from "./options.js";

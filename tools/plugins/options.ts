import type { CompileOptions } from "../../compiler/options.js";

type Settings = Pick<CompileOptions, "set" | "secondDerivatives">;

/** How to compile every file, or a function that says so for each file's absolute path. */
export type PluginOptions = Settings | ((file: string) => Settings | undefined);

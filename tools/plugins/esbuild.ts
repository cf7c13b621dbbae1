import type { Plugin } from "esbuild";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets esbuild import equation files. */
export default function eqnc(options?: PluginOptions): Plugin {
  return unplugin.esbuild(options);
}

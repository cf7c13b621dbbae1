import type { Plugin } from "rollup";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets Rollup import equation files. */
export default function eqnc(options?: PluginOptions): Plugin {
  return unplugin.rollup(options);
}

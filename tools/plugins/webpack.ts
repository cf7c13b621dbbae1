import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets webpack import equation files. */
export default function eqnc(options?: PluginOptions): WebpackPluginInstance {
  return unplugin.webpack(options);
}

import type { Plugin } from "vite";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets Vite import equation files. */
export default function eqnc(options?: PluginOptions): Plugin {
  return {
    ...unplugin.vite(options),
    // Vite builds workers with a list of plugins of their own.
    config: () => ({ worker: { plugins: () => [unplugin.vite(options)] } }),
  };
}

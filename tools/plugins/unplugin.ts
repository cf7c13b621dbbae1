import { resolve } from "node:path";
import { createUnplugin, type UnpluginContext, type UnpluginMessage } from "unplugin";
import { CompileError, type Diagnostic, formatDiagnostic } from "../../grammar/diagnostics.js";
import { compileToJavaScript } from "../../compiler/compile-javascript.js";
import type { PluginOptions } from "./options.js";
import { readData, readEquations } from "./source.js";

/**
 * Vite marks its own requests with a query. With `?raw` or `?url`, the importer wants the file itself. A query follows
 * the file's name, so a `?` or `&` in a folder's name is none.
 */
const QUERY = /(?<=\.(?:eqn|bch|mbx))\?[^/\\]*$/i;
const IDS = {
  include: /\.(eqn|bch|mbx)(\?[^/\\]*)?$/i,
  exclude: [/^\0/, /\.(eqn|bch|mbx)\?([^/\\]*&)?(raw|url)([&=][^/\\]*)?$/i],
};

/** webpack escapes a `#` in a path with a zero. */
function fileOf(id: string): string {
  return id.replace(QUERY, "").replaceAll("\0", "");
}

/** The first diagnostic gives the place, and the message tells of all. */
function located(
  diagnostics: readonly Diagnostic[],
  framework: string,
): UnpluginMessage & { frame?: string } {
  const [{ file, line, column }] = diagnostics;
  const common = { message: diagnostics.map(formatDiagnostic).join("\n"), id: file, stack: "" };
  // Bundlers count columns from 0, but Vite prints the number as it is given. Its own excerpt would then be off by one.
  if (framework === "vite") return { ...common, loc: { file, line, column }, frame: " " };
  return { ...common, loc: { file, line, column: column - 1 } };
}

function report(context: UnpluginContext, error: CompileError, framework: string): void {
  // Rollup and Vite stop at their first error, so that one has to tell of all.
  if (framework === "rollup" || framework === "vite") context.error(located(error.diagnostics, framework));
  for (const diagnostic of error.diagnostics) context.error(located([diagnostic], framework));
}

export const unplugin = createUnplugin<PluginOptions | undefined, false>((options, { framework }) => ({
  name: "eqnc",
  enforce: "pre",
  load: {
    filter: { id: IDS },
    handler(id) {
      const file = fileOf(id);
      this.addWatchFile(file);
      const settings = typeof options === "function" ? options(file) : options;
      try {
        const onWarning = (warning: Diagnostic): void => this.warn(located([warning], framework));
        const readFile = (path: string): Uint8Array => {
          this.addWatchFile(resolve(path));
          return readData(path);
        };
        const javascript = compileToJavaScript(readEquations(file), {
          ...settings,
          file,
          readFile,
          onWarning,
        });
        // The module is derived, not translated line by line, so no place in it maps to the source.
        return {
          code: javascript,
          map: framework === "vite" || framework === "rollup" ? { mappings: "" } : null,
        };
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        report(this, error, framework);
        // esbuild and webpack go on after an error. This spares them a second one about the import.
        return "export default undefined;";
      }
    },
  },
  esbuild: { loader: "js" },
}));

import { createUnplugin, type UnpluginContext, type UnpluginMessage } from "unplugin";
import { CompileError, formatDiagnostic } from "../../grammar/diagnostics.js";
import { compile } from "../../compiler/compile.js";
import type { PluginOptions } from "./options.js";
import { readEquations } from "./source.js";

/** Vite marks its own requests with a query. With `?raw` or `?url`, the importer wants the file itself. */
const IDS = { include: /\.(eqn|bch|mbx)(\?.*)?$/i, exclude: [/^\0/, /[?&](raw|url)\b/] };

/** Bundlers count columns from 0. */
function located(
  message: string,
  { file, line, column }: CompileError["diagnostics"][number],
): UnpluginMessage {
  return { message, id: file, loc: { file, line, column: column - 1 }, stack: "" };
}

function report(context: UnpluginContext, error: CompileError, framework: string): void {
  // Rollup and Vite stop at their first error, so that one has to tell of all.
  if (framework === "rollup" || framework === "vite")
    context.error(located(error.message, error.diagnostics[0]));
  for (const diagnostic of error.diagnostics)
    context.error(located(formatDiagnostic(diagnostic), diagnostic));
}

export const unplugin = createUnplugin<PluginOptions | undefined, false>((options, { framework }) => ({
  name: "eqnc",
  enforce: "pre",
  load: {
    filter: { id: IDS },
    async handler(id) {
      const file = id.replace(/\?[^/\\]*$/, "");
      this.addWatchFile(file);
      const settings = typeof options === "function" ? options(file) : options;
      try {
        const { javascript, warnings } = compile(await readEquations(file), { ...settings, file });
        for (const warning of warnings) this.warn(located(formatDiagnostic(warning), warning));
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

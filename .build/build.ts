/**
 * Builds dist/. With --fast, only the first part:
 *
 * - dist/*.js: the command and the library, bundled for Node around one copy of the runtime;
 * - dist/modules/: the declarations, and the library file by file, which bundlers pick through the `module`
 *   condition so that they can drop whole files.
 */
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { build } from "rolldown";
import { forNode, root } from "./bundle.js";
import { licences } from "./licences.js";

const dist = join(root, "dist");
const plugins = ["vite", "rollup", "esbuild", "webpack", "register", "hooks"];

async function bundleForNode(): Promise<void> {
  await build({
    ...forNode,
    input: {
      cli: "tools/cli/main.ts",
      worker: "tools/parallel/worker.ts",
      index: "compiler/index.ts",
      runtime: "runtime/index.ts",
      ...Object.fromEntries(plugins.map((name) => [name, `tools/plugins/${name}.ts`])),
    },
    // These are large or read their own files, and are loaded only on demand.
    external: ["ts-morph", "piscina", "unplugin", "chokidar", "tinyglobby"],
    plugins: [licences],
    output: {
      dir: dist,
      // Every start parses these files, so they lose their layout and comments, and are ASCII, which V8 reads faster. Their names stay, for stack traces.
      minify: { compress: false, mangle: false, codegen: { removeWhitespace: true, asciiOnly: true } },
      comments: { annotation: true, jsdoc: false, legal: false },
      chunkFileNames: "part-[name].js",
      codeSplitting: {
        groups: [
          // Apart from the rest, so that `eqnc --help` need not load the runtime.
          { name: "input-error", test: /runtime[\\/]input-error\.ts$/, priority: 1 },
          { name: "runtime", test: (id) => id.startsWith(`${root}runtime${sep}`) },
        ],
      },
    },
  });
  chmodSync(join(dist, "cli.js"), 0o755);
}

function emitModules(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", join(root, ".build")], { stdio: "inherit" });
  const ambient = "tools/plugins/client.d.ts";
  copyFileSync(join(root, ambient), join(dist, "modules", ambient));
}

const fast = process.argv.includes("--fast");
if (!fast) rmSync(dist, { recursive: true, force: true });
await bundleForNode();
if (!fast) emitModules();

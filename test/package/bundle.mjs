// node bundle.mjs BUNDLER ENTRY OUTPUT: a consumer's build script, to be copied into its project.
import { basename, dirname, resolve } from "node:path";

const [bundler, entry, output] = process.argv.slice(2);
const [input, file] = [resolve(entry), resolve(output)];
const { default: eqnc } = await import(`eqnc/${bundler}`);
const tool = await import(bundler);

const builds = {
  esbuild: () =>
    tool.build({ entryPoints: [input], outfile: file, bundle: true, format: "esm", plugins: [eqnc()] }),
  async rollup() {
    const { nodeResolve } = await import("@rollup/plugin-node-resolve");
    const build = await tool.rollup({ input, plugins: [eqnc(), nodeResolve()] });
    await build.write({ file });
  },
  vite: () =>
    tool.build({
      logLevel: "warn",
      plugins: [eqnc()],
      build: {
        outDir: dirname(file),
        emptyOutDir: false,
        rollupOptions: { input, output: { entryFileNames: basename(file) } },
      },
    }),
  webpack: () =>
    new Promise((done, fail) => {
      const output = { path: dirname(file), filename: basename(file) };
      tool.default({ mode: "production", entry: input, output, plugins: [eqnc()] }, (error, stats) =>
        error || stats.hasErrors() ? fail(error ?? new Error(stats.toString("errors-only"))) : done(),
      );
    }),
};
await builds[bundler]();

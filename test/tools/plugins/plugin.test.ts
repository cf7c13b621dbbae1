import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import { build, createServer } from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import webpack from "webpack";
import forEsbuild from "../../../tools/plugins/esbuild.js";
import forRollup from "../../../tools/plugins/rollup.js";
import forVite from "../../../tools/plugins/vite.js";
import forWebpack from "../../../tools/plugins/webpack.js";
import { folderWith, root } from "../../command.js";

const external = ["eqnc/runtime"];
const model = (name: string) =>
  `const n = 1\nvar ${name}[1..n] in [0, 1]\nfor i in 1..n { ${name}[i] = 0.5 }\n`;
const TWO_MISTAKES = "var x\n  y = 1\nx = z\n";
const modelFile = (content: string | Uint8Array, name = "model.eqn") =>
  join(folderWith({ [name]: content }), name);
const patiently = { timeout: 30_000 };

async function rolledUp(input: string, plugin = forRollup()) {
  const bundle = await rollup({ input, external, plugins: [plugin] });
  return { code: (await bundle.generate({})).output[0].code, watched: bundle.watchFiles };
}

const viteConfig = (folder: string) => ({
  root: folder,
  logLevel: "silent" as const,
  plugins: [forVite()],
  resolve: { alias: { "eqnc/runtime": join(root, "dist/runtime.js") } },
});

async function viteServer(file: string) {
  const server = await createServer({
    ...viteConfig(join(file, "..")),
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  return server;
}

test("Rollup watches the file, in any encoding and letter case", async () => {
  const file = modelFile(Buffer.from(`\uFEFF${model("angle")}`, "utf16le"), "Modèle 1.EQN");
  const { code, watched } = await rolledUp(file);
  expect(code).toBe((await rolledUp(modelFile(model("angle"), "Modèle 1.eqn"))).code);
  expect(watched).toContain(file);
});

test("options reach the compiler, for all files or for each", async () => {
  const file = modelFile(model("x"));
  const forAll = await rolledUp(file, forRollup({ set: { n: 7 } }));
  const forEach = await rolledUp(
    file,
    forRollup((path) => ({ set: { n: path === file ? 7 : 1 } })),
  );
  expect(forEach.code).toBe(forAll.code);
  expect(forAll.code).not.toBe((await rolledUp(file)).code);
});

test("Rollup's error has the first place and every mistake", async () => {
  const file = modelFile(TWO_MISTAKES);
  await expect(rolledUp(file)).rejects.toMatchObject({
    loc: { file, line: 2, column: 2 },
    message: expect.stringContaining(`${file}:3:5: `),
  });
});

test("esbuild locates each mistake, and rebuilds once they are mended", async () => {
  const file = modelFile(TWO_MISTAKES);
  const options = { entryPoints: [file], external, bundle: true, write: false, logLevel: "silent" } as const;
  const context = await esbuild.context({ ...options, entryPoints: [file], plugins: [forEsbuild()] });
  onTestFinished(() => context.dispose());
  await expect(context.rebuild()).rejects.toMatchObject({
    errors: [{ location: { line: 2, column: 2 } }, { location: { line: 3, column: 4 } }],
  });
  writeFileSync(file, model("mended"));
  expect((await context.rebuild()).outputFiles![0].text).toContain("mended");
});

test("webpack reports each mistake, and its watcher rebuilds once they are mended", async () => {
  const file = modelFile(TWO_MISTAKES);
  const output = { path: join(file, "../out") };
  const compiler = webpack({
    mode: "none",
    entry: file,
    externals: external,
    output,
    plugins: [forWebpack()],
  });
  const builds: string[][] = [];
  const watching = compiler.watch({}, (_, stats) =>
    builds.push(stats!.compilation.errors.map(({ message }) => message)),
  );
  onTestFinished(() => new Promise((closed) => watching!.close(() => closed())));
  const places = [`${file}:2:3: `, `${file}:3:5: `].map((place) => expect.stringContaining(place));
  await vi.waitFor(() => expect(builds[0]).toEqual(places), patiently);
  writeFileSync(file, model("mended"));
  await vi.waitFor(() => expect(builds.at(-1)).toEqual([]), patiently);
});

test("Vite's server locates a mistake, and reloads after each edit", async () => {
  const file = modelFile(TWO_MISTAKES);
  const server = await viteServer(file);
  await expect(server.transformRequest("/model.eqn?import")).rejects.toMatchObject({
    loc: { file, line: 2, column: 3 },
    message: expect.stringContaining(`${file}:2:3: `),
  });
  for (const name of ["first", "second"]) {
    await vi.waitFor(
      async () => {
        writeFileSync(file, model(name));
        expect((await server.ssrLoadModule(file)).default.variables).toEqual([`${name}[1]`]);
      },
      { ...patiently, interval: 200 },
    );
  }
});

test("Rollup and Vite's server follow a model's data", async () => {
  const file = modelFile('data y from "d.csv"\nvar x[1..len(y)]');
  const data = join(file, "../d.csv");
  writeFileSync(data, "y\n1\n");
  expect((await rolledUp(file)).watched).toContain(data);
  const server = await viteServer(file);
  for (const rows of [1, 2]) {
    await vi.waitFor(
      async () => {
        writeFileSync(data, `y${"\n1".repeat(rows)}`);
        expect((await server.ssrLoadModule(file)).default.variables).toHaveLength(rows);
      },
      { ...patiently, interval: 200 },
    );
  }
});

test("Vite's ?raw still gives the text", async () => {
  const file = modelFile(model("x"));
  const server = await viteServer(file);
  expect((await server.ssrLoadModule(`${file}?raw`)).default).toBe(model("x"));
});

test("Vite builds a worker that imports equations", async () => {
  const folder = folderWith({
    "index.html": '<script type="module" src="./main.js"></script>',
    "main.js": 'new Worker(new URL("./worker.js", import.meta.url), { type: "module" });',
    "worker.js": 'import system from "./model.eqn"; postMessage(system.variables);',
    "model.eqn": model("inWorker"),
  });
  expect(JSON.stringify(await build({ ...viteConfig(folder), build: { write: false } }))).toContain(
    "inWorker",
  );
});

test("Vite's build shows one column for a mistake", async () => {
  const file = modelFile("var x\nx = z\n");
  const config = { ...viteConfig(join(file, "..")), build: { write: false, ssr: file } };
  const message = await build(config).then(String, (error) => error.message);
  expect(new Set(message.match(/model\.eqn:\d+:\d+/g))).toEqual(new Set(["model.eqn:2:5"]));
});

describe.each(["R&raw data", "a&url", "why?raw", "C# 100%25", "old.eqn?"])("in the folder %s", (name) => {
  const project = () => {
    const folder = folderWith({
      [`${name}/model.eqn`]: model("found"),
      [`${name}/main.js`]: 'import system from "./model.eqn"; console.log(system.variables[0]);',
    });
    return { folder: join(folder, name), entry: join(folder, name, "main.js") };
  };

  test("Rollup compiles", async () => {
    expect((await rolledUp(project().entry)).code).toContain("found");
  });

  test("esbuild compiles", async () => {
    const options = { entryPoints: [project().entry], external, bundle: true, plugins: [forEsbuild()] };
    expect((await esbuild.build({ ...options, write: false })).outputFiles[0].text).toContain("found");
  });

  // webpack itself opens no file whose path has a question mark.
  test.skipIf(name.includes("?"))("webpack compiles", async () => {
    const { folder: context } = project();
    const output = { path: folderWith() };
    const options = { context, entry: "./main.js", externals: external, output, plugins: [forWebpack()] };
    const stats = await promisify(webpack)({ ...options, mode: "none" });
    expect((stats as webpack.Stats).compilation.errors.map(String)).toEqual([]);
  });

  test("the register hook compiles", () => {
    const { folder, entry } = project();
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(root, join(folder, "node_modules/eqnc"));
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    const run = spawnSync(process.execPath, ["--import", "eqnc/register", entry], {
      cwd: folder,
      encoding: "utf8",
    });
    expect(run).toMatchObject({ stdout: "found[1]\n", stderr: "" });
  });
});

test("Vite compiles a file whose folder seems to ask for ?raw", async () => {
  const file = modelFile(model("x"), "R&raw data/model.eqn");
  const server = await viteServer(file);
  expect((await server.ssrLoadModule(file)).default.variables).toEqual(["x[1]"]);
  expect((await server.ssrLoadModule(`${file}?raw`)).default).toBe(model("x"));
});

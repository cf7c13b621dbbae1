/** npm run bench -- [names] [--minibex DIR] [--realpaver DIR] [--optim DIR] [--ibex PATH] [--power DIR] [--quick] */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { build, type Plugin } from "rolldown";
import { forNode, root } from "../../.build/bundle.js";

const folder = join(root, "test/bench");
const benchmarks = readdirSync(folder)
  .filter((file) => file.endsWith(".ts") && /^export default/m.test(readFileSync(join(folder, file), "utf8")))
  .map((file) => file.slice(0, -".ts".length));

/** Lets bundled code find the files beside its source. */
const keepLocations: Plugin = {
  name: "keep-locations",
  transform: (code, id) => code.replaceAll("import.meta.url", JSON.stringify(pathToFileURL(id).href)),
};

/** Each benchmark is bundled as the product is, and has a process to itself, so that none warms up another. */
async function run(name: string, options: object): Promise<boolean> {
  const dir = join(root, "node_modules/.cache/bench", name);
  await build({
    ...forNode,
    input: { main: join(folder, `${name}.ts`) },
    external: (id) => !/^(\.|\0|eqnc(\/|$))/.test(id) && !isAbsolute(id),
    plugins: [keepLocations],
    output: { dir, entryFileNames: "[name].mjs", chunkFileNames: "part-[name].mjs" },
  });
  const script = "import(process.argv[1]).then((bench) => bench.default(JSON.parse(process.argv[2])))";
  const url = pathToFileURL(join(dir, "main.mjs")).href;
  const args = ["--expose-gc", "-e", script, url, JSON.stringify(options)];
  return spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status === 0;
}

const fromCaller = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);

const command = new Command("npm run bench --")
  .argument("[names...]", `some of: ${benchmarks.join(", ")}`)
  .option("--minibex <folder>", "IBEX's solver benchmarks", fromCaller)
  .option("--realpaver <folder>", "RealPaver's benchmarks, in Minibex", fromCaller)
  .option("--optim <folder>", "IBEX's optimisation benchmarks", fromCaller)
  .option("--ibex <path>", "ibexsolve, with ibexopt beside it, to time it in the same run", fromCaller)
  .option("--power <folder>", "power grids, each with a guess", fromCaller)
  .option("--quick", "small sizes only", false)
  .parse();
for (const name of command.args)
  if (!benchmarks.includes(name))
    command.error(`There is no benchmark "${name}". Try ${benchmarks.join(", ")}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of command.args.length > 0 ? command.args : benchmarks)
  if (!(await run(name, command.opts()))) process.exitCode = 1;

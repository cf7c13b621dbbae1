import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cacheFolderIn, readCode, writeBytecode } from "../../tools/start/code-cache.js";
import { eqnc, folderWith, root } from "../command.js";

const CIRCLE = join(root, "examples/circle.eqn");

it("gives bytecode only if it is whole and of the same source", () => {
  const folder = folderWith({ "a.cjs": "1 < 2" });
  const [source, cache] = [join(folder, "a.cjs"), join(folder, "a.bin")];
  const bytecode = Buffer.from(Array.from({ length: 200_000 }, (_, k) => k % 251));
  const flip = (at: number) => () =>
    writeFileSync(
      cache,
      readFileSync(cache).map((byte, k) => byte ^ Number(k === at)),
    );
  const mishaps = [flip(9), flip(400_000), () => truncateSync(cache, 100_005), () => rmSync(cache)];
  for (const mishap of [...mishaps, () => writeFileSync(source, "1 > 2")]) {
    writeBytecode(cache, "1 < 2", bytecode);
    expect(readCode(source, cache).bytecode?.equals(bytecode)).toBe(true);
    mishap();
    expect(readCode(source, cache)).toEqual({ source: readFileSync(source, "utf8") });
  }
});

it("fills the cache at the first run under another Node, and answers alike with and without", () => {
  const folder = folderWith();
  for (const name of ["cli.cjs", "node"])
    cpSync(join(root, "dist", name), join(folder, name), { recursive: true });
  rmSync(join(folder, "node/cache"), { recursive: true });
  const solve = () =>
    JSON.parse(`${spawnSync(process.execPath, [join(folder, "cli.cjs"), "solve", CIRCLE, "--json"]).stdout}`);
  const { solutions } = solve();
  expect(solutions).toHaveLength(2);
  expect(readdirSync(cacheFolderIn(join(folder, "node")))).toContain("part-runtime.cjs.bin");
  expect(solve().solutions).toEqual(solutions);
});

it("solves without loading Node's streams or its loader of ES modules", () => {
  const report = `process.on("exit", () => require("fs").writeSync(2, process.moduleLoadList.join("\\n")));`;
  const folder = folderWith({ "report.cjs": report, "empty.cjs": "" });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "report.cjs"))}` };
  // Newer versions of Node load streams for any script that has a preload.
  const bare = spawnSync(process.execPath, [join(folder, "empty.cjs")], { env: { ...process.env, ...env } });
  const loadedAnyway = new Set(`${bare.stderr}`.split("\n"));
  // The first run under another Node than the build's starts a process to fill the cache.
  eqnc(["solve", CIRCLE]);
  const { status, stderr } = eqnc(["solve", CIRCLE], { env });
  const added = stderr.split("\n").filter((name) => !loadedAnyway.has(name));
  expect(status).toBe(0);
  expect(stderr).toContain("NativeModule vm");
  expect(added.join("\n")).not.toMatch(
    /NativeModule (stream|net|child_process|internal\/modules\/esm\/module_job)$/m,
  );
});

it.each([
  { args: ["--help"], parts: ["compiler", "runtime"], printed: "Usage: eqnc" },
  { args: ["solve", CIRCLE], parts: ["pairs", "questions", "tables"], printed: "2 solutions proved" },
])("runs $args.0 without the parts $parts", ({ args, parts, printed }) => {
  const folder = folderWith();
  for (const name of ["cli.cjs", "node"])
    cpSync(join(root, "dist", name), join(folder, name), { recursive: true });
  for (const part of parts) rmSync(join(folder, `node/part-${part}.cjs`));
  const { status, stdout } = spawnSync(process.execPath, [join(folder, "cli.cjs"), ...args]);
  expect([status, `${stdout}`]).toEqual([0, expect.stringContaining(printed)]);
});

it("saves bytecode that V8 accepts", () => {
  const report = `const vm = require("vm"), { Script } = vm;
    vm.Script = function (...args) {
      const script = new Script(...args);
      if (args[1].filename.endsWith("part-runtime.cjs")) console.error(script.cachedDataRejected);
      return script;
    };`;
  const preload = join(folderWith({ "report.cjs": report }), "report.cjs");
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  expect(eqnc(["solve", CIRCLE], { env }).stderr).toBe("false\n");
});

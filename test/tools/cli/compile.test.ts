import { existsSync, readdirSync, readFileSync, renameSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { compile } from "../../../compiler/index.js";
import { eqnc, folderWith, startEqnc, writeFiles } from "../../command.js";

const model = (name: string) => `const n = 2\nvar ${name} in [0, n]\n${name}^2 = n\n`;
const MINIBEX = "Variables\nx in [0, 2];\nConstraints\nx^2 = 2;\nend\n";
const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();

test("a module goes beside its source, with the library's bytes, and nothing else is left", () => {
  const cwd = folderWith({ "a.eqn": model("x") });
  expect(eqnc(["compile", "a.eqn", "--set", "n=3", "--second-derivatives"], { cwd }).status).toBe(0);
  expect(filesIn(cwd)).toEqual(["a.eqn", "a.ts"]);
  expect(read(cwd, "a.ts")).toBe(
    compile(model("x"), { file: "a.eqn", set: { n: "3" }, secondDerivatives: true }).code,
  );
});

test.each([
  [["src"], ["a.ts", "deep/B.ts", "deep/c.ts"]],
  [["src/**/*.eqn"], ["B.ts", "a.ts"]],
  [["src/*", "./src/a.eqn"], ["a.ts"]],
  [["odd [1].eqn"], ["odd [1].ts"]],
  [
    ["src/a.eqn", "--emit", "js"],
    ["a.d.ts", "a.js"],
  ],
  [["src/a.eqn", "--emit", "types"], ["a.d.eqn.ts"]],
])("compile %j writes %j", (args, outputs) => {
  const cwd = folderWith({
    "odd [1].eqn": model("x"),
    "src/a.eqn": model("x"),
    "src/notes.txt": "no equations",
    "src/deep/B.EQN": model("y"),
    "src/deep/c.bch": MINIBEX,
    "src/node_modules/other/d.eqn": model("z"),
  });
  expect(eqnc(["compile", ...args, "-o", "new/out"], { cwd }).status).toBe(0);
  expect(filesIn(join(cwd, "new/out"))).toEqual(outputs);
});

test("standard input becomes standard output", () => {
  expect(eqnc(["compile", "-"], { input: model("x") }).stdout).toBe(
    compile(model("x"), { file: "<stdin>" }).code,
  );
});

test("an unchanged output is not touched, whatever its line ends", () => {
  const cwd = folderWith({ "a.eqn": model("x") });
  eqnc(["compile", "a.eqn"], { cwd });
  writeFiles(cwd, { "a.ts": read(cwd, "a.ts").replaceAll("\n", "\r\n") });
  utimesSync(join(cwd, "a.ts"), 1000, 1000);
  expect(eqnc(["compile", join(cwd, "a.eqn")]).status).toBe(0);
  expect(statSync(join(cwd, "a.ts")).mtimeMs).toBe(1_000_000);
});

test("--check tells missing, current and stale apart, and writes nothing", () => {
  const cwd = folderWith({ "a.eqn": model("x") });
  const check = () => eqnc(["compile", "a.eqn", "--check"], { cwd });
  expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining("a.ts: missing") });
  expect(filesIn(cwd)).toEqual(["a.eqn"]);
  eqnc(["compile", "a.eqn"], { cwd });
  const first = read(cwd, "a.ts");
  expect(check()).toMatchObject({ status: 0, stderr: "" });
  writeFiles(cwd, { "a.eqn": model("y") });
  expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining("a.ts: stale") });
  expect(read(cwd, "a.ts")).toBe(first);
});

test("a mistake keeps the last good output, and does not hold up other files", () => {
  const cwd = folderWith({ "a.eqn": model("x") });
  eqnc(["compile", "."], { cwd });
  const good = read(cwd, "a.ts");
  writeFiles(cwd, { "a.eqn": "var x\nx = y", "b.eqn": model("x") });
  expect(eqnc(["compile", "."], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("a.eqn:2:5: "),
  });
  expect(read(cwd, "a.ts")).toBe(good);
  expect(existsSync(join(cwd, "b.ts"))).toBe(true);
});

test.each([
  ["a.ts", "ts"],
  ["a.d.ts", "js"],
])("someone's own %s is never overwritten", (name, emit) => {
  const cwd = folderWith({ "a.eqn": model("x"), [name]: "export const mine = 1;\n" });
  const { status, stderr } = eqnc(["compile", "a.eqn", "--emit", emit], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`${name}: eqnc did not generate this file`)]);
  expect(read(cwd, name)).toBe("export const mine = 1;\n");
  expect(filesIn(cwd)).toHaveLength(2);
});

test.each([
  [["one/a.eqn", "two/a.eqn", "-o", "out"], "both this file and one/a.eqn would become out/a.ts"],
  [["one"], "would become one/a.ts"],
  [["three/*.eqn"], "no .eqn, .bch or .mbx file is found"],
  [["two", "-o", "one/a.eqn"], "cannot write it: a part of its path is not a folder"],
])("compile %j is refused before anything is written", (args, cause) => {
  const cwd = folderWith({ "one/a.eqn": model("x"), "one/a.bch": MINIBEX, "two/a.eqn": model("y") });
  expect(eqnc(["compile", ...args], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(filesIn(cwd)).toHaveLength(3);
});

test.each(["src/a.eqn", "src", "src/*.eqn"])(
  "--watch %s follows edits, and outlives a mistake",
  async (argument) => {
    const cwd = folderWith({ "src/a.eqn": model("first") });
    const { output } = startEqnc(["compile", argument, "-o", "out", "--watch"], { cwd });
    const until = (check: () => void) => vi.waitFor(check, { timeout: 30_000 });
    await until(() => expect(output.stderr).toContain("Watching"));
    writeFiles(cwd, { "src/a.eqn": "var x\nx = y" });
    await until(() => expect(output.stderr).toContain("a.eqn:2:5: "));
    expect(read(cwd, "out/a.ts")).toContain("first");
    // Many editors save by renaming a new file over the old one.
    for (const name of ["second", "third"]) {
      writeFiles(cwd, { draft: model(name) });
      renameSync(join(cwd, "draft"), join(cwd, "src/a.eqn"));
      await until(() => expect(read(cwd, "out/a.ts")).toContain(name));
    }
    if (argument !== "src/a.eqn") {
      writeFiles(cwd, { "src/b.eqn": model("added") });
      await until(() => expect(read(cwd, "out/b.ts")).toContain("added"));
    }
  },
);

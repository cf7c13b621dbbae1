import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { eqnc, folderWith, startEqnc, writeFiles } from "../../command.js";

const MODEL = 'data y from "../data/d.csv"\nvar x in [0, 1e6]\nx = y[1]\n';

test("a data file is found from the model's folder, and a fault in it is named with its row", () => {
  const cwd = folderWith({ "models/m.eqn": MODEL, "data/d.csv": "n,y\n1,12\n" });
  const [[lower, upper]] = JSON.parse(eqnc(["solve", "models/m.eqn", "--json"], { cwd }).stdout).solutions[0]
    .box;
  expect([lower <= 12, upper >= 12, upper - lower < 1e-9]).toEqual([true, true, true]);
  writeFiles(cwd, { "data/d.csv": "n,y\n1,12\n2,many\n" });
  expect(eqnc(["solve", "models/m.eqn"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^models\/m.eqn:1:13: .*d.csv:3:2: row 3, column 2: "many"/),
  });
});

test("no output replaces a data file", () => {
  const cwd = folderWith({ "models/m.eqn": MODEL, "data/d.csv": "y\n12\n" });
  const { status, stderr } = eqnc(["compare", "models/m.eqn", "--html", "data/d.csv"], { cwd });
  expect([status, stderr, readFileSync(join(cwd, "data/d.csv"), "utf8")]).toEqual([
    2,
    expect.stringContaining("would overwrite the input"),
    "y\n12\n",
  ]);
});

test("--watch follows a data file that appears, and is replaced", async () => {
  const cwd = folderWith({ "models/m.eqn": MODEL });
  const { output } = startEqnc(["compile", "models", "--watch"], { cwd });
  const patiently = { timeout: 60_000, interval: 300 };
  await vi.waitFor(() => expect(output.stderr).toMatch(/no such file[^]*Watching/), patiently);
  for (const value of ["123457", "765431"]) {
    await vi.waitFor(() => {
      writeFiles(cwd, { "data/new": `y\n${value}\n` });
      renameSync(join(cwd, "data/new"), join(cwd, "data/d.csv"));
      expect(readFileSync(join(cwd, "models/m.ts"), "utf8")).toContain(value);
    }, patiently);
  }
});

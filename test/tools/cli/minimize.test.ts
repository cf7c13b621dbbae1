import { expect, test } from "vitest";
import { eqnc, folderWith, writeFiles } from "../../command.js";

const WAVES =
  "var x[1..6] in [0, 9]\nminimize sum(i in 1..5, sin(x[i]*x[i + 1]) + (x[i] - x[i + 1] + 1)^2/50) + x[1]/9\n";

test("a stopped search goes on, on threads, to the optimum of one that is not", () => {
  const cwd = folderWith({ "waves.eqn": WAVES });
  const run = (...flags: string[]) => eqnc(["minimize", "waves.eqn", "--json", ...flags], { cwd });
  const first = run("--max-stored", "5");
  expect([first.status, JSON.parse(first.stdout).stopped]).toEqual([1, "store limit"]);
  writeFiles(cwd, { "first.json": first.stdout });
  const runs = [run(), run("--resume", "first.json", "--threads", "2")];
  const [whole, shared] = runs.map(({ stdout }) => JSON.parse(stdout).optimum);
  expect(runs.map(({ status }) => status)).toEqual([0, 0]);
  expect(Math.max(whole[0], shared[0])).toBeLessThanOrEqual(Math.min(whole[1], shared[1]));
});

test("the text gives the value, the place, and whether there are others", () => {
  const run = (input: string, ...flags: string[]) => eqnc(["maximise", "-", ...flags], { input });
  const { stdout } = run("var x in [0, 3]; let area = x*(2 - x); maximize area", "--show", "area");
  expect(stdout).toMatch(/x in \[1, 1\]\n {2}area in [^]*no other place[^]*global maximum is proved/);
  expect(run("var x; minimize (x^2 - 1)^2").stdout).toContain("one of 2 places");
  expect(run("var x; x^2 <= -1; minimize x")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Infeasible/),
  });
  expect(run("var x; maximize x")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no bound above"),
  });
  expect(run("var x; x = 1")).toMatchObject({ status: 2, stderr: expect.stringContaining("no objective") });
});

test("solve says that it leaves the objective alone", () => {
  expect(eqnc(["solve", "-"], { input: "var x; x = 1; minimize x" }).stderr).toContain("eqnc minimize");
});

test("the example's fit is proved to be the best", () => {
  const { status, stdout } = eqnc(["minimize", "examples/fit.eqn"]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("no other place")]);
});

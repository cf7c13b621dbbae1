import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { eqnc, folderWith } from "../../command.js";

const CUBIC = "param a = 0\nvar x in [-3, 3]\nx^3 - x = a\nlet square = x^2";

it("sweeps on threads, and writes a page and a table", () => {
  const cwd = folderWith({ "<b>.eqn": CUBIC });
  const run = eqnc(
    [
      "sweep",
      "<b>.eqn",
      "--param",
      "a=[-0.9, 1]",
      "--threads",
      "2",
      "--json",
      "--html",
      "a.html",
      "--csv",
      "a.csv",
    ],
    { cwd },
  );
  const { spans, branches, folds, undecided } = JSON.parse(run.stdout);
  expect([run.status, spans.map(({ count }) => count), spans[0].range[0]]).toEqual([
    0,
    [1, null, 3, null, 1],
    -0.9,
  ]);
  const [page, table] = ["a.html", "a.csv"].map((name) => readFileSync(join(cwd, name), "utf8"));
  expect([page.includes("<svg"), page.includes("<b>"), page.includes("NaN")]).toEqual([true, false, false]);
  const rows = table.trimEnd().split("\n");
  expect(rows.slice(0, 2)).toEqual([
    "kind,number,a lower,a upper,x lower,x upper",
    `branch,1,${branches[0][0].range},${branches[0][0].box}`,
  ]);
  expect(rows.length).toBe(1 + branches.flat().length + folds.length + undecided.length);
});

it.each([
  [["--param", "b=[0, 1]"], "cannot sweep 'b'"],
  [["--param", "a"], "a sweep needs a finite range for a"],
  [["--param", "a=[0,"], "--param: "],
  [["--param", "a=[0, 1]", "--csv", "cubic.eqn"], "would overwrite the input"],
])("refuses %j", (flags, message) => {
  const { status, stderr } = eqnc(["sweep", "cubic.eqn", ...flags], {
    cwd: folderWith({ "cubic.eqn": CUBIC }),
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

it("is undecided when it is stopped", () => {
  const { status, stdout } = eqnc(["sweep", "-", "--param", "a=[-1, 1]", "--max-boxes", "3"], {
    input: CUBIC,
  });
  expect([status, stdout]).toEqual([1, expect.stringContaining("Stopped at the box limit")]);
});

it("shows values with each solution, on threads too", () => {
  const { stdout } = eqnc(["solve", "-", "--show", "square", "--threads", "2", "--json"], { input: CUBIC });
  expect(JSON.parse(stdout).solutions.map(({ shown }) => Math.round(shown.square[1]))).toEqual([1, 0, 1]);
});

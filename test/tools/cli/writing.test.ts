import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, shell } from "../../command.js";

const FILES = {
  "my.eqn": "var x in [0, 99]\nsin(x) = 0\n",
  "other.MBX": "variables x in [0, 1]; constraints x = 1; end\n",
  "model.txt": "var x in [0, 2]\nx = 1\n",
  "model.ts": "var x in [0, 2]\nx = 1\n",
  "at.csv": "3\n",
  "lcp.csv": "2,-1\n",
  "run.json": "{}",
  "page.html": "earlier",
};
const contents = (folder: string, names = Object.keys(FILES)) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));

describe.skipIf(process.platform === "win32")("no output replaces an input", () => {
  test.each([
    ["eqnc compare my.eqn --html my.eqn", "overwrite the input my.eqn"],
    ['eqnc compare model.txt --html "$PWD/./model.txt"', "overwrite the input model.txt"],
    ["eqnc compare model.txt --html missing/../model.txt", "overwrite the input"],
    ["ln -s model.txt a.html; eqnc compare model.txt --html a.html", "overwrite the input"],
    ["ln -s model.txt a.txt; eqnc compare a.txt --html model.txt", "overwrite the input"],
    ["ln model.txt a.html; eqnc compare model.txt --html a.html", "overwrite the input"],
    ["ln -s . here; eqnc compare model.txt --html here/model.txt", "overwrite the input"],
    ["eqnc compare - --html model.txt < model.txt", "overwrite the input <stdin>"],
    ["eqnc compare my.eqn --at at.csv --html at.csv", "overwrite the input at.csv"],
    ["eqnc compare model.txt --html my.eqn", "names an equation file"],
    ["ln -s other.MBX a.html; eqnc compare my.eqn --html a.html", "names an equation file"],
    ["eqnc compile model.ts", "overwrite the input model.ts"],
    ["ln my.eqn my.ts; eqnc compile .", "overwrite the input my.eqn"],
    ["eqnc solve my.eqn >> my.eqn", "standard output goes to this input;"],
    ["eqnc solve my.eqn --resume run.json --json >> run.json", "run.json: standard output"],
    ["eqnc verify my.eqn --at at.csv >> at.csv", "at.csv: standard output"],
    ["eqnc lcp lcp.csv >> lcp.csv", "lcp.csv: standard output"],
    ["eqnc compile - < my.eqn >> my.eqn", "<stdin>: standard output"],
    ["eqnc solve my.eqn --resume new.json > new.json", "has emptied it"],
  ])("%s", (line, cause) => {
    const folder = folderWith(FILES);
    expect(shell(line, folder)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
    expect(contents(folder)).toEqual(FILES);
  });
});

describe.skipIf(!existsSync("/dev/full"))("a failed write fails", () => {
  test.each([
    "solve my.eqn",
    "solve my.eqn --json",
    "verify my.eqn --at 3",
    "lcp lcp.csv --json",
    "compare my.eqn --timeout 0",
    "compile - < my.eqn",
    "--help",
  ])("%s > /dev/full", (command) => {
    expect(shell(`eqnc ${command} > /dev/full`, folderWith(FILES))).toMatchObject({
      status: 2,
      stderr: "<stdout>: cannot write it: the disk is full\n",
    });
  });

  test.each(["solve my.eqn --json > run.json", "solve my.eqn > run.json", "compile - < my.eqn > run.json"])(
    "a short write: %s",
    (command) => {
      expect(shell(`ulimit -f 1; eqnc ${command}`, folderWith(FILES))).toMatchObject({
        status: 2,
        stderr: "<stdout>: cannot write it: it would pass the limit on the size of a file\n",
      });
    },
  );

  test.each(["compare my.eqn --timeout 0 --html page.html", "compile my.eqn --emit js"])(
    "%s leaves the folder as it was",
    (command) => {
      const folder = folderWith(FILES);
      const { status, stderr } = shell(`ulimit -f 1; eqnc ${command}`, folder);
      expect([status, stderr]).toEqual([2, expect.stringContaining("limit on the size of a file")]);
      expect(contents(folder, readdirSync(folder))).toEqual(FILES);
    },
  );

  test("a named pipe is written to, and not replaced", () => {
    const folder = folderWith(FILES);
    const line = "mkfifo pipe; cat pipe > page.html & eqnc compare my.eqn --timeout 0 --html pipe && wait";
    expect(shell(line, folder).status).toBe(0);
    expect(statSync(join(folder, "pipe")).isFIFO()).toBe(true);
    expect(contents(folder)["page.html"]).toContain("</html>");
  });

  test("a lost message fails, but the result is whole", () => {
    const { status, stdout } = shell("eqnc solve model.txt --json --trace 2> /dev/full", folderWith(FILES));
    expect([status, JSON.parse(stdout).finished]).toEqual([2, true]);
  });
});

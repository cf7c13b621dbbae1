import { describe, expect, test } from "vitest";
import { eqnc, folderWith } from "../../command.js";

const COMMANDS = ["compile", "solve", "verify", "compare", "lcp"];
const circle = "examples/circle.eqn";

test.each(COMMANDS)("--help has an example of %s, and so has the command's own", (command) => {
  for (const args of [["--help"], [command, "--help"]])
    expect(eqnc(args)).toMatchObject({ status: 0, stdout: expect.stringContaining(`  eqnc ${command} `) });
});

test("--version", () => {
  expect(eqnc(["--version"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  });
});

test.each([
  [[], "Usage: eqnc"],
  [["slove", circle], "Did you mean solve?"],
  [["solve", circle, "--timout", "1"], "Did you mean --timeout?"],
  [["solve"], "missing required argument 'file'"],
  [["solve", circle, circle], "too many arguments"],
  [["solve", circle, "--method", "best"], "auto, newton, krawczyk, kn"],
  [["solve", circle, "--timeout", "-1"], "0 or more"],
  [["solve", circle, "--timeout", ""], "0 or more"],
  [["solve", circle, "--threads", "0"], "from 1 to 256"],
  [["solve", circle, "--max-boxes", "1.5"], "a whole number"],
  [["solve", circle, "--set", "n"], "name=value"],
  [["solve", circle, "--set", "nothing=1"], "nothing"],
  [["solve", circle, "--set", "__proto__=1"], "__proto__"],
  [["solve", "absent.eqn"], "absent.eqn: cannot read it: there is no such file"],
  [["solve", "examples"], "examples: cannot read it: it is a folder"],
  [["verify", circle], "--at"],
  [["verify", circle, "--at", "1,2,3"], "found 3 numbers for 2 unknowns"],
  [["verify", circle, "--at", "1,x"], 'entry 2, "x"'],
  [["verify", circle, "--at", "1,,2"], 'entry 2, ""'],
  [["verify", circle, "--at", "1,1e999"], "not a finite number"],
  [["verify", circle, "--at", "absent.csv"], "nor a file that exists"],
  [["verify", circle, "--at", "1", "--radius", "NaN"], "0 or more"],
  [["compile", circle, "--check", "--watch"], "cannot be used with"],
  [["compile", "-", "-o", "out"], "standard output"],
])("eqnc %j is refused", (args, cause) => {
  const { status, stdout, stderr } = eqnc(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("every mistake of a file is located", () => {
  const cwd = folderWith({ "bad.eqn": "var x\n  y = 1\nx = z\n" });
  const { status, stderr } = eqnc(["solve", "bad.eqn"], { cwd });
  expect(status).toBe(2);
  expect(stderr.match(/^\S+/gm)).toEqual(["bad.eqn:2:3:", "bad.eqn:3:5:"]);
});

test("verify refuses a system that is not square by name", () => {
  const { status, stderr } = eqnc(["verify", "-", "--at", "0"], { input: "var x, y\nx = y" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^<stdin>: .*equation/);
});

describe.each([[["--help"]], [["solve", circle]]])("colour in eqnc %j", (args) => {
  test.each([
    [{}, false],
    [{ CI: "true" }, false],
    [{ FORCE_COLOR: "1" }, true],
    [{ FORCE_COLOR: "1", NO_COLOR: "1" }, false],
  ])("on a pipe with %j is %s", (env, coloured) => {
    expect(eqnc(args, { env }).stdout.includes("\x1b[")).toBe(coloured);
  });
});

import { expect, test } from "vitest";
import { eqnc, folderWith, root } from "../../command.js";

const circle = `${root}examples/circle.eqn`;
const y = (Math.sqrt(5) - 1) / 2;
const near = (x: number) => [expect.closeTo(x, 13), expect.closeTo(x, 13)];
const left = { version: 1, status: "unique", box: [near(-Math.sqrt(y)), near(y)] };

function verdict(args: string[], options = {}) {
  const { status, stdout, stderr } = eqnc(["verify", circle, "--json", ...args], options);
  expect(stderr).toBe("");
  return { exit: status, ...JSON.parse(stdout) };
}

test.each(["-0.8,0.6", "-.8, 6e-1", "-0.8 0.6", "[-0.8, +0.6]", "−0,8; 0,6"])("--at %s", (at) => {
  expect(verdict(["--at", at])).toMatchObject({ exit: 0, ...left });
});

test.each([
  ["guess.txt", "-0.8\n0.6\n"],
  ["guess.json", "[-0.8, 0.6]"],
  ["guess 1.csv", "\uFEFFx;y\r\n-0,8;0,6\r\n"],
])("--at %s", (name, text) => {
  expect(verdict(["--at", name], { cwd: folderWith({ [name]: text }) })).toMatchObject({ exit: 0, ...left });
});

test("--at - reads standard input", () => {
  expect(verdict(["--at", "-"], { input: "-0.8 0.6" })).toMatchObject(left);
});

test("a cell that is no number is refused, and does not leave its neighbour to stand for all", () => {
  const cwd = folderWith({ "guess.csv": "x,y\n0.8?,0.6\n", "one.csv": "guess\n1\n" });
  expect(eqnc(["verify", circle, "--at", "guess.csv"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("guess.csv:2:1: "),
  });
  expect(verdict(["--at", "one.csv"], { cwd }).status).toBe("unique");
});

test("one number stands for all", () => {
  expect(verdict(["--at", "1"]).box).toEqual([near(Math.sqrt(y)), near(y)]);
});

test.each(["newton", "krawczyk", "kn"])("--method %s", (method) => {
  expect(verdict(["--at=-0.8,0.6", "--method", method, "--enclosure", "derivative"])).toMatchObject(left);
});

test("a radius decides that very box", () => {
  expect(verdict(["--at", "0.78,0.62", "--radius", "0.01"])).toMatchObject({ exit: 0, status: "unique" });
  expect(verdict(["--at", "1.5,0", "--radius", "0.01"])).toMatchObject({ exit: 0, status: "none" });
});

test("a failure says why", () => {
  const { status, stdout } = eqnc(["verify", "-", "--at", "1"], { input: "var x\n(x^2 - 2)^2 = 0" });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^unknown: nothing is proved\n {2}reason: \w/);
});

test("a solution outside the declared box is proved, and said to be outside", () => {
  const { status, stdout } = eqnc(["verify", "examples/bvp.eqn", "--set", "b=2", "--at", "0"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^unique: [^]*\n {2}outside: /);
});

test("a long box is shown by its ends, and whole in JSON", () => {
  const args = ["verify", "examples/bvp.eqn", "--set", "n=1200", "--at", "0"];
  const { stdout } = eqnc(args);
  expect(stdout.match(/ in \[/g)).toHaveLength(20);
  expect(stdout).toContain("1,180 more unknowns");
  expect(stdout).toContain("x[1200]");
  expect(JSON.parse(eqnc([...args, "--json"]).stdout).box).toHaveLength(1200);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { eqnc, folderWith } from "../../../command.js";

const run = (input, ...flags) => eqnc(["compare", "-", "--timeout", "0", ...flags], { input });
const json = (input, ...flags) => JSON.parse(run(input, "--json", ...flags).stdout);
const close = (numbers) => numbers.map((x) => expect.closeTo(x, 9));

test("Neumaier and Shen's thresholds for x³ − a", () => {
  const { status, stdout } = eqnc([
    "compare",
    "examples/neumaier-shen.eqn",
    "--sweep",
    "a=0..1",
    "--timeout",
    "0",
  ]);
  expect(status).toBe(0);
  const sweep = stdout.slice(stdout.indexOf("Sweep of a"));
  expect(sweep).toMatch(/Krawczyk proves +0\.70901 to 1 +0\.43845 to 1\n/);
  expect(sweep).toMatch(/Kantorovich proves +0\.5 to 1\n/);
});

test.each([
  ["x^3", "[0.5, 1.5]", 1, [1.75, 4.75], [0.75, 6.75]],
  ["exp(x)", "[-1, 1]", 0, [1 - 1 / Math.E, Math.E - 1], [1 / Math.E, Math.E]],
  ["log(x)", "[1, 4]", 2, [Math.LN2 / 2, Math.LN2], [0.25, 1]],
  ["abs(x)", "[-1, 3]", 1, [0, 1], [-1, 1]],
])("the slope of %s on %s about %d is sharp", (f, box, centre, slope, derivative) => {
  expect(json(`var x in ${box}\n${f} = 0`, "--at", `${centre}`)).toMatchObject({
    version: 1,
    slope: { matrix: [[close(slope)]] },
    derivative: { matrix: [[close(derivative)]] },
  });
});

test.each([
  ["non-square", "var x, y in [0, 1]\nx*y = 0.2", [], /as many equations as unknowns/],
  ["unbounded", "var x, y\nx*y = 1\nx = y", [], /box is unbounded/],
  ["pole", "var x in [-1, 3]\n1/x = 2", [], /undefined or discontinuous in the box/],
  ["pole at the centre", "var x in [-1, 1]\n1/x = 2", [], /undefined at the centre/],
  ["perp", "var x in [0, 4]\nx >= 0 perp 2*x - 1 >= 0", [], /Newton/],
  ["centre outside", "var x in [1, 2]\nx^2 = 2", ["--at", "5"], /outside the box/],
  ["radius 0", "var x in [1, 2]\nx^2 = 2", ["--radius", "0"], /single point/],
  ["overflow", "var x in [-1e308, 1e308]\nexp(x) = 2", [], /inf\]/],
  ["large", "var x[1..60] in [0, 1]\nfor i in 1..60 { x[i]^2 = 0.3 }", [], /5 widest of 60 entries/],
])("%s gets what can be said", (_, text, flags, message) => {
  const page = join(folderWith(), "page.html");
  const { status, stdout } = run(text, "--html", page, ...flags);
  expect(status).toBe(0);
  expect(stdout).toMatch(message);
  expect(stdout).toMatch(/\nSlopes [^\n]*\.\n$/);
  expect(stdout + readFileSync(page, "utf8")).not.toMatch(/NaN|Infinity/);
});

test.each([
  ["a=1..0", /--sweep: "a=1..0"/],
  ["b=0..1", /--sweep: this is with b = 0/],
])("--sweep %s is refused", (range, message) => {
  const { status, stderr } = run("const a = 1\nvar x in [0, 1]\nx = a", "--sweep", range);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

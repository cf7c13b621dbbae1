import { expect, test } from "vitest";
import { eqnc } from "../../command.js";

const MANY_SOLUTIONS = "var x in [0.5, 1000]\nsin(x) = 0\n";
const MANY_UNKNOWNS = "var x[1..500] in [0, 999]\nfor i in 1..500 { x[i] = i }\n";
const IDENTITY = Array.from({ length: 500 }, (_, i) => i);
const LARGE_LCP = JSON.stringify({
  M: { size: 500, row: IDENTITY, column: IDENTITY, value: IDENTITY.map(() => 1) },
  q: IDENTITY,
});

test.each([
  [["solve"], MANY_SOLUTIONS, 318],
  [["solve"], MANY_UNKNOWNS, 500],
  [["verify", "--at", "1"], MANY_UNKNOWNS, 500],
  [["lcp"], LARGE_LCP, 500],
])("long text is a summary, unless --full asks for all: %s (%#)", (command, input, intervals) => {
  const { status, stdout } = eqnc([...command, "-"], { input });
  expect(status).toBe(0);
  expect(stdout.split("\n").length).toBeLessThan(70);
  expect(stdout).toContain("--full or --json gives them all");
  expect(eqnc([...command, "-", "--full"], { input }).stdout.match(/ in \[/g)).toHaveLength(intervals);
});

test("the summary counts and encloses the solutions that it does not list", () => {
  const { stdout } = eqnc(["solve", "-"], { input: MANY_SOLUTIONS });
  expect(stdout).toContain("Also proved: 302 boxes within\n  x in [53.407, 999.027]");
  expect(stdout).toContain("318 solutions proved");
});

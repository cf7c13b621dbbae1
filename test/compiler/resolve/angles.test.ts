import { expect, it } from "vitest";
import { load } from "../../../compiler/index.js";
import { resolve } from "../../../compiler/resolve/index.js";
import { validateProgram } from "../../../runtime/program/validate.js";
import { excesses, residuals, summaries } from "./helpers.js";

const HEAD = "angle a, b; var x; param p = 2; const k = 3; let s = a + b; fn twice(u) = 2*u\n";

it("tells the system which unknowns are angles", async () => {
  const system = await load("var x in [0, 1]; angle a, t[0..1, 1..2]; var y; angle b; x = y");
  expect(system.angles).toEqual([1, 2, 3, 4, 5, 7]);
  expect(system.with({}).angles).toEqual(system.angles);
  expect([...system.box.subarray(0, 4)]).toEqual([0, 1, -3.1415926535897936, 3.1415926535897936]);
  const { program } = system;
  expect(validateProgram(JSON.parse(JSON.stringify(program)))).toEqual(program);
  const families = program!.unknowns.families.map((family) => ({ ...family, angle: "yes" }));
  expect(() => validateProgram({ ...program, unknowns: { ...program!.unknowns, families } })).toThrow(
    "malformed",
  );
});

it.each([
  ["var angle\nangle = 2", 1],
  ["var x\nlet angle = 2*x\nangle * x = 0", 18],
  ["var x\nfn angle(u) = u + 1\nangle (x) = 0", 4],
  ["var x\nconst angle = 7\nangle mod 4 = x", 0],
  ["angle angle\nsin(angle) = 0", Math.sin(3)],
])("reserves no word: %j", (text, residual) => {
  expect(residuals(text, [3])).toEqual([residual]);
});

it.each([
  "sin(a + 2*b) = x",
  "cos(k*a - p*x + pi/7) = p",
  "sin(twice(s)) = cos(twice(a/2))",
  "sin(a/3 + 2*a/3) = a - a",
  "tan(a/2) = tan(3*b/2 + a)",
  "sin(a/2)^2 = cos(s/2)^4",
  "sin(a/2)*cos(a/2) = sin(a/2)/cos(3*a/2)",
  "(sin(a/2) + 2*cos(a/2))^3*x*sin(a/2) = 1",
  "sin(s/2)*sin((a - b)/2) = 0",
  "abs(sin(a/2)) = hypot(cos(b/2), x)",
  "cos(sin(a/2)) = atan(sin(b/2))*sign(cos(b/2))",
  "sin(a + cos(b)) = atan2(sin(a), cos(a))",
  "diff(abs(sin(a/2)) + cos(s), a) = diff(a + log(x), x)",
  "sum(i in 1..5, cos(i*a)) >= x",
  "x >= 0 perp sin(a) >= cos(b)",
])("takes %s, which is periodic", (statement) => {
  const at = (point: number[]) => [residuals, excesses].flatMap((rows) => rows(HEAD + statement, point));
  const same = at([0.4, 1.3, 0.7]).map((value) => expect.closeTo(value, 10));
  expect(at([0.4 + 2 * Math.PI, 1.3, 0.7])).toEqual(same);
  expect(at([0.4, 1.3 - 2 * Math.PI, 0.7])).toEqual(same);
});

it.each([
  ["a = 1", "a", "only within sin"],
  ["0 <= b", "b", "only within sin"],
  ["a - b = 0", "a", "only within sin"],
  ["a >= 0 perp sin(a) >= 0", "a", "only within sin"],
  ["x >= 0 perp s >= 0", "a", "only within sin"],
  ["sin(a^2) = 0", "a", "only within sin"],
  ["sin(abs(b)) = 0", "b", "only within sin"],
  ["x + 0*log(a) = 0", "a", "only within sin"],
  ["x + 0/sin(b/4) = 0", "b", "whole number"],
  ["diff(a*sin(a), a) = 0", "a", "only within sin"],
  ["a*sin(b) = 0", "a", "only within sin"],
  ["sin(p*a) = 0", "a", "no parameter"],
  ["sin(x*a) = 0", "a", "no parameter"],
  ["sin(a/p) = 0", "a", "no parameter"],
  ["sin(sqrt(2)^2*a) = 0", "a", "rounded constant"],
  ["sin(pi*a) = 0", "a", "rounded constant"],
  ["sin((1 + 1e-30)*a) = 0", "a", "whole number"],
  ["tan(b/4) = 1", "b", "whole number"],
  ["sin(a/2) = 0.5", "a", "in pairs"],
  ["sin(a/2)^3 >= 0", "a", "in pairs"],
  ["sin(a/2)*sin(b/2) = 1", "a", "in pairs"],
  ["(sin(a/2) + x)^2 = 1", "a", "in pairs"],
  ["exp(sin(a/2))^2 = 1", "a", "in pairs"],
  ["sqrt(sin(a/2))^2 = 1", "a", "in pairs"],
  ["max(sin(a/2), cos(a/2))^2 = 1", "a", "in pairs"],
  ["floor(sin(a/2))^2 = 1", "a", "in pairs"],
])("refuses %s", (statement, angle, hint) => {
  expect(summaries(HEAD + statement)).toEqual([
    expect.stringMatching(`^2:1 this is not proved periodic in the angle '${angle}' .*${hint}`),
  ]);
});

it("keeps long loops, and finds the one turn that is not periodic", () => {
  const chain = (term: string) => `var x; angle t[0..3000]\nfor i in 1..3000 { ${term} = x }`;
  expect(resolve(chain("sin(t[i] - 2*t[i-1] + i/7)*sin(t[i]/2)^2")).equations).toHaveLength(1);
  expect(() => resolve(chain("sin(i*t[i])"))).not.toThrow();
  expect(summaries(chain("sin(if i == 1234 then t[i]/3 else t[i])"))).toEqual([
    expect.stringContaining("2:20 this is not proved periodic in the angle 't[1234]'"),
  ]);
  expect(summaries(chain("sin((1 + i/3000)*t[i])"))).toEqual([expect.stringContaining("'t[1]'")]);
});

it.each([
  ["angle a, b in [0, 1]", "1:15 an angle goes all round the circle, and takes no range"],
  ["var x; for i in 1..2 { angle a }", "1:30 'angle' cannot stand inside a loop"],
  ["angles a, b", "1:1 unknown keyword 'angles' [did you mean 'angle'?]"],
])("explains %s", (text, summary) => {
  expect(summaries(text)).toEqual([expect.stringContaining(summary)]);
});

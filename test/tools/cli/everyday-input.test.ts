import { describe, expect, test } from "vitest";
import { eqnc } from "../../command.js";

const middles = (box: number[][]) => box.map(([lower, upper]) => (lower + upper) / 2);

function solution(input: string, ...flags: string[]): number[] {
  const { status, stdout, stderr } = eqnc(["solve", "-", "--json", ...flags], { input });
  expect([status, stderr]).toEqual([0, ""]);
  return middles(JSON.parse(stdout).solutions[0].box);
}

test.each([
  ["# q,m1,m2\n-4,2,1\n-5,1,2\n"],
  ["%%MatrixMarket matrix array real general\n2 3\n0.2D+01\n0.1000-100\n0.1-100\n.2E+01\n-2\n-4\n"],
])("lcp reads %j", (input) => {
  const { box } = JSON.parse(eqnc(["lcp", "-", "--json"], { input }).stdout);
  expect(middles(box)).toEqual([expect.closeTo(1, 12), expect.closeTo(2, 12)]);
});

describe("look-alikes", () => {
  const [micro, mu] = ["\u00B5", "\u03BC"];

  test("are the name that is declared, also in --set", () => {
    const model = `const ${micro} = 1.5\nfn ϕ(ϑ) = 2*θ\nvar x₁ in [-9, 0]\nx1 = -φ(${mu})`;
    expect(solution(model)).toEqual([-3]);
    expect(solution(model, "--set", `${mu}=2`)).toEqual([-4]);
  });

  test("stay apart where both are declared", () => {
    const model = `const ${micro} = 1, ${mu} = 5\nvar x in [-9, 9]\nx = ${micro} - ${mu}`;
    expect(solution(model)).toEqual([-4]);
    expect(solution(model, "--set", `${mu}=2`)).toEqual([-1]);
    const early = eqnc(["solve", "-"], { input: `const ${micro} = 1\nvar x\nx = ${mu}\nconst ${mu} = 2` });
    expect(early.stderr).toContain("used before its declaration");
  });
});

test("a product far beyond the doubles is enclosed", () => {
  const input = "var x in [-2, 2]\nx = 1/prod(i in 1..3000001, -i)";
  const [{ status, box }] = JSON.parse(eqnc(["solve", "-", "--json"], { input }).stdout).solutions;
  expect([status, box[0][0] < 0, box[0][0] > -1e-280, box[0][1] >= 0]).toEqual(["unique", true, true, true]);
});

test.each([
  ["const a = 1,5", "a decimal is written with a point"],
  ["x = sqrt(2,5)", "a decimal is written with a point"],
  ["var y in [0,5; 2,5]", "a decimal is written with a point, and ',' separates: [0.5, 2.5]"],
  ["var y in [0; 2]", "write ',' for ';'"],
  ["var y in [0, 9] // it's C; or Java", "a comment starts with '#'"],
  ["// above", "a comment starts with '#'"],
  ["/* two\nlines */", "a comment starts with '#'"],
  ["x = 1 ! Fortran", "a comment starts with '#'"],
  ["x = 2.25D0", "write 2.25e0"],
  ["x = 1.5_dp", "write 1.5"],
  ["x = 1_000", "write 1000"],
  ["x = np.sin(x)", "write sin"],
  ["x = 1 + ...\n2", "end this one with an operator"],
])("%j gets one error, with a hint", (line, hint) => {
  const { status, stderr } = eqnc(["solve", "-"], { input: `var x\n${line}\n` });
  expect([status, stderr.match(/^<stdin>/gm)?.length]).toEqual([2, 1]);
  expect(stderr).toContain(hint);
});

test("a long product of fractions stays exact", () => {
  expect(solution("var x in [0, 1e6]\nx = prod(i in 1..60000, (i + 1)/i)")).toEqual([60001]);
});

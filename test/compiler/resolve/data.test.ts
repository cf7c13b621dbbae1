import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { load } from "../../../compiler/index.js";
import { resolve } from "../../../compiler/resolve/index.js";
import { readColumns } from "../../../grammar/data/columns.js";
import { folderWith } from "../../command.js";
import { declared, residuals, summaries } from "./helpers.js";

describe("a table's columns", () => {
  it.each([
    ["plain", "t,y\n0.5,-2\n1,1e3\n", 0],
    ["from a German spreadsheet", "Messung 7;;\r\n\r\nName;t;y\r\na b;0,5;-2\r\nc;1;1e3\r\n", 0],
    ["in another order, beside text", 'note,y,t\n"a, b",-2,0.5\n,1e3,1\n', 0],
    ["beside much text", "a;b;t;c;y\nx, y;u, v, 1;0.5;1 2 3;-2\nx, 3;4, v;1;1 2;1e3\n", 0],
    ["from NumPy", "# t y\n0.5 -2\n1 1e3\n", 0],
    ["from R", '"t" "y"\n"1" 0.5 -2\n"2" 1 1e3\n', 0],
    ["from Markdown", "| t | y |\n|---|---:|\n| 0.5 | −2 |\n| 1 | 1e3 |\n", 0],
    ["under a title with a number", "Run,7\nt,y\n0.5,(2)\n1,1D3\n", 0],
    ["with units, sums and a footnote", "n,t,y\n,s,V\na,0.5,-2\nb,1,1e3\nTotal,1.5,998\nmeasured twice\n", 3],
    ["in capitals", "T\tY\n0.5\t-2\n1\t1e3\n", 2],
  ])("are read %s", (_, text, remarks) => {
    const read = readColumns(text, "d.csv", ["t", "y"]);
    expect([read.numerals, read.remarks.length]).toEqual([
      [
        ["0.5", "1"],
        ["-2", "1e3"],
      ],
      remarks,
    ]);
  });

  it("may be a single one with decimal commas", () => {
    expect(readColumns("y\n1,5\n2,25\n", "d.csv", ["y"]).numerals).toEqual([["1.5", "2.25"]]);
  });

  it.each([
    ["t,z\n1,2\n", 'no column is headed "y"; row 1 has "t", "z"'],
    ["t (s),y\n1,2\n", 'write t = "t (s)"'],
    ["1,2\n3,4\n", "has no header"],
    ["t,y\n", "no numbers follow"],
    ["t,y,y\n1,2,3\n", 'd.csv:1:3: row 1, column 3: column 2 is headed "y" too'],
    ["t,y\n1,2\n3,\n", 'd.csv:3:2: row 3, column 2: the cell under "y" is empty'],
    ["t,y\n1,2\nn/a,3\n4,5\n", 'row 3, column 1: "n/a" under "t" is not a number'],
    ["t,y\n0,5,2,5\n3,5,2,5\n", "4 cells where the header has 2; decimal commas"],
    ["t (s) y z\n1 2 3\n", "3 cells where the header has 4"],
    ["t;y\n1.234;2\n", "is 1.234 with a decimal point and 1234"],
    ["t;y\n1,5;2.5\n", "with a decimal comma, as the others have"],
  ])("are refused in %j", (text, message) => {
    expect(() => readColumns(text, "d.csv", ["t", "y"])).toThrow(message);
  });
});

describe("data", () => {
  const MODEL = 'data t = "time # (s)", y from "d.csv"  # "two"\nvar x\nx = sum(i in 1..len(t), t[i]*y[i])';
  const withData = (rows: string) => ({ files: { "d.csv": `time # (s),y\n${rows}` } });

  it("is exact", () => {
    const { node } = resolve(`${MODEL} + x`, withData("0.1,3\n-0.3,1.000000000000000000001")).equations[0];
    expect(node.value!.toFraction()).toBe("3/10000000000000000000000");
  });

  it("is read beside the model, unless the files are given", () => {
    const folder = folderWith();
    writeFileSync(join(folder, "d.csv"), Buffer.from("\uFEFFtime # (s)\ty\n2\t3\n", "utf16le"));
    const file = join(folder, "m.eqn");
    expect(residuals(MODEL, [0], { file })).toEqual([-6]);
    expect(summaries(MODEL, { file, files: {} })).toEqual([expect.stringMatching(/^1:31 d.csv: the option/)]);
    expect(summaries(MODEL)).toEqual([expect.stringContaining("give its text")]);
    expect(summaries(MODEL.replace("d.csv", "e.csv"), { file })).toEqual([
      expect.stringContaining("no such file"),
    ]);
  });

  it("identifies the system by its numbers", async () => {
    const [a, b, c] = await Promise.all(
      ["1,2", "1, 2\r\n", "1,3"].map((rows) => load(MODEL, withData(rows))),
    );
    expect([a.fingerprint === b.fingerprint, a.fingerprint === c.fingerprint]).toEqual([true, false]);
  });

  it("reserves no word", () => {
    const text = 'var data, len; data from, y from "d.csv"; data + len = from[1] + len(y)';
    expect(residuals(text, [1, 2], { files: { "d.csv": "from,y\n5,6" } })).toEqual([-3]);
  });

  it.each([
    ['data t "d.csv"', /expected 'from' and a file/],
    ["data t from d.csv", /name in double quotes/],
    ['data t from "d.csv', /close the quotes/],
    ["x = len(x)", /'len' takes an array/],
  ])("explains %s", (text, message) => {
    expect(summaries(`var x\n${text}`)).toEqual([expect.stringMatching(message)]);
  });
});

describe("a tolerance", () => {
  it.each([
    ["param R = 1000 ± 5%", [[950, 1050]]],
    [
      "param R = -1000 +/- 5 %, S = 2 + 1 ± 1/2",
      [
        [-1050, -950],
        [2.5, 3.5],
      ],
    ],
    ["param R = 3 +- 1", [[2, 2]]],
    [
      "param R[1..2] = 8 ± 25%",
      [
        [6, 10],
        [6, 10],
      ],
    ],
    [
      "param R = [4, -8] ± 25%",
      [
        [3, 5],
        [-10, -6],
      ],
    ],
    [
      "param R = [4 ± 1, 8 ± 50%, 1]",
      [
        [3, 5],
        [4, 12],
        [1, 1],
      ],
    ],
    [
      "param R[i in 1..2] = 4*i ± i",
      [
        [3, 5],
        [6, 10],
      ],
    ],
  ])("is exact in %s", (text, ranges) => {
    expect(declared(`${text}\nvar x`).parameterValues).toEqual(ranges);
  });

  it("holds in every turn of a long loop", () => {
    const { parameterValues } = declared("param R[i in 1..999] = 4*(i - 500) ± 25%\nvar x");
    expect([parameterValues[0], parameterValues[998]]).toEqual([
      [-2495, -1497],
      [1497, 2495],
    ]);
  });

  it("may be set", () => {
    const set = { R: "1000 ± 5%", v: "[1, 2] +/- 1", w: "4 ± 1" };
    expect(declared("param R = 1, v = [0, 0], w[1..2] = 0; var x", { set }).parameterValues.flat()).toEqual([
      950, 1050, 0, 2, 1, 3, 3, 5, 3, 5,
    ]);
  });

  it.each([
    ["const c = 1 ± 2", {}, /only a parameter has a tolerance/],
    ["x = 1 ± 2", {}, /only a parameter has a tolerance/],
    ["param p = 1 ± -2", {}, /cannot be negative/],
    ["const c = 1", { c: "1 ± 1" }, /cannot be an interval/],
    ["param p = 1", { p: "2*[1 ± 1]" }, /cannot stand in a formula/],
  ])("is refused in %s %j", (text, set, message) => {
    expect(summaries(`var x\n${text}`, { set })).toEqual([expect.stringMatching(message)]);
  });
});

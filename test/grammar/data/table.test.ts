import { expect, test } from "vitest";
import { readPoint } from "../../../grammar/data/read.js";
import type { TableOptions } from "../../../grammar/data/types.js";
import { bytesOf, type Content, read } from "./files.js";

const CLEAN = {
  M: [
    [2.5, 1],
    [1, 2],
  ],
  q: [-5, -6.25],
};

test.each<[string, Content, TableOptions?]>([
  ["commas", "2.5,1,-5\n1,2,-6.25\n"],
  ["spaces after commas, CRLF, no final newline", "2.5, 1, -5\r\n1, 2, -6.25"],
  ["CR", "2.5,1,-5\r1,2,-6.25\r"],
  ["semicolons and decimal commas", "2,5;1;-5\n1;2;-6,25\n"],
  ["semicolons and decimal points", "2.5;1;-5\n1;2;-6.25\n"],
  ["tabs", "2.5\t1\t-5\n1\t2\t-6.25\n"],
  ["tabs and decimal commas", "2,5\t1\t-5\n1\t2\t-6,25\n"],
  ["aligned columns", "  2.5e+00   1  -5\n  1         2  -625D-2\n"],
  ["spaces and decimal commas", "2,5 1 -5\n1 2 -6,25\n"],
  ["quotes", '"2.5","1","-5"\n"1", "2", "-6.25"\n'],
  ["quoted decimal commas", '"2,5",1,-5\n1,2,"-6,25"\n'],
  ["a header", "x1,x2,q\n2.5,1,-5\n1,2,-6.25\n"],
  ["a header of two lines in quotes", '"force\none","force, two",q\n2.5,1,-5\n1,2,-6.25\n'],
  ["a header with numbers", "1,2,q\n2.5,1,-5\n1,2,-6.25\n"],
  ["a title", "Contact problem; 3rd try, revised\n2.5,1,-5\n1,2,-6.25\n"],
  ["a title with a year", "Contacts, 2024\n\nx1,x2,q\n2.5,1,-5\n1,2,-6.25\n"],
  ["a title that begins with a number", "2x2 problem,,\n2.5,1,-5\n1,2,-6.25\n"],
  ["row labels", "w1,2.5,1,-5\nw2,1,2,-6.25\n"],
  ["row labels that begin with a digit", "1st,2.5,1,-5\n2nd,1,2,-6.25\n"],
  [
    "everything at once",
    "Kräfte, Lauf 2;;;\n;;;\n;x1;x2;q\nKontakt 1;2,5;1;−5\n;;;\nKontakt 2;1;2;−6,25\n;;;\n",
  ],
  ["pandas' numbers for rows and columns", ",0,1,2\n0,2.5,1,-5\n1,1,2,-6.25\n"],
  ["numbered rows under a heading", "row,x1,x2,q\n1,2.5,1,-5\n2,1,2,-6.25\n"],
  ["margins and a gap before q", ",,,,,\n,2.5,1,,-5,\n,1,2,,-6.25,\n"],
  ["q first, by its heading", "q,x1,x2\n-5,2.5,1\n-6.25,1,2\n"],
  ["q between, beside row labels", ";x1;q (N);x2\nw1;2,5;-5;1\nw2;1;-6,25;2\n"],
  ["q as a last row, by its label", ",x1,x2\nw1,2.5,1\nw2,1,2\nq,-5,-6.25\n"],
  ["a last unknown named q", ",p,q,offset\np,2.5,1,-5\nq,1,2,-6.25\n"],
  ["a header as R writes it", '"x1" "x2" "q"\n"w1" 2.5 1 -5\n"w2" 1 2 -6.25\n'],
  ["q first, as R writes it", '"q" "x1" "x2"\n"w1" -5 2.5 1\n"w2" -6.25 1 2\n'],
  ["q before one heading for all of M", "q,M,\n-5,2.5,1\n-6.25,1,2\n"],
  ["q after one heading for all of M", "M,q,\n2.5,1,-5\n1,2,-6.25\n"],
  ["footnotes", "2.5,1,-5\n1,2,-6.25\n\nSource: lab 3,,\nchecked\n"],
  ["a column of notes", "x1,x2,q,note\n2.5,1,-5,checked\n1,2,-6.25,\n"],
  ["labels in the last column", "x1,x2,q,contact\n2.5,1,-5,top\n1,2,-6.25,bottom\n"],
  ["an accounting format", "2.5,1,(5.00)\n1,2,6.25-\n"],
  ["a Markdown fence", "```csv\n2.5,1,-5\n1,2,-6.25\n```\n"],
  ["NumPy's header", "# q,m1,m2\n-5,2.5,1\n-6.25,1,2\n"],
  ["a commented header with other separators", "# q, m1, m2\n-5 2.5 1\n-6.25 1 2\n"],
  ["a commented header among remarks", "# run 3\n% columns: m1 q m2\n# in SI units\n2.5,-5,1\n1,-6.25,2\n"],
  ["a header that clings to its mark", "#q,m1,m2\n-5,2.5,1\n-6.25,1,2\n"],
  ["a comment that names the two blocks", "# [q | M]\n-5,2.5,1\n-6.25,1,2\n"],
  ["a commented header over row numbers", "// i,m1,m2,q\n1,2.5,1,-5\n2,1,2,-6.25\n"],
  ["a commented header with a last separator", "# q,m1,m2,\n-5,2.5,1,\n-6.25,1,2,\n"],
  ["rows and columns numbered alike", ",x2,x1,q\nw2,2.5,1,-5\nw1,1,2,-6.25\n"],
  ["units below the header", "q,m1,m2\nN,kg,kg\n-5,2.5,1\n-6.25,1,2\n"],
  ["Fortran's exponents of three digits", `0.25D+01 1 -5\n1 0.${"0".repeat(99)}2+100 -6.25\n`],
  ["comments", "# M and q\n2.5 1 -5\n# second row\n1 2 -6.25\n"],
  ["Excel's hint", "sep=;\n2,5;1;-5\n1;2;-6,25\n"],
  ["a byte-order mark", "\uFEFF2.5,1,-5\n1,2,-6.25\n"],
  ["UTF-16", Buffer.from("\uFEFF2.5\t1\t-5\r\n1\t2\t-6.25\r\n", "utf16le")],
  ["Windows-1252", Buffer.from("Größe;é;q\n2,5;1;-5\n1;2;-6,25\n", "latin1")],
  ["--header", "0,1,2\n2.5,1,-5\n1,2,-6.25\n", { header: true }],
  ["--header below a title", "Title\n0,1,2\n2.5,1,-5\n1,2,-6.25\n", { header: true }],
  ["--row-labels", "7,2.5,1,-5\n9,1,2,-6.25\n", { rowLabels: true }],
  ["--skip-rows", 'n,2\n"odd\n2.5,1,-5\n1,2,-6.25\n', { skipRows: 2 }],
  ["--delimiter", "2,5|1|-5\n1|2|-6,25\n", { delimiter: "bar" }],
])("%s give the clean table's problem", (_, content, options) => {
  expect(read({ "a b é.CSV": content }, options)).toEqual(CLEAN);
});

test.each<[string, number[], TableOptions?]>([
  ["1.5,2,3", [1.5, 2, 3]],
  ["x\n1.500\n2\n", [1.5, 2]],
  ["x\n1,5\n2\n", [1.5, 2]],
  ["1,5\n2,5\n", [1.5, 2.5], { decimal: "comma" }],
  ["name,value\nx,1.5\ny,2\n", [1.5, 2]],
  ["x;1,5\ny;2\n", [1.5, 2]],
  ["x;y\n1,5;2\n", [1.5, 2]],
  ["1.234,5;2\u00A0000", [1234.5, 2000]],
  ['"1,234.5","2,000"', [1234.5, 2000]],
  ["1,234\t2", [1234, 2], { decimal: "point" }],
  ["1,234;2", [1.234, 2]],
  ["1 100 200", [1, 100, 200]],
  ["1 100\n2 200\n", [100, 200], { rowLabels: true }],
  ["[1.5, 2]", [1.5, 2]],
  ['{ "x": [1.5, 2] }', [1.5, 2]],
  ['{ "version": 1, "status": "unique", "box": [[1, 2], [2, 2]] }', [1.5, 2]],
])("the point %j", (text, point, options) => {
  expect(readPoint(bytesOf(text), "p", options)).toEqual(point);
});

test.each([
  ["2,1,-5\n1,abc,-6\n", /^t.csv:2:2: row 2, column 2: "abc" is not a number$/],
  ["2,1,-5\n\n1,,-6\n", /^t.csv:3:2: .*empty/],
  ["2,NaN,-5\n1,2,-6\n", /^t.csv:1:2: .*"NaN" is not a number$/],
  ["x2,x1,q\n1,2.5,-5\n2,1,-6\n", /^t.csv: row 1 numbers the columns out of order/],
  ["# q, m1, ..., mn\n-5,1,2.5\n-6,2,1\n", /headed "q".*--skip-rows 1/],
  ["#DIV/0!,1,-5\n#DIV/0!,2,-6\n", /^t.csv:1:1: /],
  ["2,1,1e400\n1,2,-6\n", /^t.csv:1:3: .*range of doubles/],
  ["2,0x10,-5\n1,2,-6\n", /^t.csv:1:2: /],
  ["2,1,0,-5\n1,2,-6\n0,0,1,1\n", /^t.csv:2:4: .*3 cells where others have 4/],
  ['2,1,-5\n1,"2,-6\n', /^t.csv:2:2: .*quote/],
  ["2,5;1;-5\n1;2;-6.25\n", /^t.csv:2:3: .*--decimal/],
  [
    "1,250\t1\t-5\n1\t2\t-6\n",
    /^t.csv:1:1: .*1250 with a decimal point and 1.25 with a decimal comma.*--decimal/,
  ],
  ["1.250;1;-5\n1;2;-6\n", /--decimal/],
  ["0,1,2\n2,1,-5\n1,2,-6\n", /3 rows and 3 columns.*--header/],
  ["1,2,1,-5\n2,1,2,-6\n", /2 rows and 4 columns.*--row-labels/],
  ["1,2,oops\n1,2,-6\n", /row 1 .*"oops" in column 3.*--no-header/],
  ["2\n2,1,-5\n1,2,-6\n", /^t.csv:1:.*--skip-rows 1/],
  ["a,2,1,-5\nb,1,2,-6\nTotal,3,3,-11\n", /row 3, "Total", holds sums/],
  ["x1,x2,q\n2,abc,-5\n1,def,-6\n", /column 2, "x2", was read as notes/],
  ["p,q,r\n2,1,-5\n1,2,-6\n", /column .*"q".*--skip-rows 1/],
  ["2,1\n1,2\n", /q is missing/],
  ["a,b\n", /no numbers/],
  [" \n", /empty/],
])("%j is refused with its cause", (text, message) => {
  expect(() => read({ "t.csv": text })).toThrow(message);
});

test("one column with decimal commas in every row needs the flag", () => {
  expect(() => readPoint(bytesOf("1,5\n3,5\n"), "p.csv")).toThrow(/^p.csv: .*--decimal comma/);
});

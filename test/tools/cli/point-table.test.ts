import { expect, test } from "vitest";
import { eqnc, folderWith } from "../../command.js";

/** Each u[i, j] has a solution near every whole number, so the verdict shows which guess it was given. */
const GRID = "var u[1..2, 0..2]\nfor i in 1..2, j in 0..2 { sin(pi*u[i, j]) = 0 }\n";

function fortranOrderedNpy(): Buffer {
  const header = "{'descr': '|u1', 'fortran_order': True, 'shape': (2, 3), }\n";
  return Buffer.from(
    `\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}\x01\x04\x02\x05\x03\x06`,
    "latin1",
  );
}

const verifyAt = (at: string, content: string | Uint8Array = "", input = GRID) =>
  eqnc(["verify", "-", "--at", at, "--json"], { input, cwd: folderWith(content ? { [at]: content } : {}) });

test.each([
  ["u.csv", "1,2,3\n4,5,6\n"],
  ["labelled.csv", ",a,b,c\nfirst,1,2,3\nsecond,4,5,6\n"],
  ["flat.csv", "1,2,3,4,5,6\n"],
  ["u.json", "[[1, 2, 3], [4, 5, 6]]"],
  ["named.json", '{ "u": [[1, 2, 3], [4, 5, 6]] }'],
  ["u.npy", fortranOrderedNpy()],
  [
    "u.mtx",
    "%%MatrixMarket matrix coordinate real general\n2 3 6\n2 3 6\n1 1 1\n1 2 2\n1 3 3\n2 1 4\n2 2 5\n",
  ],
  ["[[1, 2, 3], [4, 5, 6]]", ""],
  ["1d0,0.2D+01,3,4,5,6", ""],
])("--at %s fills the array, last index fastest", (at, content) => {
  const { box } = JSON.parse(verifyAt(at, content).stdout) as { box: number[][] };
  expect(box.map(([lower]) => Math.round(lower))).toEqual([1, 2, 3, 4, 5, 6]);
});

test.each([
  ["1,4\n2,5\n3,6\n", GRID, "u is 2 × 3, not 3 × 2; transpose it"],
  ["7,2\n4,5\n", GRID, "u is 2 × 3, not 2 × 2"],
  ["1,2,3\n", GRID, "found 3 numbers for 6 unknowns (u is 2 × 3)"],
  ["1,2,3\n4,5,6\n", `${GRID}var t\nt = 0`, "unless the unknowns are one array with two indices"],
])("another shape is refused (%#)", (table, model, cause) => {
  expect(verifyAt("u.csv", table, model)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});

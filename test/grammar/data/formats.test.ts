import { describe, expect, test } from "vitest";
import { DATA_LIMITS } from "../../../grammar/data/limits.js";
import { readLcp, readPoint } from "../../../grammar/data/read.js";
import { DataError } from "../../../grammar/data/types.js";
import { Draw } from "../../oracle/doubles.js";
import { bytesOf, type Content, npy, read } from "./files.js";

const CLEAN = {
  M: [
    [2, 1],
    [3, 4],
  ],
  q: [5, 6],
};
const market = (kind: string, body: string) => `%%MatrixMarket matrix ${kind}\n% a comment\n${body}\n`;

const SAMPLES: [string, Record<string, Content>][] = [
  ["JSON", { "p.json": '{ "name": "a", "M": [[2, 1], [3, 4]], "q": [5, 6] }' }],
  ["JSON rows", { p: "[[2, 1, 5], [3, 4, 6]]" }],
  [
    "sparse JSON",
    { p: '{"M":{"size":2,"row":[1,0,0,1],"column":[0,0,1,1],"value":[3,2,1,4]},"q":[[5],[6]]}' },
  ],
  ["two JSON files", { "M.json": '{"M": [[2, 1], [3, 4]]}', "q.json": '{"q": [5, 6]}' }],
  ["q before M", { "q.csv": "q\n5\n6", "M.csv": ';a;b\n"r";2,0;1\ns;3;4' }],
  ["a Matrix Market array", { "p.MTX": market("array real general", "2 3\n2\n3\n1\n4\n5.0\n6e0") }],
  [
    "coordinates",
    { p: market("coordinate integer general", "2 3 6\n1 1 2\n2 1 3\n1 2 1\n\n2 2 4\n1 3 5\n2 3 6") },
  ],
  ["a sparse q", { M: "2 1\n3 4", q: market("coordinate real general", "2 1 2\r\n2 1 6\r\n1 1 5") }],
  ["Fortran order", { "p.npy": npy(">f4", [2, 3], [2, 3, 1, 4, 5, 6], { fortran: true, version: 2 }) }],
  ["two .npy files", { "M.npy": npy("<f8", [2, 2], [2, 1, 3, 4]), "q.npy": npy("<i8", [2], [5, 6]) }],
];

test.each(SAMPLES)("%s gives the clean problem", (_, files) => {
  expect(read(files)).toEqual(CLEAN);
});

test.each(["<f8", ">f8", "<f4", ">i8", "<i4", ">i2", "|i1", "<u8", ">u4", "<u2", "|u1"])(
  "the dtype %s",
  (descr) => {
    const values = [descr[1] === "u" ? 200 : -100, 7];
    expect(readPoint(npy(descr, [2], values), "x.npy")).toEqual(values);
  },
);

test("half precision is exact", () => {
  expect(readPoint(npy("<f2", [3], [0xc100, 0x0001, 0x7bff]), "x.npy")).toEqual([-2.5, 2 ** -24, 65504]);
});

test.each([
  [
    "array real symmetric",
    "2 2\n1\n2\n3",
    [
      [1, 2],
      [2, 3],
    ],
  ],
  [
    "array real skew-symmetric",
    "2 2\n2",
    [
      [0, -2],
      [2, 0],
    ],
  ],
  [
    "coordinate real symmetric",
    "2 2 2\n1 1 1\n2 1 2",
    [
      [1, 2],
      [2, 0],
    ],
  ],
  [
    "coordinate real skew-symmetric",
    "2 2 1\n2 1 2",
    [
      [0, -2],
      [2, 0],
    ],
  ],
  [
    "coordinate pattern symmetric",
    "2 2 2\n2 2\n1 2",
    [
      [0, 1],
      [1, 1],
    ],
  ],
])("Matrix Market %s", (kind, body, M) => {
  expect(read({ M: market(kind, body), q: "1,2" }).M).toEqual(M);
});

test("a sparse matrix stays sparse", () => {
  const file = (body: string) => ({ name: "f", bytes: bytesOf(market("coordinate real general", body)) });
  const { M } = readLcp(file("500000 500000 1\n7 9 2"), file("500000 1 0"));
  expect(M).toEqual({ size: 500000, row: [6], column: [8], value: [2] });
});

test.each<[Record<string, Content>, RegExp]>([
  [{ f: '{"M": [[1, 2], [3, "x"]], "q": [1, 2]}' }, /^f: M, row 2, column 2: the text "x" is not a number/],
  [{ f: '{"M": [[1, 2], [3]], "q": [1, 2]}' }, /^f: M, row 2, column 2: .*1 number where/],
  [{ f: '{"M": [[1]], "q": [1e999]}' }, /^f: q, row 1: .*range/],
  [{ f: '{"M": [[1]], "q": [1, 2]}' }, /q must be .* 1 number/],
  [{ f: '{"M": [[1]],\n "q": [NaN]}' }, /^f:2:8: not valid JSON: unexpected "NaN"/],
  [{ f: '{"M": [[1],]}' }, /^f:1:12: /],
  [{ f: '{"M": [[1]]' }, /^f:1:12: .*end of file/],
  [{ f: '{"A": 1}' }, /no "M"/],
  [{ f: '{"M": [[1, 2]]}' }, /no "q"/],
  [{ f: '{"q": [[1, 2]]}' }, /no "M"/],
  [{ f: '{"M": [[1]], "q": [1]}', g: "1" }, /^g: a second file/],
  [{ M: "1,2,3\n4,5,6", q: "1,2" }, /^M: found 2 rows and 3 columns, but M must be square/],
  [{ f: market("coordinate real general", "2 3 1\n3 1 1") }, /^f:4:1: the row must be .* from 1 to 2/],
  [{ f: market("coordinate real general", "2 3 1\n2 1 one") }, /^f:4:5: row 2, column 1: "one"/],
  [{ f: market("coordinate real general", "2 3 2\n2 1 1") }, /ends after 1 of its 2/],
  [{ f: market("coordinate real general", "2 3 0\n2 1 1") }, /^f:4:1: more entries/],
  [{ f: market("coordinate real symmetric", "2 2 2\n2 1 1\n1 2 1") }, /^f:5:1: .*twice/],
  [{ f: market("coordinate complex general", "1 2 0") }, /^f:1:34: the field/],
  [{ f: npy("<f8", [1, 2], [1, NaN]) }, /^f: row 1, column 2: NaN/],
  [{ f: npy("<i8", [1, 2], [1, 2n ** 53n + 1n]) }, /row 1, column 2: .*not exactly a double/],
  [{ f: npy("<c16", [0], []) }, /dtype "<c16"/],
  [{ f: npy("<f8", [1, 1, 1], [1]) }, /3 dimensions/],
  [{ f: npy("<f8", [1, 2], [1]) }, /needs 16 bytes/],
  [{ "f.xlsx": "PK\x03\x04…" }, /save the sheet as CSV/],
])("fault %# names its place", (files, message) => {
  expect(() => read(files)).toThrow(message);
});

describe("past a limit, the refusal names it", () => {
  test.each<[string, () => Content, RegExp]>([
    ["bytes", () => new Uint8Array(DATA_LIMITS.bytes + 1), /limit of 256 MB/],
    ["cells", () => "0,".repeat(DATA_LIMITS.entries + 1), /limit of 10,000,000/],
    ["JSON values", () => `[${"0,".repeat(DATA_LIMITS.entries + 1)}0]`, /limit of 10,000,000/],
    ["nested JSON", () => "[".repeat(3_000_000), /limit of 1,000,000/],
    [
      "an announced order",
      () => market("coordinate real general", "1000000000000 1 0"),
      /limit of 1,000,000/,
    ],
    ["an announced array", () => market("array real general", "100000 100001"), /limit of 10,000,000/],
    ["a .npy shape", () => npy("<f8", [100000, 100001], []), /limit of 10,000,000/],
  ])("%s", (_, content, message) => {
    expect(() => read({ f: content() })).toThrow(message);
  });
});

test("a damaged file gives finite numbers of the right shape, or an error that names it", () => {
  const draw = new Draw(1);
  const below = (count: number) => Math.floor(draw.unit() * count);
  const pieces = [
    ...'0123456789,;.\t\n\r "-e[]{}:%#\0é',
    "1e999",
    "99999999999",
    "null",
    "NaN",
    "__proto__",
  ].map(bytesOf);
  let accepted = 0;
  for (let trial = 0; trial < 3000; trial++) {
    const files = { ...draw.pick(SAMPLES)[1] };
    const name = draw.pick(Object.keys(files));
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const bytes = bytesOf(files[name]);
      const at = below(bytes.length);
      const inserted = draw.pick([
        draw.pick(pieces),
        Uint8Array.of(below(256)),
        bytes.subarray(at, at + below(9)),
      ]);
      files[name] = Buffer.concat([
        bytes.subarray(0, at),
        inserted,
        bytes.subarray(at + draw.pick([0, 1, 1, 5, 999])),
      ]);
    }
    let problem;
    try {
      problem = read(files);
    } catch (error) {
      expect(error).toBeInstanceOf(DataError);
      expect(Object.keys(files)).toContain((error as Error).message.split(":")[0]);
      continue;
    }
    accepted++;
    const { M, q } = problem;
    expect([...M, Array.from(q)].every((row) => row.length === M.length && row.every(Number.isFinite))).toBe(
      true,
    );
  }
  expect(accepted).toBeGreaterThan(100);
});

// Certificates that no writer would make. Each is false, or is built to waste time.
import { describe, expect, it } from "vitest";
import { check, Unreadable } from "../../checker/index.js";

const verdict = (box: number[][], result: object, proof: object[], set?: object) => ({
  version: 1,
  question: "verify",
  set,
  root: box,
  proof,
  result: { box, ...result },
});
const none = (box: number[][], set?: object) => verdict(box, { status: "none" }, [{ box, steps: [] }], set);
const unique = (box: number[][], zero: object, marks = {}) =>
  verdict(box, { status: "unique", ...marks }, [
    { zero: { reach: [1e-9], rows: [0], ...zero }, place: 0, holds: [box] },
  ]);

describe("a side of a kink counts, though its derivative's formula is undefined", () => {
  it.each(["sqrt(max(x - 5, 0))", "cbrt(max(x - 5, 0))", "acos(min(x + 5, 1))", "max(x - 5, 0)^(x + 1)"])(
    "as with %s",
    (flat) => {
      // The solutions are 0.5 and 1.5.
      const model = `var x in [0, 2]; min(x + ${flat}, 2 - x) = 0.5`;
      expect(check(model, unique([[0, 2]], { at: [1.5] })).holds).toBe(false);
      expect(check(model, unique([[1.25, 2]], { at: [1.5] })).holds).toBe(true);
    },
  );
});

it("says that a zero outside the declared box may miss a side condition too", () => {
  const certificate = unique([[1, 3]], { at: [2] }, { boundary: true, outside: true });
  expect(check("var x in [0, 1]; x = 2; x <= 1.5", certificate)).toMatchObject({
    theorem: expect.arrayContaining([expect.stringMatching(/may miss .* a side condition/)]),
  });
});

it("takes no exponent for a real one if its terms cancel, however many they are", () => {
  const model = `var x, a[1..9]; let s = sum(i in 1..9, a[i])
    x^(s - a[1] - a[2] - a[3] - a[4] - a[5] - a[6] - a[7] - a[8] - a[9] + 2) = 4`;
  expect(() => check(model, none(Array(10).fill([-3, -1])))).toThrow(/whether an exponent is an integer/);
});

it.each([
  "0*floor(x)",
  "sign(x)^0",
  "floor(x) + ceil(-x)",
  "[1, sign(x)][1]",
  "one(floor(x))",
  "(if floor(x) < 5 then 1 else 1)",
  "diff(floor(x) + p, p)",
])("finds no derivative at the jump of %s, though that cancels", (term) => {
  const flatAt = (x: number) => `param p = 1; var x; fn one(a) = 1; diff(${term} + (x - ${x})^2, x) = 0`;
  const zeroAt = (x: number) => unique([[x, x]], { at: [x], reach: [0], rows: [] });
  expect(check(flatAt(0), zeroAt(0)).holds).toBe(false);
  expect(check(flatAt(0), none([[0, 0]])).holds).toBe(true);
  expect(check(flatAt(0.5), zeroAt(0.5)).holds).toBe(true);
});

it.each(["[log(x)]", "2*v"])("takes the length of %s where an element is undefined", (array) => {
  const model = `var x; let v = [log(x)]; len(${array}) = -x`;
  expect(check(model, none([[-2, 0]])).holds).toBe(false);
  expect(check(model, unique([[-2, 0]], { at: [-1] })).holds).toBe(true);
});

it("passes over a hint on uniqueness at the best point of an optimum", () => {
  const certificate = {
    version: 1,
    question: "minimize",
    root: [[0, 1], ["-Infinity", "Infinity"]], // prettier-ignore
    proof: [{ zero: { at: [0], reach: [0], rows: [], alone: { box: [[0, 1]] } }, holds: [] }],
    result: {
      ...{ variables: ["x"], sense: "minimize", status: "unknown", optimum: [0, 0], best: [[0, 0]] },
      ...{ candidates: [], pending: [], slack: 0, rel: 0, abs: 0 },
    },
  };
  expect(check("var x in [0, 1]; minimize x", certificate)).toMatchObject({
    reason: expect.stringMatching(/nothing accounts/),
  });
});

it("asks for the proofs of many solutions before it compares them", () => {
  const solutions = Array.from({ length: 3e4 }, (_, i) => ({ status: "exists", box: [[0, 1], [i, i]] })); // prettier-ignore
  const root = Array(2).fill(["-Infinity", "Infinity"]);
  const result = { variables: ["x", "y"], solutions, pending: [] };
  const certificate = { version: 1, question: "solve", root, proof: [{ box: root, steps: [] }], result };
  expect(check("var x, y; x^2 = -1", certificate)).toMatchObject({
    reason: expect.stringMatching(/nothing shows that solution 1 /),
  });
});

it("takes a zero whose box reaches beyond the doubles", () => {
  const model = "param p in [1, 2]; var x; min(x - p, 1/(1 + x^2)) = 0";
  const zero = { at: [1e308], reach: [1e308], signs: true };
  expect(check(model, unique([[0, 3]], zero))).toMatchObject({
    reason: expect.stringMatching(/does not hold/),
  });
});

it("refuses a fraction that would take long to reduce", () => {
  const at = [`${"7".repeat(99_999)}/${"13".repeat(49_999)}`];
  expect(check("var x; x = 1", unique([[0, 2]], { at }))).toMatchObject({
    reason: expect.stringMatching(/too long/),
  });
});

describe("the theorem", () => {
  it("says that a box is of doubles, where its decimals would hold a solution", () => {
    // The double 0.1 is above one tenth.
    expect(check("var x; 10*x = 1; x <= 0", none([[0.1, 1]]))).toMatchObject({
      theorem: ["The box [0.1, 1] holds no solution.", expect.stringMatching(/stands for the double/)],
    });
    expect(check("var x; 10*x = 1", none([[0.5, 1]]))).toMatchObject({
      theorem: ["The box [0.5, 1] holds no solution."],
    });
  });

  it.each([
    ["minimize", "3602879701896397/2^55", 0.1, "[0.1, 0.10000000000000003]"],
    ["maximize", "-3602879701896397/2^55", -0.1, "[-0.10000000000000003, -0.1]"],
  ])("rounds outward what it has to %s", (sense, exactly, x, printed) => {
    const [root, left] = [["-Infinity", "Infinity"], [0.1, 0.1]].map((y) => [[x, x], y]); // prettier-ignore
    const proof = [
      { box: root, steps: [], left },
      { box: left, place: 0 },
      { zero: { at: [x], reach: [0], rows: [] }, holds: [] },
    ];
    const result = {
      ...{ variables: ["x"], sense, status: "optimal", optimum: [x, x], best: [[x, x]] },
      ...{ candidates: [[[x, x]]], pending: [], slack: 0, rel: 0, abs: 0 },
    };
    const model = `var x in [${exactly}, ${exactly}]; ${sense} x`;
    expect(check(model, { version: 1, question: "minimize", root, proof, result })).toMatchObject({
      theorem: [expect.stringContaining(printed), expect.stringContaining(printed), expect.anything()],
    });
  });

  it("names each claim that is not checked", () => {
    const certificate = unique([[0, 2]], { at: [1] }, { shownInner: { s: [5, 6] } });
    expect(check("var x; x = 1", certificate)).toMatchObject({
      theorem: expect.arrayContaining(["Not checked: shownInner."]),
    });
  });
});

describe("a value that is set", () => {
  const MODEL = "const a = 1; var x in [0, 1]; x = a";

  it("cannot hide a term behind a comment", () => {
    expect(check(MODEL, none([[0, 1]], { a: "0.5 + #\n7" }))).toMatchObject({
      theorem: ['With a = "0.5 + #\\n7":', expect.anything()],
    });
  });

  it.each([
    ["sum(i in 1..9e6, 0)", /value that is set: .* too large/],
    ["y", /value that is set: unknown name/],
  ])("is blamed if it is %s", (a, message) => {
    expect(() => check(MODEL, none([[0, 1]], { a }))).toThrow(message);
  });

  it("cannot put its own words into the theorem of lcp", () => {
    const certificate = { ...none([[5, 6]], { "no solution anywhere": 1 }), question: "lcp" };
    expect(() => check('{"M": [[1]], "q": [-1]}', certificate, { file: "a.json" })).toThrow(
      /each name in set/,
    );
  });
});

describe("the text", () => {
  const ENTRY = '{"box":[[2,3]],"steps":[]}';
  const withProof = (fields: string) =>
    check("var x; x = 1", JSON.stringify({ ...none([[2, 3]]), proof: 0 }).replace('"proof":0', fields));

  it.each([
    [`"proof":[${ENTRY}${ENTRY}]`, /comma is missing/],
    [`"proof":[,${ENTRY}]`, /not JSON/],
    [`"proof":[${ENTRY},]`, /not JSON/],
    [`"proof":[${ENTRY}],"proof":[]`, /two proofs/],
    [`"proof":[],"pr\\u006fof":[${ENTRY}]`, /must begin plainly/],
  ])("is refused with %s", (fields, message) => {
    expect(() => withProof(fields)).toThrow(Unreadable);
    expect(() => withProof(fields)).toThrow(message);
  });

  it("has no proof in a field of another name", () => {
    expect(withProof(`"a\\"proof":[${ENTRY}],"proof":[]`).holds).toBe(false);
  });

  it("may have very many other fields", () => {
    expect(withProof(`${'"a":[],'.repeat(2e5)}"proof":[${ENTRY}, ${ENTRY}]`).holds).toBe(true);
  });
});

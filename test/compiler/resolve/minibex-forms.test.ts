import { describe, expect, it } from "vitest";
import { load } from "../../../compiler/load.js";
import { resolve } from "../../../compiler/resolve/index.js";
import { solve } from "../../../runtime/index.js";
import { declared, excesses, residuals, summaries } from "./helpers.js";

const minibex = { format: "minibex" } as const;
const CONSTANTS = `Constants M[2][2] = ((1, 2); (3, 4)); N[2][3] = ((5, 6, 7); (8, 9, 10)); c[2] = (5; 6);
  D in [-1, 2]; E[2] = ([1, 2]; [4, 9]); F = 2*D + 1; *p = 3;`;
const file = (constraints, functions = "") =>
  `${CONSTANTS} Variables x[2]; y; ${functions} Constraints ${constraints} end`;
const point = [2, 3, 5];

describe("equations", () => {
  it.each([
    ["x*x = 0; x*c = 0", [13, 28]],
    ["x*N = 0", [34, 39, 44]],
    ["x*M*x = 0", [70]],
    ["x*x*c = 0", [65, 78]],
    ["(M; M')(3, 2) = 0; (M; M')*x = 0", [3, 8, 18, 11, 16]],
    ["((M, N); (c', 1, 2, 3))(1) = 0", [1, 2, 5, 6, 7]],
    ["for i = 1:2; i = x(i)^2; end", [-3, -7]],
    ["for i = 1:2; s = x(i); s = 0; end for i = 1:2; s = i; s = y; end s = 7; s = y", [2, 3, -4, -3, 2]],
    ["for i = 1:1; s = y; for j = 1:2; s = j; end end", [4, 3]],
    ["for i = 1:1; y = i; end i = 2*y; i = 0", [4, 10]],
    ["(s = 2*y); ((s) = (1))", [9]],
    ["N(1, 2:3) = 0; N(:, 2) = 0; N(1:2, 2:3)*x = 0", [6, 7, 6, 9, 33, 48]],
    ["N'(2:3) = 0; N(2)(1:2)*x = 0; N(:, :)(2, 3) = 0", [6, 9, 7, 10, 43, 10]],
    ["x(:) = 0; x[0:1] = c; x[:](2:2) = 0; N[1][1:2] = 0", [2, 3, -3, -3, 3, 9, 10]],
    ["y(1) + y[0] + y(1, 1) + y(:) + (y + 1)(1) + x(2)(1) = 0", [29]],
    ["inf(D) + 10*sup(F) + 100*mid(E(2)) = 0; x(sup(D)) = <1, 0>", [699, 2]],
    ["integer(y/4); (integer(y/8)); integer(x(1))", [0.25, -0.375, 0]],
    ["#4008000000000000 = -#3FE0000000000000; #1*2^1074 = 0; #4340000000000001 = 0", [3.5, 1, 2 ** 53 + 2]],
    ["cross((x; y), (1; 0; 2)) = 0; trace(y*M) = 0", [6, 1, -3, 5, 20]],
    ["sinc(y) = 0", [Math.sin(5) / 5]],
  ])("reads %s", (constraints, values) =>
    expect(residuals(file(constraints), point, minibex)).toEqual(values),
  );

  it("takes a dot product within a function", () => {
    const functions = "function d(u[2], v[2]) return u*v; end";
    expect(residuals(file("d((y; 1), c) = 2", functions), point, minibex)).toEqual([29]);
  });

  it("leaves a file its own functions under the names of IBEX's", () => {
    const functions = `function mid(a) return 2*a; end function integer(sup[2]) return sup(2); end
      function sinc(a) return a; end`;
    expect(residuals(file("integer(x) = mid(sinc(y))", functions), point, minibex)).toEqual([-7]);
  });

  it("declares an array of matrices by stacking them", () => {
    const text = `${CONSTANTS} T[2][2][2] = (M; 10*M); U[2][2][2][2] = (T; T); Variables y;
      Constraints T(2, 1, 2) = U(2, 1, 2, 1); end`;
    expect(residuals(text, [0], minibex)).toEqual([17]);
  });

  it("slices in a long loop", () => {
    const text = "Variables x[2500]; Constraints for i = 1:2499; x(i:i + 1)*(1; -2) = 0; end end";
    const values = Array.from({ length: 2500 }, (_, i) => i);
    expect(residuals(text, values, minibex)).toEqual(values.slice(1).map((i) => -i - 1));
  });
});

describe("intervals as a whole", () => {
  const RANGES: [string, number, number][] = [
    ["D", -1, 2],
    ["-D", -2, 1],
    ["F", -1, 5],
    ["p*D + 1", -2, 7],
    ["D - D", -3, 3],
    ["D*D", -2, 4],
    ["D^2", 0, 4],
    ["1/E(1)", 0.5, 1],
    ["sqrt(E(2))*[-1, 1/2]", -3, 1.5],
    ["<2, 5>", -3, 7],
    ["<D, E(1)>", -3, 4],
    ["-<1, 0.5>", -1.5, -0.5],
  ];

  it.each([
    ...RANGES,
    ["[D, E(2)]", -1, 9],
    ["[-p, p]", -3, 3],
    ["1 - 2*[1, oo]", -Infinity, -1],
    ["<0, oo>", -Infinity, Infinity],
  ])("gives an unknown the range %s", (range, lower, upper) => {
    const text = `${CONSTANTS} Variables y in ${range}, z; Constraints y = z; end`;
    const { box, parameters } = declared(text, minibex);
    expect(box.slice(0, 2)).toEqual([lower, upper]);
    expect(parameters.map(({ name }) => name)).toEqual(["D", "E", "p"]);
  });

  it.each(RANGES)("keeps a formula within %s", (range, lower, upper) =>
    expect(excesses(file(`2*y in ${range}`), point, minibex)).toEqual([lower - 10, 10 - upper]),
  );

  it("keeps the ends exact", () => {
    const ranged = (range) => declared(`Variables y in ${range}; Constraints y = 0; end`, minibex);
    expect(ranged("pi*[-1, 1]")).toEqual(ranged("[-pi, pi]"));
    expect(ranged("<0.1, 0.2>")).toEqual(ranged("[-0.1, 0.3]"));
  });

  it("takes vectors of them, and follows `set`", () => {
    const text = `${CONSTANTS} G[2] = ([0, 1]; D); Variables u[2] in 2*E, v[2] in <c, 1>, w[2] in G; Constraints end`;
    expect(declared(text, { ...minibex, set: { D: [3, 4] } }).box).toEqual([
      2, 4, 8, 18, 4, 6, 5, 7, 0, 1, 3, 4,
    ]);
  });

  it("makes a parameter of a ball within a formula", () =>
    expect(declared(file("y = <1, 0.5>"), minibex).parameterValues.at(-1)).toEqual([0.5, 1.5]));

  it("does not mistake a function's interval in a range for another in a formula", () => {
    const text = `function f(a) return a*[1, 2]; end Variables y in f(1); Constraints y = 2*[5, 6] + f(1); end`;
    expect(declared(text, minibex).parameterValues.join(" ")).toBe("5,6 1,2");
    expect(residuals(text, [0], minibex)).toEqual([-11]);
  });
});

it("proves solutions with a named range, and integers", async () => {
  const text =
    "Constants D in [0.5, 3.2]; Variables x in D; y in pi*[-1, 1]; Constraints integer(x); y = x/2; end";
  const { solutions } = solve(await load(text, minibex));
  const proved = solutions.filter(({ status }) => status === "unique");
  expect(proved.map(({ box }) => Math.round(box[0][0])).sort()).toEqual([1, 2, 3]);
});

it("tells files apart by what follows a '#'", async () => {
  const texts = ["#1 + 1", "#2 + 1", "#1 + 2"].map((e) => `Variables x; Constraints x = ${e}; end`);
  const systems = await Promise.all(texts.map((text) => load(text, minibex)));
  expect(new Set(systems.map(({ fingerprint }) => fingerprint)).size).toBe(3);
});

it("reads deeply nested forms", () => {
  const nested = (open, close) => `${open.repeat(300)}1${close.repeat(300)}`;
  for (const formula of [nested("inf(", ")"), nested("(<", ", 0>)"), nested("(1; 2)(1:", ")")])
    expect(resolve(file(`y = ${formula}`), minibex).equations).toHaveLength(1);
});

it.each([
  ["x(2:1) = 0", /this slice is empty/],
  ["N(:, 2:4) = 0", /index 4 is out of range for 'N', which runs over 1..3/],
  ["N(:, :, 1) = 0", /1 or 2 indices/],
  ["x(1:y) = 0", /an index must be known at compile time/],
  ["y(2) = 0", /'y' is not an array/],
  ["y(y + 1) = 0", /for a product, write '\*'/],
  ["x*N' = 0", /cannot multiply/],
  ["(M; N) = 0", /this row has 3 entries/],
  ["y = <1, -1>", /a radius cannot be negative/],
  ["y = <y, 1>", /'y' depends on an unknown/],
  ["y in 2*x(1)", /depends on an unknown/],
  ["y in 1/D", /undefined for part of an interval/],
  ["y in D^E(1)", /undefined for part of an interval/],
  ["y in sin(D)", /it takes 'sin' of an interval/],
  ["y in D*[0, oo]", /an unbounded interval/],
  ["y =< 1", /write '<='/],
  ["y = #c000000000000000", /without its sign/],
  ["y = #7ff0000000000000", /finite double/],
  ["y = atanhc(y)", /'atanhc' is not supported/],
  ["cross(x, x) = 0", /takes vectors of 3/],
  ["trace(N) = 0", /takes a square matrix/],
  ["for i = 1:2; s = i; y = s; end y = s", /unknown name 's'/],
])("refuses %s", (constraints, pattern) =>
  expect(summaries(file(constraints), minibex)).toEqual([expect.stringMatching(pattern)]),
);

it("refuses brackets nested past the limit", () =>
  expect(summaries(file(`y = ${"<".repeat(20_000)}1${", 0>".repeat(20_000)}`), minibex)).toEqual([
    expect.stringMatching(/nesting is too deep/),
  ]));

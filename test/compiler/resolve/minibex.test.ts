import { expect, it } from "vitest";
import { declared, excesses, residuals, summaries } from "./helpers.js";

const minibex = { format: "minibex" } as const;
const file = (constraints, functions = "") =>
  `Constants M[2][2] = ((1, 2); (3, 4)); c[2] = (5; 6); r[1][2] = (7, 8);
   Variables x[2]; ${functions} Constraints ${constraints} end`;

it.each([
  ["x(1)^2 - 1.e1 = .5", [-6.5]],
  ["x[0] = x[1]", [-1]],
  ["M*x = c", [3, 12]],
  ["M'*x = 0", [11, 16]],
  ["x'*M*x = 0", [70]],
  ["r*x + r(2) + c(2, 1) = 0", [52]],
  ["M(2)*x + M(1, 2) + M(2)(1) = 0", [23]],
  ["2*x - c/2 = -x", [3.5, 6]],
  ["(x, c)*(1; 10) = 0", [52, 63]],
  ["x*r = M", [13, 14, 18, 20]],
  ["for i = 1:2; for j = i:2; x(i) = M(i, j); end end", [1, 0, -1]],
  ["sum(i = 1:2, i*x(i)) = 0", [8]],
  ["s = x(1)*x(2); s = 1", [5]],
  ["sqr(x(1)) + pow(x(2), 2) + ln(1) + max(1, x(1), x(2)) = 0", [16]],
  ["sign(x(1) - x(2)) + floor(x(2)/2) + 10*ceil(x(2)/2) = 0", [20]],
  ["chi(x(1) - 3, x(2), 7) = 0; chi(x(1) - 2, x(2), 7) = 0; chi(x(1), x(2), 7) = 0", [3, 3, 7]],
  ["diff(x(1)^2*x(2), x(1)) = 0", [12]],
  ["diff(x(1)^2*x(2), x)*c = 0; diff(x(1)^2*x(2), x(2), x(1))*c = 0", [84, 92]],
  ["diff((x(1)*x(2); x(2)^2), x)*c = 0", [27, 36]],
  ["-x(1)^2^3 = 0", [-64]],
  ["(x(1) = 1); /* ; */ x(2) = 1 // ;\n", [1, 2]],
])("reads %s", (constraints, values) =>
  expect(residuals(file(constraints), [2, 3], minibex)).toEqual(values),
);

it("has the inverse hyperbolic functions on their domains", () => {
  const text = file("asinh(x(1)) = 0; acosh(x(1)) = 0; atanh(x(2)) = 0");
  expect(residuals(text, [2, 0.5], minibex)).toEqual(
    [Math.asinh(2), Math.acosh(2), Math.atanh(0.5)].map((y) => expect.closeTo(y, 12)),
  );
  expect(residuals(text, [-2, 2], minibex).map(Number.isNaN)).toEqual([false, true, true]);
});

it("applies functions with locals, vector arguments and vector results", () => {
  const functions = "function f(v[2], k) n = v'*v; return (n; k*n); end";
  expect(residuals(file("f(x, 2) = c", functions), [2, 3], minibex)).toEqual([8, 20]);
});

it("differentiates within a function, unless its other arguments would move too", () => {
  const functions = "function f(u, v) return diff(u^2*v, u); end";
  expect(residuals(file("f(x(1), x(2)) = 0", functions), [2, 3], minibex)).toEqual([12]);
  expect(summaries(file("f(x(1), 2*x(1)) = 0", functions), minibex)).toEqual([
    expect.stringContaining("cannot differentiate by 'u': another argument of the function depends on it"),
  ]);
});

it("reads every inequality as a closed one", () => {
  expect(excesses(file("x(1) < 1; x(1) > 1; x <= c; x(2) in [0, oo]"), [2, 3], minibex)).toEqual([
    1, -1, -3, -3, -3, -1,
  ]);
});

it("takes keywords in three cases, commas between unknowns, and the format from the file's name", () => {
  const text =
    "CONSTANTS n = 2; variables a[n]in [-oo, +oo], b, m[1][2] in ([0, 1], [2, 3]); CONSTRAINTS b = 0 END";
  const { variables, box } = declared(text, { file: "A.BCH" });
  expect(variables.map(({ ranges }) => ranges.length)).toEqual([1, 0, 2]);
  expect(box.slice(4)).toEqual([-Infinity, Infinity, 0, 1, 2, 3]);
});

it("makes parameters of intervals, unless they hold one number", () => {
  const text =
    "Constants e in [1, 2]; f = e + 1; g in [3, 3]; h in 4; Variables x in [g, h]; Constraints x = f*[5, 6]; end";
  const { parameters, parameterValues, box } = declared(text, minibex);
  expect(parameters[0].name).toBe("e");
  expect(parameterValues.join(" ")).toBe("1,2 5,6");
  expect(box).toEqual([3, 4]);
  expect(declared(text, { ...minibex, set: { e: 1 } }).parameterValues.join(" ")).toBe("5,6");
});

it.each([
  [file("x(3) = 0"), /index 3 is out of range/],
  [file("x(1) = 0\nx(2) = 0"), /lack its ';'/],
  [file("typo = 0"), /unknown name 'typo'/],
  [file("M*r = 0"), /cannot multiply/],
  [file("diff(M, x(1)) = 0"), /takes a number or a vector/],
  [file("diff(x(1), c) = 0"), /'c' is a constant/],
  [file("x = M"), /does not go with/],
  [file("sin(x(1) = 0; x(2) = 0"), /never closed/],
  [file("x(1) = 0 /* "), /comment is never closed/],
  [file("f(1) = 0", "function f(a) b = a; end"), /returns nothing/],
  ["Variables x; Constraints x = 0;", /missing 'end'/],
  ["Variables x; Minimize Constraints x = 0; end", /expected an expression after 'Minimize'/],
  ["Varaibles x; Constraints x = 0; end", /did you mean 'Variables'/],
  ["Variables x;\nConstraint\nx = 0; end", /did you mean 'Constraints'/],
])("refuses case %#", (text, pattern) =>
  expect(summaries(text, minibex)).toEqual([expect.stringMatching(pattern)]),
);

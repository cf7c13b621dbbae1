import { expect, it, vi } from "vitest";
import { compile, load } from "../../../compiler/index.js";
import { residuals } from "./helpers.js";

const minibex = { format: "minibex" } as const;
const file = (constraints) => `Constants n = 2; D in [-1, 2]; *p = 0.1;
  Variables x in [-3, 3]; z in [1, 3]; v[2]; function f(a, k) return a^k; end function first(a, b) return a; end
  Constraints\n${constraints}\nend`;
const warningsOf = (constraints) => compile(file(constraints), minibex).warnings;

it.each([
  ["x = 12/-2*3", /signed divisor/],
  ["x = 12/+2/3", /signed divisor/],
  ["1/-z^2*x = 1", /signed divisor/],
  ["10^-3*x = 1", /signed exponent/],
  ["z^-(x + 1)/2 = 1", /signed exponent/],
  ["z^-2^3 = 1", /signed exponent/],
  ["v*-v*v = v", /sign belongs to one factor/],
  ["x^1.5 = 0", /base is 0/],
  ["pow(z - 1, x) = 0", /base is 0/],
  ["k = 2; x^k = 1", /integer exponent/],
  ["x^(1/3*6) = 1", /integer exponent/],
  ["sign(x) = 1", /sign\(0\)/],
  ["chi(x, 1, 1/x) = 1", /does not count/],
  ["first(z, ln(x)) = 2", /does not count/],
  ["diff(ln(x), x) = -1", /does not count/],
  ["for i = 1:2; v(i) in [i, 5]; end", /follows the counter/],
  ["x = sum(i = 1:2, <i, 1>)", /follows the counter/],
  ["x in [0, oo]", /infinite bound/],
  ["x in [D, 5]", /outer end/],
  ["x = mid(D)", /cuts the result/],
  ["v'*v' = 1", /element by element/],
  ["trace((v, v)) = v", /diagonal/],
  ["x = 1 /* a **/ + 1 /* b */", /misses its end/],
])("warns of %s", (constraints, message) => {
  const warnings = warningsOf(constraints);
  expect(warnings).toMatchObject([{ line: 4, message: expect.stringMatching(message) }]);
  expect(warnings[0].message).toContain("IBEX");
});

it("warns of a power within a function, at that power", () =>
  expect(warningsOf("f(x, 2) = 1")).toMatchObject([{ line: 2, length: 3 }]));

it.each([
  "1/-z^2 = x*-z/2; z^-2 + x*z = z^(-2)*x; x/-z - 2*x = -x^2*z; v*(-v)*v = v",
  "z^1.5 + (x^2 + 1)^0.5 + 2^x + x^-0.5 + x^n + x^(n/2) + f(z, 2) = 0",
  "sign(z) + chi(x, chi(x, 1, 2), 1/z) + 0*ln(z) + diff(ln(z), z) = 0",
  "for i = 1:2; v(i) = i*[1, 2] + [0, sum(j = 1:2, j)]; i*x in D/3; end",
  "x in [p, 5]; x = sup(D)",
  "/***/ /* a */ x = 1; /****/ z = 1 /* b **/",
])("has nothing to say of %s", (constraints) => expect(warningsOf(constraints)).toEqual([]));

it("keeps a sign with its operand", () =>
  expect(residuals(file("10^-3*x = 1; x = 12/-2*3"), [1000, 1, 0, 0], minibex)).toEqual([0, 1018]));

it("counts the later warnings of a kind, and so buries no other", () => {
  const warnings = warningsOf(`${"sign(x) = sign(x - 1);\n".repeat(8)} 10^-3*x = 1`);
  expect(warnings.map(({ line }) => line)).toEqual([4, 5, 6, 7, 8, 12]);
  expect(warnings[4].message).toMatch(/and in 3 later lines/);
});

it("hands warnings to `onWarning`, or else `load` prints them", async () => {
  const printed = vi.spyOn(console, "warn").mockImplementation(() => {});
  const onWarning = vi.fn();
  await load(file("10^-3*x = 1"), { file: "a.mbx", onWarning });
  expect([onWarning.mock.calls.length, printed.mock.calls.length]).toEqual([1, 0]);
  await load(file("10^-3*x = 1"), { file: "a.mbx" });
  expect(printed.mock.calls).toEqual([[expect.stringMatching(/^a\.mbx:4:3: warning: /)]]);
  printed.mockRestore();
});

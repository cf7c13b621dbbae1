import { describe, expect, it } from "vitest";
import { decodeText } from "../../grammar/decode.js";
import { EqnParser } from "../../grammar/eqn/parser.js";
import { MinibexParser } from "../../grammar/minibex/parser.js";
import { declared, excesses, residuals } from "../compiler/resolve/helpers.js";

const meaning = (text) => [residuals(text, [3, 5]), excesses(text, [3, 5]), declared(text).box];

it.each([EqnParser, MinibexParser])("chevrotain finds no fault in grammar %#", (Parser) => {
  expect(() => new Parser(true)).not.toThrow();
});

it.each([
  ["x − y – 1 = 2·x × y ⋅ 3 ÷ 4", "x - y - 1 = 2*x*y*3/4"],
  ["x ≤ π; y ≥ 1e−2", "x <= pi; y >= 1e-2"],
  ["0 ≤ x ⊥ y ≥ 0", "x >= 0 perp y >= 0"],
  ["var z ∈ [−∞, +∞]", "var z"],
  ["x = if 1 ≠ 2 then y else 0", "x = y"],
  ["−x² + y⁻¹ + (x + y)¹⁰ + 2^x² = sin(x)³", "-x^2 + y^-1 + (x + y)^10 + 2^x^2 = sin(x)^3"],
  ["const n = 4; xⁿ = √(y)", "x^4 = sqrt(y)"],
  ["x\u00A0=\u202Fy\u200B +\u2009\t1\u2060", "x = y + 1"],
  ["𝑥 = 𝑦", "x = y"],
  ["let θ₁ = x, café = y, 速度 = 2, πr = 7; θ₁*cafe\u0301 = 速度*πr", "x*y = 14"],
  ["x = 1\r\ny = 2 # one\rx = y\r", "x = 1\ny = 2\nx = y"],
])("reads %s", (pasted, clean) =>
  expect(meaning(`\uFEFFvar x, y\n${pasted}`)).toEqual(meaning(`var x, y\n${clean}`)),
);

it.each([
  "constructor",
  "__proto__",
  "toString",
  "class",
  "this",
  "undefined",
  "format",
  "index",
  "min",
  "sum",
])("takes %s as a name", (name) => {
  expect(residuals(`var ${name}\n${name} = 1`, [3])).toEqual([2]);
  expect(residuals(`var x\nfn ${name}(${name}) = ${name}\n${name}(x) = 1`, [3])).toEqual([2]);
  expect(residuals(`var x\nconst ${name} = 1\nx = ${name}`, [3], { set: { [name]: 2 } })).toEqual([1]);
});

describe("decodeText", () => {
  const text = "var é # a·b – €\n";
  const utf16 = (content) => Buffer.from(content, "utf16le");
  it.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16 LE", utf16(text)],
    ["UTF-16 LE with a mark", utf16(`\uFEFF${text}`)],
    ["UTF-16 BE", utf16(text).swap16()],
    ["UTF-16 BE with a mark", utf16(`\uFEFF${text}`).swap16()],
    ["Windows-1252", Buffer.from("var \xE9 # a\xB7b \x96 \x80\n", "latin1")],
  ])("reads %s", (_, bytes) => expect(decodeText(bytes)).toBe(text));

  it("reads an empty file", () => expect(decodeText(new Uint8Array())).toBe(""));
});

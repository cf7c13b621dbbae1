import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { resolve } from "../../compiler/resolve/index.js";
import { decodeText } from "../../grammar/decode.js";
import { CompileError } from "../../grammar/diagnostics.js";
import { declared } from "../compiler/resolve/helpers.js";

// FUZZ_RUNS and FUZZ_SEED ask for a longer or another hunt.
const numRuns = Number(process.env.FUZZ_RUNS ?? 400);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const SAMPLES = {
  eqn: `const n = 3 , M = [ [ 2 , 1 ] , [ 1 , 0.5 ] ] \n param b in [ 1 , 2 ] , v = [ 1 , 2 ] \n var x [ i in 1 .. n ] , z in [ - pi , inf ] \n
    fn g ( u , w ) = u + sin ( u ) ² \n let y [ i in 0 .. n ] = if i == 0 or not i mod 2 < 1 then b else x [ i ] \n
    for i in 1 .. n { g ( y [ i - 1 ] , v ) / M [ 1 , 2 ] = sum ( j in 1 .. i , x [ j ] ^ 2 ) } z >= 0 perp v [ 1 ] <= z ; 0 <= min ( z , 1e3 ) <= floor ( n / 2 )`,
  minibex: `Constants n = 2 ; e in [ 1 , 2 ] ; M [ 2 ] [ 2 ] = ( ( 1 , 2 ) ; ( 3 , 4. ) ) ; Variables x [ n ] in [ - oo , pi ] , z ; \n
    function f ( a [ 2 ] , b ) t = a ' * a ; return ( t ; b ) ; end \n
    Constraints M * x = f ( x , z ) ; for i = 1 : n ; x ( i ) ^ 2 / e < M ( i , 1 ) ; end s = sum ( j = 1 : 2 , x [ 0 ] ) ; s in [ 0 , 1 ] ; end`,
};

/** A formula of well-formed pieces of every type, which reaches the resolver more often than a mutation does. */
function formulas(format) {
  const [leaves, unary, binary] =
    format === "eqn"
      ? [
          "0 1 2 0.5 1e400 n M b v x y z pi inf g",
          "-# (#)² sqrt(#) floor(#) x[#] y[#] [#] (#)[1] (not(#))",
          "#+# #*# #/# #^# (#)mod(#) (#<#) [#,#] g(#,#) M[#,#] pow(#,#) (if(#)then(#)else(0)) sum(i∈1..2,#*#) max(i∈1..(#),#)",
        ]
      : [
          "0 1 2 0.5 n e M x z pi oo f",
          "-# (#)' ln(#) x(#) M(#) (#)(1) sum(i=1:2,#)",
          "#+# #*# #/# #^# (#,#) (#;#) [#,#] f(#,#) M(#,#) (#<#)",
        ];
  const pick = (words) => fc.constantFrom(...words.split(" "));
  const fill = ([pattern, ...parts]) => pattern.replace(/#/g, () => parts.shift());
  const level = (depth) => {
    if (depth === 0) return pick(leaves);
    const inner = level(depth - 1);
    return fc.oneof(
      pick(leaves),
      fc.tuple(pick(unary), inner).map(fill),
      fc.tuple(pick(binary), inner, inner).map(fill),
    );
  };
  const statements = (a, b) =>
    format === "eqn"
      ? [
          `${a} = ${b}`,
          `${a} <= ${b}`,
          `${a} >= 0 perp ${b} >= 0`,
          `const k = ${a}`,
          `param k[1..2] = ${a}`,
          `var k in [${a}, ${b}]`,
          `let k[i in 1..2] = ${a}; k[1] = ${b}`,
        ]
      : [
          `Constraints ${a} = ${b} end`,
          `Constraints ${a} >= ${b} end`,
          `Constants k[2] = ${a};`,
          `Variables k in ${a};`,
        ];
  return fc.tuple(level(3), level(2), fc.nat()).map(([a, b, choice]) => {
    const all = statements(a, b);
    return `${SAMPLES[format]}\n${all[choice % all.length]}`;
  });
}

function mutations(format) {
  const words = SAMPLES[format].split(" ");
  const word = fc.oneof(
    fc.constantFrom(...words),
    fc.constantFrom("", "/*", "#", "1e999999999", "\uD800", "\0", "⁻¹"),
  );
  const edit = fc.tuple(fc.nat(words.length), fc.nat(2), word);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((text, change) => text.toSpliced(...change), words).join(" "));
}

function expectResultOrLocatedError(text, options) {
  try {
    expect(declared(text, options).box.some(Number.isNaN)).toBe(false);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const lines = text.split(/\r\n?|\n/);
    expect(error.diagnostics.length).toBeGreaterThan(0);
    for (const { line, column, message } of error.diagnostics) {
      expect(column >= 1 && column <= lines[line - 1].length + 1).toBe(true);
      expect(message).not.toMatch(/\[object|NaN/);
    }
  }
}

describe.each(["eqn", "minibex"] as const)("%s", (format) => {
  it("accepts the sample", () =>
    expect(resolve(SAMPLES[format], { format }).equations.length).toBeGreaterThan(1));

  it.each([
    ["mutated files", mutations(format)],
    ["random formulas", formulas(format)],
    ["random bytes", fc.uint8Array({ maxLength: 60 }).map(decodeText)],
  ])("gives a result or a located error on %s", (_, texts) => {
    fc.assert(
      fc.property(texts, (text) => expectResultOrLocatedError(text, { format })),
      { seed, numRuns },
    );
  });
});

it("gives a result or a located error on any value to set", () => {
  const number = fc.oneof(fc.nat(4), fc.double(), fc.constantFrom("1/3", "[1, 2]", "[]", "1 < 2", "inf", ""));
  const value = fc.oneof(
    number,
    fc.array(fc.oneof(number, fc.array(number, { maxLength: 2 })), { maxLength: 3 }),
    fc.jsonValue(),
  );
  const property = fc.property(fc.constantFrom("n", "M", "b", "v"), value, (name, given) =>
    expectResultOrLocatedError(SAMPLES.eqn, { set: { [name]: given } }),
  );
  fc.assert(property, { seed, numRuns: numRuns / 2 });
});

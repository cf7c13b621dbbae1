import { Lexer as ChevrotainLexer, type IToken } from "chevrotain";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EqnParser } from "../../grammar/eqn/parser.js";
import { VOCABULARY as EQN } from "../../grammar/eqn/tokens.js";
import { Lexer } from "../../grammar/lexer.js";
import { saveLookahead } from "../../grammar/lookahead.js";
import { MinibexParser } from "../../grammar/minibex/parser.js";
import { VOCABULARY as MINIBEX } from "../../grammar/minibex/tokens.js";

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const WORDS =
  "var const param let fn for if then else and or not mod perp in End FOR Variables x é 𝑥 ∈ ∞ ² ⁿ − ≤ ⊥ …";
const PIECES = [
  ...WORDS.split(" "),
  "1.5e-3",
  "..",
  "**",
  "<=",
  "==",
  "//",
  "/*",
  "*/",
  "#1f",
  "\xA0",
  "\uD800",
];
const OPERANDS = "x 2 ( ) [ ] , ; + - * ^ = < in sum if then else .. : ' const param".split(" ");
const RUNS = { seed: 1, numRuns: 2000 };

const outline = (tokens: IToken[]) =>
  tokens.map((token) => [token.tokenType.name, token.image, token.startOffset]);

describe.each([
  { name: "eqn", Parser: EqnParser, vocabulary: EQN, rules: ["constraint", "definitions"] },
  { name: "Minibex", Parser: MinibexParser, vocabulary: MINIBEX, rules: ["comparison", "constant"] },
])("$name", ({ Parser, vocabulary, rules }) => {
  const analysed = new Parser();
  const lexer = new Lexer(vocabulary);

  it("has the tokens that Chevrotain's lexer finds", () => {
    const oracle = new ChevrotainLexer(vocabulary, { safeMode: true, positionTracking: "onlyOffset" });
    const piece = fc.oneof(fc.constantFrom(...ASCII), fc.constantFrom(...PIECES));
    const agree = (text: string) =>
      void expect(outline(lexer.tokenize(text))).toEqual(outline(oracle.tokenize(text).tokens));
    fc.assert(fc.property(fc.string({ unit: piece }), agree), RUNS);
  });

  it("parses alike with saved lookahead, mistakes included", () => {
    const saved = saveLookahead(analysed);
    const restored = new Parser(false, JSON.parse(JSON.stringify(saved)));
    expect(saveLookahead(restored)).toEqual(saved);
    const parse = (parser: typeof analysed, rule: string, words: string[]) => {
      parser.input = lexer.tokenize(words.join(" "));
      try {
        return [Reflect.get(parser, rule).call(parser), parser.errors.map(({ message }) => message)];
      } catch (error) {
        return error;
      }
    };
    const agree = (rule: string, words: string[]) =>
      void expect(parse(restored, rule, words)).toEqual(parse(analysed, rule, words));
    fc.assert(fc.property(fc.constantFrom(...rules), fc.array(fc.constantFrom(...OPERANDS)), agree), RUNS);
  });
});

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { expect, it } from "vitest";
import { BUILTINS, REDUCTIONS } from "../../../compiler/resolve/builtins.js";
import { resolve } from "../../../compiler/resolve/index.js";

const examples = new URL("../../../examples/", import.meta.url);
const read = (path) => readFileSync(new URL(path, examples), "utf8");
const { contributes } = JSON.parse(read("../tools/editor/package.json"));
const [{ scopeName, path }] = contributes.grammars;

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(read(`../tools/editor/${path}`), path),
}).loadGrammar(scopeName);

/** Each word of a line with its innermost scope. */
function highlight(line) {
  return grammar
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex), scopes.at(-1)])
    .filter(([text]) => text.trim() !== "");
}

it.each(readdirSync(examples).filter((name) => name.endsWith(".eqn")))(
  "gives every word of %s a scope",
  (name) => {
    const words = read(name).split("\n").flatMap(highlight);
    expect(words).toContainEqual([expect.stringMatching(/^(?:var|angle)$/), "storage.type.eqn"]);
    expect(words.filter(([, scope]) => scope === scopeName)).toEqual([]);
  },
);

it.each([
  ["for i in 1..n", "control variable control numeric range variable"],
  [
    "fn g(format) = π·θ² # in",
    "storage function section variable section comparison language arithmetic variable numeric comment",
  ],
  ["0 ≤ x1 perp 1.e-8", "numeric comparison variable word numeric"],
  ["angle a, angle; angle b", "storage variable separator variable separator storage variable"],
  ["angle mod 2 = angle", "variable word numeric comparison variable"],
])("highlights %s", (line, scopes) => {
  expect(highlight(line).map(([, scope]) => scope)).toEqual(
    scopes.split(" ").map((scope) => expect.stringContaining(scope)),
  );
});

it("knows every function", () => {
  for (const name of [...BUILTINS.eqn.keys(), ...REDUCTIONS].filter((name) => name !== "mod")) {
    expect(highlight(`${name}(x)`)[0]).toEqual([name, "support.function.eqn"]);
  }
});

it("matches each error once, and none of the lines below it", () => {
  const { pattern } = contributes.problemMatchers[0];
  let output = "";
  try {
    resolve("var x\nx = typo # a:1:2: b\n  2x = 0", { file: "C:\\my models\\é.eqn" });
  } catch (error) {
    output = error.message;
  }
  const matches = output
    .split("\n")
    .map((line) => new RegExp(pattern.regexp).exec(line))
    .filter(Boolean);
  expect(
    matches.map((match) => ["file", "line", "column", "message"].map((part) => match[pattern[part]])),
  ).toEqual([
    ["C:\\my models\\é.eqn", "2", "5", "unknown name 'typo'"],
    ["C:\\my models\\é.eqn", "3", "4", "an operator is missing between '2' and 'x'"],
  ]);
});

import { expect, test } from "vitest";
import { eqnc, folderWith } from "../../command.js";

const CLEAN = "# Côté – 5 €\nvar é, y in [-2, 2]\n\né^2 + y^2 = 1\ny = é*é\né >= -pi/4 - 1\n";
const MINIBEX = "Variables\nx in [-2, 2];\ny in [-2, 2];\nConstraints\nx^2 + y^2 = 1;\ny = x*x;\nend\n";

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const windows1252 = (text: string) => Buffer.from(text.replace("–", "\x96").replace("€", "\x80"), "latin1");

function answer(content: string | Uint8Array, name = "model.eqn", ...flags: string[]) {
  const options = name === "-" ? { input: content } : { cwd: folderWith({ [name]: content }) };
  const { status, stdout, stderr } = eqnc(["solve", name, "--json", ...flags], options);
  expect([status, stderr]).toEqual([0, ""]);
  const { variables, solutions } = JSON.parse(stdout);
  return { variables, solutions };
}

let known: ReturnType<typeof answer> | undefined;
const clean = () => (known ??= answer(CLEAN));

test("the clean file has two solutions", () => {
  expect(clean()).toMatchObject({
    variables: ["é", "y"],
    solutions: [{ status: "unique" }, { status: "unique" }],
  });
});

test.each<[string, string | Uint8Array, string?]>([
  ["a byte-order mark", `\uFEFF${CLEAN}`],
  ["UTF-16LE", utf16(`\uFEFF${CLEAN}`)],
  ["UTF-16BE", utf16(`\uFEFF${CLEAN}`).swap16()],
  ["UTF-16 without a mark", utf16(CLEAN)],
  ["Windows-1252", windows1252(CLEAN)],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["tabs", CLEAN.replaceAll(" ", "\t")],
  ["no final newline", CLEAN.trimEnd()],
  ["an extension in capitals", CLEAN, "MODEL.EQN"],
  ["no extension", CLEAN, "model"],
  ["spaces and accents in the path", CLEAN, "mes modèles/cercle n° 1.eqn"],
  ["standard input", CLEAN, "-"],
  ["UTF-16 on standard input", utf16(`\uFEFF${CLEAN}`), "-"],
  ["no-break spaces", CLEAN.replaceAll(" ", "\u00A0")],
  [
    "a paper's signs",
    CLEAN.replaceAll("-", "−")
      .replaceAll("^2", "²")
      .replace("*", "·")
      .replace(">=", "≥")
      .replace("pi/", "π÷"),
  ],
])("%s gives the clean file's answer", (_, content, name) => {
  expect(answer(content, name)).toEqual(clean());
});

test.each(["θ", "class", "constructor", "__proto__", "toString"])("an unknown may be called %s", (name) => {
  expect(answer(CLEAN.replaceAll("é", name))).toEqual({ ...clean(), variables: [name, "y"] });
});

test.each([["model.BCH"], ["model.Mbx"], ["-", "--format", "minibex"]])(
  "%s is read as Minibex",
  (name, ...flags) => {
    expect(answer(MINIBEX, name, ...flags)).toEqual(answer(MINIBEX, "model.bch"));
  },
);

// Compiles the parts of the runtime that also run as WebAssembly.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { FIRST_LOCAL_OPCODE, LAST_LOCAL_OPCODE } from "../../runtime/arithmetic/webassembly.js";
import { translate } from "./translate.js";

/** Each entry, and the module that holds its binary. */
export const BINARIES = {
  "runtime/backends/core/entry.ts": "runtime/backends/core/binary.ts",
  "runtime/matrix/dense/simd-tile.ts": "runtime/matrix/dense/simd-tile-binary.ts",
};

/** The package's own types declare globals that clash with Node's, so it is imported by a name that `tsc` does not follow. */
const COMPILER: string = "assemblyscript/asc";

interface Compiler {
  main(
    args: string[],
    host: {
      readFile(path: string): string | null;
      writeFile(path: string, contents: Uint8Array | string): void;
      listFiles(): string[];
    },
  ): Promise<{ error: Error | null; stderr: object }>;
}

const GLOBALS = "globals.ts";

/** The files that are written in AssemblyScript. */
const NATIVE = {
  [GLOBALS]: "globals.as",
  "runtime/arithmetic/lanes.ts": "lanes.as",
  "runtime/backends/core/host.ts": "host.as",
};

const OPTIONS = "-O3 --noAssert --enable simd --runtime stub --use abort= --uncheckedBehavior always".split(
  " ",
);

/** With `names`, a profile shows the functions' names. */
export async function compile(entry: string, names = false): Promise<Uint8Array> {
  const native = Object.entries(NATIVE).map(
    ([path, file]) => [path, readFileSync(new URL(file, import.meta.url), "utf8")] as const,
  );
  const files = translate(entry, new Map(native));
  files.set(entry, `import "${posix.relative(posix.dirname(entry), "globals")}";\n${files.get(entry)}`);
  const asc: Compiler = await import(COMPILER);
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [entry, "-o", "out.wasm", ...OPTIONS, ...(names ? ["--debug"] : [])],
    {
      readFile: (path) => files.get(posix.normalize(path)) ?? null,
      writeFile(path, contents) {
        if (path.endsWith(".wasm")) binary = contents as Uint8Array;
      },
      listFiles: () => [],
    },
  );
  if (error || !binary) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return binary;
}

/** Minifiers write the other characters as they are, too. */
function escaped(text: string): string {
  return text.replace(
    /[^ -~]|["'`$\\<]/g,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** The arguments of `decodeBinary`. The commonest bytes get the characters that need no escape, so that gzip packs the text nearly as well as the bytes. */
function encodeBinary(binary: Uint8Array): string[] {
  const codes = Array.from({ length: 256 }, (_, code) => code);
  const counts = codes.map(() => 0);
  for (const byte of binary) counts[byte]++;
  const lengthOf = (code: number): number => escaped(String.fromCharCode(code)).length;
  const bytes = [...codes].sort((a, b) => counts[b] - counts[a]);
  const characters = [...codes].sort((a, b) => lengthOf(a) - lengthOf(b));
  const alphabet = codes.map((character) => bytes[characters.indexOf(character)]);
  const [code, locals]: number[][] = [[], []];
  for (let i = 0; i < binary.length; i++) {
    code.push(alphabet.indexOf(binary[i]));
    if (binary[i] >= FIRST_LOCAL_OPCODE && binary[i] <= LAST_LOCAL_OPCODE && ++i < binary.length)
      locals.push(alphabet.indexOf(binary[i]));
  }
  return [alphabet, code, locals].map((part) => Buffer.from(part).toString("latin1"));
}

export function moduleText(entry: string, binary: Uint8Array): string {
  const decoder = posix.relative(posix.dirname(entry), "runtime/arithmetic/webassembly.js");
  const texts = encodeBinary(binary).map((text) => `    "${escaped(text)}",`);
  return `// ${posix.basename(entry)} as WebAssembly. \`npm run assemble\` writes this file.
import { decodeBinary } from "${decoder}";

export function binary(): Uint8Array<ArrayBuffer> {
  return decodeBinary(
${texts.join("\n")}
  );
}
`;
}

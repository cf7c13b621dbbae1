import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "../../compiler/load.js";
import { decodeText } from "../../grammar/decode.js";

// Every Minibex file in a folder, or below it, must compile.
const folder = process.argv[2];
if (folder === undefined) {
  console.error("usage: tsx test/checks/minibex-compiles.ts FOLDER");
  process.exit(2);
}

const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
  /\.(?:bch|mbx)$/i.test(name),
);
let failed = 0;
for (const name of names.sort()) {
  const file = join(folder, name);
  try {
    await load(decodeText(readFileSync(file)), { file, onWarning: () => {} });
  } catch (error) {
    failed++;
    console.log(`${name}: ${(error as Error).message.split("\n").slice(0, 4).join("\n")}`);
  }
}
console.log(`${names.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || names.length === 0 ? 1 : 0;

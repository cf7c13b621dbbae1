// Writes the WebAssembly binaries anew. With --names, a profile shows their functions' names.
import { writeFileSync } from "node:fs";
import { BINARIES, compile, moduleText } from "./assembly/compile.js";

for (const [entry, target] of Object.entries(BINARIES))
  writeFileSync(target, moduleText(entry, await compile(entry, process.argv.includes("--names"))));

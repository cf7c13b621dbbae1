import { readFileSync, statSync } from "node:fs";
import { readDataFile } from "../../compiler/data-files.js";
import { decodeText } from "../../grammar/decode.js";

/** The names of the files that eqnc compiles. */
export const EQUATION_FILE = /\.(eqn|bch|mbx)$/i;

/** Bundlers and Node would read every file as UTF-8. */
export function readEquations(path: string): string {
  return decodeText(readFileSync(path));
}

/** The compiler's `readFile`. Left to itself, it reaches the disk only from Node 20.16 on. */
export function readData(path: string): Uint8Array {
  return readDataFile({ readFileSync, statSync }, path);
}

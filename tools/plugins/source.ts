import { readFileSync } from "node:fs";
import { decodeText } from "../../grammar/decode.js";

/** The names of the files that eqnc compiles. */
export const EQUATION_FILE = /\.(eqn|bch|mbx)$/i;

/** Bundlers and Node would read every file as UTF-8. */
export function readEquations(path: string): string {
  return decodeText(readFileSync(path));
}

import { readFile } from "node:fs/promises";
import { decodeText } from "../../grammar/decode.js";

/** The names of the files that eqnc compiles. */
export const EQUATION_FILE = /\.(eqn|bch|mbx)$/i;

/** Bundlers and Node would read every file as UTF-8. */
export async function readEquations(path: string): Promise<string> {
  return decodeText(await readFile(path));
}
